/**
 * The entry point `orbital-lcd/stream`.
 *
 * @module
 */
export {};
