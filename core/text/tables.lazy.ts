// The tables that a width depends on. The order of a line is not among them, so that a program
// starts without bidi-js.
export * as font from "../glyphs/font.lazy.ts";
export * as words from "../words/words.lazy.ts";
export * as kanji from "./spelling/kanji.lazy.ts";
export * as speller from "./spelling/speller.lazy.ts";
export * as transliteration from "./spelling/transliteration.lazy.ts";
