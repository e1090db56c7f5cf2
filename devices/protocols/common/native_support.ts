import { checkBitmap, rowsOf, slotBit, SLOTS } from "../../../core/glyphs/bitmap.ts";
import { type Effect, type Terrain, UNKNOWN } from "../../../core/screen/protocol.ts";
import type { Charset } from "../../../core/text/charset.ts";
import { rowCells } from "../../../core/text/layout.ts";
import { checkInteger } from "../../../core/validate.ts";

/** The most bytes that one native write takes. */
export const MAX_NATIVE_BYTES = 1024;

/** Every row, one bit each. */
export const ALL_ROWS = ~0;

/** The numbers from `first`, `count` of them. */
export function range(first: number, count: number, step = 1): number[] {
  return Array.from({ length: count }, (_, index) => first + index * step);
}

/** The slot and the eight rows of a custom character. */
export function characterBytes(call: string, slot: number, bitmap: unknown): number[] {
  return [checkInteger(`${call}: slot`, slot, 0, SLOTS - 1), ...rowsOf(checkBitmap(call, bitmap))];
}

/** Text as ROM bytes. Native calls load no glyphs, so other characters take their fallback. */
export function romCodes(text: string, charset: Charset): number[] {
  return rowCells(text, charset, MAX_NATIVE_BYTES + 1).map((cell) => cell.code);
}

/** The effect of writing bytes at the cursor. Where that cannot be followed, any cell may change. */
export function writeEffect({ order, next }: Terrain, cursor: number, codes: number[]): Effect {
  const shows = codes.reduce((slots, code) => slots | slotBit(code), 0);
  const cells: number[] = [];
  while (cells.length < codes.length) {
    if (cursor === UNKNOWN) return { cells: order, shows, inexact: true, cursor };
    cells.push(cursor);
    cursor = next[cursor];
  }
  return { cells, shows, cursor };
}
