// Each of these is loaded by itself, when it is first used.
export * as font from "../glyphs/font.lazy.ts";
