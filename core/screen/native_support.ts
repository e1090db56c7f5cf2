import { checkBitmap, rowsOf, SLOTS } from "../glyphs/bitmap.ts";
import type { DriverContext } from "./protocol.ts";
import { padRow, rowCells } from "../text/layout.ts";
import { standInAt } from "../text/numbers.ts";
import type { Typesetter } from "../text/typesetter.ts";
import { checkInteger, checkRows } from "../validate.ts";

/** The most bytes that one native write takes. */
export const MAX_NATIVE_BYTES = 1024;

/** Every glyph slot. */
export const EVERY_SLOT: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7];

/** The numbers from `first`, `count` of them. */
export function range(first: number, count: number, step = 1): number[] {
  return Array.from({ length: count }, (_, index) => first + index * step);
}

/** The slot and the eight rows of a custom character. */
export function characterBytes(call: string, slot: number, bitmap: unknown): number[] {
  return [checkInteger(`${call}: slot`, slot, 0, SLOTS - 1), ...rowsOf(checkBitmap(call, bitmap))];
}

/** Text as ROM bytes. Native calls load no glyphs, so other characters take their fallback. */
export function romCodes(text: string, typesetter: Typesetter): number[] {
  return rowCells(text, typesetter, MAX_NATIVE_BYTES + 1).map((_, at, cells) =>
    standInAt(cells, at)
  );
}

/** A screen, given as `show` takes it, as one ROM byte for each cell. */
export function screenCodes(
  name: string,
  rows: unknown,
  { profile, typesetter }: DriverContext,
): number[] {
  const texts = checkRows(name, rows, profile.rows);
  return range(0, profile.rows).flatMap((row) =>
    padRow(rowCells(texts[row] ?? "", typesetter, profile.cols), profile.cols, "left")
  ).map((_, at, cells) => standInAt(cells, at));
}

/** The glyph slots that some character codes show. Codes 8 to 15 mirror 0 to 7. */
export function slotsIn(codes: readonly number[]): number[] {
  return codes.filter((code) => code < 2 * SLOTS).map((code) => code % SLOTS);
}
