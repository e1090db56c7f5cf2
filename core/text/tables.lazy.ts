// Each of these is loaded by itself, when it is first used.
export * as font from "../glyphs/font.lazy.ts";
export * as words from "../words/words.lazy.ts";
export * as bidi from "./spelling/bidi.lazy.ts";
export * as kanji from "./spelling/kanji.lazy.ts";
export * as speller from "./spelling/speller.lazy.ts";
export * as transliteration from "./spelling/transliteration.lazy.ts";
