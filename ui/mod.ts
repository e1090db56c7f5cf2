/**
 * The entry point `orbital-lcd/ui`.
 *
 * @module
 */
export {};
