import { SLOTS } from "../glyphs/bitmap.ts";
import type { Rom } from "../profile/rom_table.ts";
import type { Cell } from "./charset.ts";
import { isPlain } from "./scan.ts";
import type { Repertoire } from "./spelling/characters.ts";
import type { Speller } from "./spelling/speller.lazy.ts";
import { TABLES } from "./tables.ts";

/** The controls that text may hold. `"\n"` stands for every kind of line break. */
export type Control = "\n" | "\r" | "\t" | "\b";

/** How a typesetter differs from the default. */
export interface TypesetterOptions {
  /** Whether a byte can be sent as text. Default: every byte can. */
  readonly isText?: (code: number) => boolean;
  /** A BCP 47 tag, which picks the customary spelling of letters that cannot be shown. */
  readonly language?: string;
  /** How many glyph slots the display has, from 0 to `Infinity`. Default: 8. */
  readonly slots?: number;
}

type Piece = readonly Cell[] | Control;

/**
 * Turns text into the cells of one display. It sets plain ASCII itself, and loads a speller for the
 * rest.
 */
export class Typesetter {
  readonly #repertoire: Repertoire;
  readonly #language: string;
  /** What each ASCII character is set as, by its code. It is filled in as they appear. */
  readonly #ascii: (Piece | undefined)[] = new Array(0x80).fill(undefined);
  #speller?: Speller;
  /** The typesetter that `amid` returns for Japanese. It shares this one's speller. */
  #japanese?: Typesetter;

  constructor(rom: Rom, options: TypesetterOptions = {}) {
    const { isText = () => true, language = "", slots = SLOTS } = options;
    // Without slots, a device may take any code below 0x20 for a command.
    const first = slots === 0 ? 0x20 : 0;
    this.#repertoire = { rom, slots, isText: (code) => code >= first && isText(code) };
    this.#language = language;
    this.#ascii[0x09] = "\t";
    this.#ascii[0x0a] = "\n";
  }

  /**
   * Visits the text from left to right: each control, and each cluster of cells that must not be
   * cut apart. Equal clusters are usually the same array, so keeping many of them is cheap.
   * `boxWidth` is given for text that scrolls if it is wider.
   */
  spell(text: string, visit: (piece: Piece) => void, boxWidth?: number): void {
    if (!isPlain(text)) {
      const setting = { isAmidJapanese: this.#japanese === this, boxWidth };
      return this.#loadSpeller().spell(text, visit as (piece: unknown) => void, setting);
    }
    const ascii = this.#ascii;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      visit(ascii[code] ??= this.#setAscii(code));
    }
  }

  /**
   * The typesetter for a text that is shown together with `other`. Beside Japanese, it reads a text
   * of kanji alone as Japanese too, unless the language is set to Chinese.
   */
  amid(other: string): Typesetter {
    if (isPlain(other) || !TABLES.get().speller.looksJapanese(other)) return this;
    if (!this.#japanese) {
      const twin = new Typesetter(this.#repertoire.rom, this.#repertoire);
      twin.#speller = this.#loadSpeller();
      this.#japanese = twin.#japanese = twin;
    }
    return this.#japanese;
  }

  /** Whether a text begins on the right, as Hebrew does. */
  isRightToLeft(text: string): boolean {
    return !isPlain(text) && this.#loadSpeller().isRightToLeft(text);
  }

  /** Notes that the program has its own picture for a grapheme, which then takes one cell. */
  usePicture(grapheme: string): void {
    // An ASCII character takes one cell already, and its picture is found by the cell's key.
    if (!isPlain(grapheme)) this.#loadSpeller().usePicture(grapheme);
  }

  #setAscii(code: number): readonly Cell[] {
    const key = String.fromCharCode(code);
    const { rom, isText } = this.#repertoire;
    const isInRom = rom.get(code) === key && isText(code);
    return isInRom ? [{ key, code }] : this.#loadSpeller().clusterOf(key);
  }

  #loadSpeller(): Speller {
    const tables = TABLES.get();
    return this.#speller ??= new tables.speller.Speller(this.#repertoire, this.#language, tables);
  }
}
