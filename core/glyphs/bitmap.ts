import { checkInteger, invalid } from "../validate.ts";

/** A 5x8 picture, top row first: eight numbers from 0 to 31, or eight strings of `#` and `.`. */
export type GlyphBitmap = readonly number[] | readonly string[] | Uint8Array;

/**
 * A picture as a string of eight code units, one a row, so that it can be compared and be a key.
 */
export type Bitmap = string;

/** How many glyph slots an HD44780 has, and so any device whose profile names no other number. */
export const SLOTS = 8;

/** Packs rows of pixels; missing rows at the bottom are blank. */
export function toBitmap(rows: Iterable<number>): Bitmap {
  return String.fromCharCode(...rows).padEnd(8, "\0");
}

/** The eight rows of a picture. */
export function rowsOf(bitmap: Bitmap): number[] {
  return Array.from(bitmap, (row) => row.charCodeAt(0));
}

/** Reads a row such as `.#.#.`. */
export function parseRow(row: string): number {
  let bits = 0;
  for (const pixel of row) bits = bits << 1 | Number(pixel === "#");
  return bits;
}

/** Checks a user's picture, naming the row that is wrong. */
export function checkBitmap(call: string, bitmap: unknown): Bitmap {
  const rows = bitmap instanceof Uint8Array ? [...bitmap] : bitmap;
  if (!Array.isArray(rows) || rows.length !== 8) {
    throw invalid(`${call}: bitmap`, "an array of 8 rows", rows);
  }
  return toBitmap(Array.from(rows, (row: unknown, index) => {
    const name = `${call}: row ${index} of the bitmap`;
    if (typeof row !== "string") return checkInteger(name, row, 0, 31);
    if (!/^[#.]{5}$/.test(row)) throw invalid(name, `five of "#" and "."`, row);
    return parseRow(row);
  }));
}

/** In how many pixels two pictures differ. */
export function distance(a: Bitmap, b: Bitmap): number {
  let count = 0;
  for (let row = 0; row < 8; row++) {
    for (let bits = a.charCodeAt(row) ^ b.charCodeAt(row); bits; bits &= bits - 1) count++;
  }
  return count;
}
