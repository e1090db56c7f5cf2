import { type Cell, SPACE } from "../glyphs/cell.ts";

export type { Cell };

/** A cell that nothing was written to. */
export const BLANK: Cell = { key: "", code: SPACE };

/** The same cell, marked as the start of a box or of what follows one. No word crosses into it. */
export function fenced(cell: Cell): Cell {
  return { ...cell, isFence: true };
}
