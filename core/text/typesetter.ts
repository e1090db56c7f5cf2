import { type Cell, Charset, type Rom } from "./charset.ts";
import { isControl, scan } from "./scan.ts";

/** The controls that text may hold. `"\n"` stands for every kind of line break. */
export type Control = "\n" | "\r" | "\t" | "\b";

/** How a typesetter differs from the default. */
export interface TypesetterOptions {
  /** Whether a byte can be sent as text. Default: every byte can. */
  readonly isText?: (code: number) => boolean;
  /** A BCP 47 tag, which picks the customary spelling of letters that cannot be shown. */
  readonly language?: string;
}

/** Turns text into the cells of one display. */
export class Typesetter {
  readonly #charset: Charset;
  readonly #pictured = new Map<string, readonly Cell[]>();

  constructor(rom: Rom, { isText }: TypesetterOptions = {}) {
    this.#charset = new Charset(rom, isText);
  }

  /**
   * Visits the text from left to right: each control, and each cluster of cells that must not be
   * cut apart. Equal clusters are usually the same array, so keeping many of them is cheap.
   */
  spell(text: string, visit: (piece: readonly Cell[] | Control) => void): void {
    scan(text, (grapheme) => {
      if (isControl(grapheme)) visit(grapheme as Control);
      else visit(this.#pictured.get(grapheme) ?? this.#charset.cellsOf(grapheme));
    });
  }

  /** Notes that the program has its own picture for a grapheme, which then takes one cell. */
  usePicture(grapheme: string): Cell {
    const cell = { ...this.#charset.cellsOf(grapheme)[0], key: grapheme };
    this.#pictured.set(grapheme, [cell]);
    return cell;
  }
}
