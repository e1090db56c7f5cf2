import { rowsOf, SLOTS, toBitmap } from "../glyphs/bitmap.ts";
import { type Color, UNKNOWN } from "../screen/device_state.ts";
import { targetOf } from "../screen/plan_cells.ts";
import type { Shown, Wanted } from "../screen/screens.ts";
import { BLANK, type Cell } from "../text/charset.ts";

/** The wanted screen in the device's terms, for drawing a picture of it elsewhere. */
export interface Snapshot {
  /**
   * The code in each cell, row by row. With eight glyph slots, one below 16 shows a slot. With
   * more, slot `n` has the code `n` up to 31, and `256 + n` from there on.
   */
  readonly codes: readonly number[];
  /** The eight rows of pixels in each glyph slot. */
  readonly slots: readonly (readonly number[])[];
  /** The cursor. Its row and column are -1 where a native command has placed it. */
  readonly cursor: Readonly<{ row: number; col: number; underline: boolean; block: boolean }>;
  /**
   * False if this program has switched the backlight off. A module that an earlier program left dark
   * cannot be asked, so open it with `backlight: true`.
   */
  readonly backlight: boolean;
  /** The backlight's colour, once the program has set one. */
  readonly color?: readonly [red: number, green: number, blue: number];
}

/** Cells that the SDK has not drawn are blank in a snapshot. */
export function snapshotOf(wanted: Wanted, shown: Shown, cols: number): Snapshot {
  const { caret, settings: { underline = false, block = false, backlight, color } } = wanted;
  const target = targetOf(wanted, shown);
  const bitmaps = Array.from(
    { length: Math.max(SLOTS, shown.slots.length) },
    (_, slot) => shown.slots[slot]?.bitmap,
  );
  for (const [bitmap, slot] of target.slots) bitmaps[slot] = bitmap;
  const place = caret.kind === "ours"
    ? { row: Math.floor(caret.cell / cols), col: caret.cell % cols }
    : { row: -1, col: -1 };
  return {
    codes: target.codes.map((code) => code === UNKNOWN ? BLANK.code : code),
    slots: Array.from(bitmaps, (bitmap) => rowsOf(bitmap ?? toBitmap([]))),
    cursor: { ...place, underline, block },
    backlight: backlight?.on ?? true,
    color: color && [...color] as Color,
  };
}

/** The wanted screen as the program's own characters, however the device spells them. */
export function linesOf({ cells }: Wanted, cols: number): string[] {
  const textOf = (cell: Cell | undefined): string => cell?.continues ? "" : cell?.key || " ";
  return Array.from(
    { length: cells.length / cols },
    (_, row) => cells.slice(row * cols, (row + 1) * cols).map(textOf).join(""),
  );
}
