// Counts what competes with words for the glyph slots, to tell when it has gone for good.
import type { Bitmap } from "../glyphs/bitmap.ts";
import { neededPicture, type Page } from "./find_words.ts";

/** The pieces of a horizontal bar. */
const BAR_PIECE = /^[█-▏]$/;

/** What shows that a sparkline or a big digit has gone: text, or a piece that only bars have. */
const REPLACEMENT = /^[\p{L}\d▉-▏]/u;

/** The pictures that a page wants outside its words. */
export interface SlotRivals {
  /** How many slots symbols leave free. It is negative if they want more than there are. */
  readonly spare: number;
  readonly barPieces: number;
  /** The pieces of sparklines and big digits. */
  readonly otherPieces: number;
  readonly hasWidget: boolean;
  /** The first cell of each bar. */
  readonly barStarts: readonly number[];
  /** The cells of sparklines and big digits. */
  readonly otherCells: readonly number[];
}

/** The rivals on a page that has `freeSlots` to share out. */
export function slotRivals({ cells, glyphs }: Page, freeSlots: number): SlotRivals {
  const [symbols, bars, others] = [new Set<Bitmap>(), new Set<Bitmap>(), new Set<Bitmap>()];
  const barStarts: number[] = [];
  const otherCells: number[] = [];
  let hasWidget = false;
  cells.forEach((cell, at) => {
    if (!cell || cell.letter) return;
    const isBar = cell.widget && BAR_PIECE.test(cell.key);
    if (isBar && !cells[at - 1]?.widget) barStarts.push(at);
    if (cell.widget && !isBar) otherCells.push(at);
    if (cell.widget) hasWidget = true;
    const bitmap = neededPicture(cell, glyphs);
    if (bitmap !== undefined) (isBar ? bars : cell.widget ? others : symbols).add(bitmap);
  });
  const spare = freeSlots - symbols.size;
  return {
    spare,
    barPieces: bars.size,
    otherPieces: others.size,
    hasWidget,
    barStarts,
    otherCells,
  };
}

/** The rivals of a page, with each count as it was when it took the most slots. */
export function withPeaks(now: SlotRivals, before: SlotRivals): SlotRivals {
  return {
    spare: Math.min(now.spare, before.spare),
    barPieces: Math.max(now.barPieces, before.barPieces),
    otherPieces: Math.max(now.otherPieces, before.otherPieces),
    hasWidget: now.hasWidget,
    barStarts: now.barStarts.length > 0 ? now.barStarts : before.barStarts,
    otherCells: now.otherCells.length > 0 ? now.otherCells : before.otherCells,
  };
}

/** How many pictures have gone. A widget that is still there may want its pieces again. */
export function countFreed(before: SlotRivals, now: SlotRivals, { cells }: Page): number {
  const symbols = now.spare - before.spare;
  if (now.hasWidget) {
    const othersHaveGone = now.otherCells.length === 0 &&
      before.otherCells.some((at) => REPLACEMENT.test(cells[at]?.key ?? ""));
    return symbols + (othersHaveGone ? before.otherPieces : 0);
  }
  // A bar at zero is all blanks, so it has gone only once text stands in its place.
  const isReplaced = before.barStarts.some((at) => /^[\p{L}\d]/u.test(cells[at]?.key ?? ""));
  return symbols + before.otherPieces + (isReplaced ? before.barPieces : 0);
}
