import type { Bitmap } from "./bitmap.ts";

/** What is wanted in one cell. Equal cells are shared, so a cell never changes. */
export interface Cell {
  /** The grapheme, by which a user's glyph is found. */
  readonly key: string;
  /** Set on the later cells of a grapheme that takes several, such as the `ei` of `Bei`. */
  readonly continues?: boolean;
  /** The ROM byte to show when no glyph slot can be used. */
  readonly code: number;
  readonly bitmap?: Bitmap;
  /** The cell is part of a widget. */
  readonly widget?: boolean;
  readonly startsGauge?: boolean;
  /** The ROM has no full block, so the cell's widget needs a slot for that too. */
  readonly needsBlock?: boolean;
  /** `bitmap` is a piece of a bar, line or big digit, which should meet its neighbours. */
  readonly joins?: boolean;
  /** The text reads well without `bitmap`, as most words do without an accent. */
  readonly dispensable?: boolean;
  /** A box starts or has just ended here, so no word may cross into this cell from the left. */
  readonly isFence?: boolean;
  /** Set if the cell is part of text that scrolls. */
  readonly motion?: Motion;
  /** Set if the cell is part of a word that gets its pictures, or falls back, as a whole. */
  readonly letter?: Letter;
}

/** Where a letter is in the box that it scrolls through. */
export interface Motion {
  readonly col: number;
  readonly width: number;
  /** The text is read from the right, and so moves to the right. */
  readonly isRightToLeft: boolean;
}

/** A cell's part in a word. */
export interface Letter {
  readonly script: Script;
  /** The ROM byte that shows the letter in its own script, if there is one. */
  readonly romCode?: number;
  /** The cell has no letter, and is kept free for the word's longer spelling. */
  readonly isRoom: boolean;
  /** The word goes on to the left. If the screen shows otherwise, the word was cut or wrapped. */
  readonly joinsLeft: boolean;
  /** The word goes on to the right. */
  readonly joinsRight: boolean;
  /** All the cells of the word from left to right, and which this is. Huge texts have none. */
  readonly place?: { readonly word: readonly Sign[]; readonly at: number };
}

/** As much of a cell as tells which picture it needs. */
export type Sign = Pick<Cell, "key" | "bitmap" | "dispensable">;

/** A way of writing, as one language uses it on one display. */
export interface Script {
  readonly isRightToLeft: boolean;
  /** How a word, given as its graphemes in reading order, is spelt without glyph slots. */
  fallBack(graphemes: readonly string[]): Fallback;
}

/** A word in ROM bytes alone. */
export interface Fallback {
  /** How many cells its customary spelling takes, which is at least one for each grapheme. */
  readonly width: number;
  /** It is still in its own script, in capitals. */
  readonly keepsScript: boolean;
  /** The best spelling in exactly `width` cells, from left to right. */
  fit(width: number): number[];
}

/** The ROM byte of a space. */
export const SPACE = 0x20;
