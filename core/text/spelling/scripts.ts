import type { Fallback, Script } from "../../glyphs/cell.ts";
import {
  cyrillicRule,
  greekRule,
  hebrewRule,
  latinSpellings,
  type LetterRule,
  type Spellings,
  spellWord,
} from "./alphabets.ts";
import type { Characters } from "./characters.ts";
import { spellDateWord } from "./date_words.ts";
import { fallbackByCutting, fallbackByLetters } from "./fallback.ts";
import { expandRepeats, forRom, KANA, romanize, toKatakana } from "./kana.ts";
import type { Languages } from "./languages.ts";
import { Memo } from "./memo.ts";
import type { Sources } from "./sources.ts";

/** The kinds of word. `han` includes kana, and `arabic` every right-to-left script but Hebrew. */
export type ScriptName = "latin" | "cyrillic" | "greek" | "hebrew" | "han" | "arabic" | "other";

/** A script that can also spell a word for which it has no pictures. */
export interface WordScript extends Script {
  /** Differs between scripts, and between the languages of one. */
  readonly id: string;
  /** The customary spelling of each grapheme. */
  transliterate(graphemes: readonly string[]): string[];
}

const SCRIPT_TESTS: readonly (readonly [ScriptName | undefined, RegExp])[] = [
  ["han", new RegExp(`${KANA.source}|^\\p{Script=Han}`, "u")],
  ["hebrew", /^[\u05d0-\u05f4]/],
  [undefined, /^\P{L}/u],
  ["latin", /^\p{Script=Latin}/u],
  ["cyrillic", /^\p{Script=Cyrillic}/u],
  ["greek", /^\p{Script=Greek}/u],
  ["arabic", /^[\u0600-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/],
  ["other", /^\P{Script=Common}/u],
];

/** The script of a letter, or undefined for any other grapheme. */
export function scriptNameOf(grapheme: string): ScriptName | undefined {
  // ASCII is told apart first, because the Unicode classes take time to compile.
  if (/^[ -~]/.test(grapheme)) return /^[a-z]/i.test(grapheme) ? "latin" : undefined;
  return SCRIPT_TESTS.find(([, test]) => test.test(grapheme))?.[0];
}

/** The scripts of one display. Each is made when its first word appears. */
export class Scripts {
  /** The ROM has katakana, so Japanese needs no Latin letters. */
  readonly hasKana: boolean;
  readonly #characters: Characters;
  readonly #sources: Sources;
  readonly #scripts = new Memo<WordScript>();

  constructor(characters: Characters, sources: Sources) {
    this.#characters = characters;
    this.#sources = sources;
    this.hasKana = [..."アカサタナハマヤラワンッ\u3099"].every((kana) => characters.romCode(kana));
  }

  get(name: ScriptName, languages: Languages): WordScript {
    const language = name === "latin" || name === "cyrillic" || name === "han"
      ? languages[name]
      : "";
    const id = `${name} ${language}`;
    return this.#scripts.get(id, () => {
      const { transliterate, fallBack } = this.#spelling(name, language);
      // A word on the screen is asked for its fallback in every frame.
      const fallbacks = new Memo<Fallback>();
      return {
        id,
        isRightToLeft: name === "hebrew" || name === "arabic",
        transliterate,
        fallBack(graphemes) {
          fallbacks.trim(256);
          return fallbacks.get(graphemes.join(""), () => fallBack(graphemes));
        },
      };
    });
  }

  #spelling(name: ScriptName, language: string): Pick<WordScript, "transliterate" | "fallBack"> {
    if (name === "cyrillic") return this.#alphabet(cyrillicRule(language));
    if (name === "greek") return this.#alphabet(greekRule());
    if (name === "hebrew") return this.#alphabet(hebrewRule());
    if (name === "latin") return this.#latin(latinSpellings(language)!);
    const transliterate = (graphemes: readonly string[]): string[] =>
      name === "han"
        ? this.#readHan(graphemes, language)
        : this.#sources.transliteration.transliterateWord(graphemes);
    return {
      transliterate,
      fallBack: (graphemes) => {
        const read = (word: Iterable<string>): string => transliterate([...word]).join("");
        const spellings = spellDateWord(graphemes.join(""), read) ?? [read(graphemes)];
        return fallbackByCutting(
          spellings.map((text) => this.#characters.codesOf(text)),
          graphemes.length,
        );
      },
    };
  }

  #alphabet(rule: LetterRule): Pick<WordScript, "transliterate" | "fallBack"> {
    const characters = this.#characters;
    const encode = (text: string): number[] => characters.codesOf(text);
    const spell = (graphemes: readonly string[]): Spellings[] =>
      spellWord(graphemes, rule).map((spellings, at) => {
        const grapheme = graphemes[at];
        if (spellings) return spellings;
        // Punctuation within a word, such as an apostrophe, stays as it is.
        if (/^[\P{L}ʼ]/u.test(grapheme) && characters.romCode(grapheme)) return [grapheme];
        const ascii = this.#sources.transliteration.transliterate(grapheme);
        return [ascii, ascii[0]];
      });
    return {
      transliterate: (graphemes) => spell(graphemes).map(([text]) => text),
      fallBack: (graphemes) => {
        const capitals = graphemes.map((grapheme) => grapheme.toUpperCase());
        // A ROM that has the Cyrillic capitals can keep many words in their own script.
        const keepsScript = /[\u0400-\u04ff]/.test(graphemes[0]) &&
          ["Ж", ...capitals].every((capital) => characters.romCode(capital));
        const letters = keepsScript ? capitals.map((capital) => [capital]) : spell(graphemes);
        return fallbackByLetters(letters, encode, keepsScript);
      },
    };
  }

  #latin(written: ReadonlyMap<string, Spellings>): Pick<WordScript, "transliterate" | "fallBack"> {
    const spell = (graphemes: readonly string[]): Spellings[] =>
      spellWord(graphemes, (letter) => written.get(letter))
        .map((spellings = [], at) => [...spellings, graphemes[at]]);
    return {
      transliterate: (graphemes) => spell(graphemes).map(([text]) => text),
      fallBack: (graphemes) =>
        fallbackByLetters(spell(graphemes), (text) => this.#characters.codesOf(text)),
    };
  }

  /** Japanese in katakana or Hepburn, and Chinese in pinyin. */
  #readHan(graphemes: readonly string[], language: string): string[] {
    const sources = this.#sources;
    const isKana = graphemes.map((grapheme) => KANA.test(grapheme));
    const readsKanji = language === "ja" && isKana.includes(false);
    const readings = expandRepeats(
      readsKanji ? sources.kanji.readKanji(graphemes) : graphemes.map(toKatakana),
    );
    const spelt = this.hasKana ? readings.map(forRom) : romanize(readings);
    return graphemes.map((_, at) => {
      if (!isKana[at] && !readsKanji) return sources.transliteration.pinyin(graphemes, at);
      return spelt[at] || "'";
    });
  }
}
