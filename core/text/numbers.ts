// Keeps a fallback from reading as another number: `10⁶` must not become `106`, nor `1…5` `1.5`.
import type { Cell } from "../glyphs/cell.ts";

const QUESTION_MARK = 0x3f;
const NUMBER = /^\p{N}/u;

/**
 * The ROM byte for a cell whose picture gets no slot. It is `?` where the usual stand-in would be
 * taken for a digit, a sign or a decimal point of the number beside it.
 */
export function standInAt(cells: readonly (Cell | undefined)[], at: number): number {
  const { code, bitmap, widget } = cells[at]!;
  if (bitmap === undefined || widget) return code;
  const isNumber = (cell: number): boolean => NUMBER.test(cells[cell]?.key ?? "");
  const standIn = String.fromCharCode(code);
  const misleads = /\d/.test(standIn)
    ? isNumber(at - 1) || isNumber(at + 1)
    : /[-.]/.test(standIn) && isNumber(at + 1);
  return misleads ? QUESTION_MARK : code;
}
