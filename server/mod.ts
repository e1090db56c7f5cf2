/**
 * The entry point `orbital-lcd/server`.
 *
 * @module
 */
export {};
