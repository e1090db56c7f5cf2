/**
 * The entry point `orbital-lcd/preview`.
 *
 * @module
 */
export {};
