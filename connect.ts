/**
 * The entry point `orbital-lcd/connect`.
 *
 * @module
 */
export {};
