// Keeps a fallback from reading as another number: `10⁶` must not become `106`, nor `1…5` `1.5`.
import { lazyPattern } from "../lazy_pattern.ts";
import type { Cell } from "../glyphs/cell.ts";
import { BLANK } from "./charset.ts";

const MARK: Cell = { key: "?", code: 0x3f };
const numberPattern = /* @__PURE__ */ lazyPattern("^\\p{N}", "u");
const digitPattern = /* @__PURE__ */ lazyPattern("^\\p{Nd}", "u");
const signPattern = /* @__PURE__ */ lazyPattern("^[\\p{No}\\p{S}]", "u");

/**
 * The ROM byte for a cell that shows no picture. It is `?` where the usual stand-in would be taken
 * for a digit, a sign, a decimal point or the exponent of the number beside it. It reads the cells
 * of the screen, so it does not matter which calls drew the number and the sign.
 */
export function standInAt(cells: readonly (Cell | undefined)[], at: number): number {
  const { key, code, bitmap, widget, letter } = cells[at]!;
  if (key.charCodeAt(0) === code || widget || letter) return code;
  const hasPicture = bitmap !== undefined;
  if (!hasPicture && !signPattern().test(key)) return code;
  // Signs without a picture are spelt as a group, as in `2^10`, so only a real digit clashes.
  const isNumber = (cell: number): boolean =>
    (hasPicture ? numberPattern() : digitPattern()).test(cells[cell]?.key ?? "");
  const [follows, leads] = [isNumber(at - 1), isNumber(at + 1)];
  const standIn = String.fromCharCode(code);
  const misleads = /\d/.test(standIn) && (follows || leads) ||
    /e/i.test(standIn) && follows && leads ||
    /[-.]/.test(standIn) && (hasPicture && leads || /[⁻₋]/.test(key) && follows);
  return misleads ? MARK.code : code;
}

/**
 * What fills the `room` cells in which a cluster does not fit, if it is part of a number: `33⅓`
 * must not be cut to `33`. `first` is the cluster's first cell.
 */
export function markOfCut(first: Cell | undefined, room: number): Cell[] | undefined {
  if (room <= 0 || !numberPattern().test(first?.key ?? "")) return;
  return [MARK, ...new Array(room - 1).fill(BLANK)];
}
