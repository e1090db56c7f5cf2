import { LcdError } from "../errors.ts";
import { SLOTS } from "../glyphs/bitmap.ts";
import type { Rom } from "../profile/rom_table.ts";
import type { Cell } from "./charset.ts";
import { isPlain, scan } from "./scan.ts";
import type { Repertoire } from "./spelling/characters.ts";
import type { Speller } from "./spelling/speller.lazy.ts";
import { TableOnItsWay, TABLES } from "./tables.ts";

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
  /** Leaves right-to-left text in reading order, which is enough to measure it. */
  readonly onlyMeasures?: boolean;
}

type Piece = readonly Cell[] | Control;

const UNKNOWN: Piece = [{ key: "?", code: 0x3f }];

/**
 * Turns text into the cells of one display. It sets plain ASCII itself, and loads a speller for the
 * rest.
 */
export class Typesetter {
  /** Hears of a table that cannot be loaded. If it returns, what needs that table is set as `?`. */
  onMissingTable = (error: LcdError): void => {
    throw error;
  };
  readonly #repertoire: Repertoire;
  readonly #onlyMeasures: boolean;
  readonly #language: string;
  /** What each ASCII character is set as, by its code. It is filled in as they appear. */
  readonly #ascii: (Piece | undefined)[] = new Array(0x80).fill(undefined);
  #speller?: Speller;
  /** The typesetter that `amid` returns for Japanese. It shares this one's speller. */
  #japanese?: Typesetter;
  /** The display's own typesetter, where this is the one for Japanese. */
  #original: Typesetter = this;
  /** The fetch of the table that the last text lacked. */
  #awaited?: Promise<void>;
  #lastFailure?: string;

  constructor(rom: Rom, options: TypesetterOptions = {}) {
    const { isText = () => true, language = "", slots = SLOTS } = options;
    // Without slots, a device may take any code below 0x20 for a command.
    const first = slots === 0 ? 0x20 : 0;
    this.#repertoire = { rom, slots, isText: (code) => code >= first && isText(code) };
    this.#language = language;
    this.#onlyMeasures = options.onlyMeasures ?? false;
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
      for (const piece of this.#pieces(text, boxWidth) ?? this.#rescue(text)) visit(piece);
      return;
    }
    const ascii = this.#ascii;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      visit((ascii[code] ??= this.#setAscii(code)) ?? UNKNOWN);
    }
  }

  /**
   * Resolves once the tables for texts that are shown together have arrived or have failed. It is
   * undefined if nothing has to be waited for, as is usual outside a browser.
   */
  tablesFor(listTexts: () => readonly string[]): Promise<void> | undefined {
    if (TABLES.areAllLoaded) return;
    const texts = listTexts();
    TABLES.forgetFailures();
    let rounds = 0;
    const rehearse = (): Promise<void> | undefined => {
      this.#awaited = undefined;
      if (++rounds > TABLES.count) return;
      const reader = texts.reduce<Typesetter>((each, text) => each.amid(text), this);
      for (const text of texts) if (!this.#awaited) reader.spell(text, () => {});
      // Which table a text needs next is known only once the one before it is there.
      return (this.#awaited as Promise<void> | undefined)?.then(rehearse);
    };
    return rehearse();
  }

  /**
   * The typesetter for a text that is shown together with `other`. Beside Japanese, it reads a text
   * of kanji alone as Japanese too, unless the language is set to Chinese.
   */
  amid(other: string): Typesetter {
    if (isPlain(other) || !this.#try(() => TABLES.get().speller.looksJapanese(other))) return this;
    if (!this.#japanese) {
      const twin = new Typesetter(this.#repertoire.rom, this.#repertoire);
      twin.#speller = this.#loadSpeller();
      twin.#original = this;
      this.#japanese = twin.#japanese = twin;
    }
    return this.#japanese;
  }

  /** Whether a text begins on the right, as Hebrew does. */
  isRightToLeft(text: string): boolean {
    return !isPlain(text) && this.#try(() => this.#loadSpeller().isRightToLeft(text)) === true;
  }

  /** Notes that the program has its own picture for a grapheme, which then takes one cell. */
  usePicture(grapheme: string): void {
    // An ASCII character takes one cell already, and its picture is found by the cell's key.
    if (!isPlain(grapheme)) this.#try(() => this.#loadSpeller().usePicture(grapheme));
  }

  #setAscii(code: number): readonly Cell[] | undefined {
    const key = String.fromCharCode(code);
    const { rom, isText } = this.#repertoire;
    const isInRom = rom.get(code) === key && isText(code);
    return isInRom ? [{ key, code }] : this.#try(() => this.#loadSpeller().clusterOf(key));
  }

  /** The pieces of a text, or undefined if it needs a table that is not there. */
  #pieces(text: string, boxWidth?: number): Piece[] | undefined {
    const isAmidJapanese = this.#japanese === this;
    const setting = { isAmidJapanese, boxWidth, keepsOrder: this.#original.#onlyMeasures };
    return this.#try(() => {
      const pieces: Piece[] = [];
      this.#loadSpeller().spell(text, (piece) => pieces.push(piece as Piece), setting);
      // The frame will need this table to place the words.
      const hasWords = pieces.some((piece) => typeof piece !== "string" && piece[0].letter);
      return !hasWords || TABLES.get().words.WordChoice ? pieces : undefined;
    });
  }

  /** Sets a text that lacks a table character by character, so that the rest of it still shows. */
  #rescue(text: string): Piece[] {
    const isWaiting = this.#original.#awaited !== undefined;
    const known = new Map<string, Piece[]>();
    const pieces: Piece[] = [];
    scan(text, (char) => {
      if (isPlain(char)) return this.spell(char, (piece) => pieces.push(piece));
      // A character alone may need other tables than its text does, which should not be fetched.
      if (!known.has(char)) known.set(char, !isWaiting && this.#pieces(char) || [UNKNOWN]);
      pieces.push(...known.get(char)!);
    });
    return pieces;
  }

  /** Runs work that reads tables. The result is undefined if one of them is not there. */
  #try<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LcdError)) throw error;
      const original = this.#original;
      if (error instanceof TableOnItsWay) original.#awaited = error.settled;
      else if (original.#lastFailure !== error.message) {
        original.onMissingTable(error);
        original.#lastFailure = error.message;
      }
    }
  }

  #loadSpeller(): Speller {
    const tables = TABLES.get();
    return this.#speller ??= new tables.speller.Speller(this.#repertoire, this.#language, tables);
  }
}
