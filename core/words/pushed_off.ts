import { SPACE } from "../glyphs/cell.ts";
import { isEdge, type Page, type Word } from "./find_words.ts";

/**
 * Whether a word of the page `present` is missing from the page `absent` only because a longer
 * number has pushed it past the edge. Its row then has a number on both pages, and on `absent` it
 * is full and has no new letters.
 */
export function isPushedOff({ start }: Word, present: Page, absent: Page): boolean {
  let edge = start + 1;
  while (!isEdge(absent, edge)) edge++;
  // The cut may fall just after the blank between two words.
  const isFull = absent.cells.slice(Math.max(0, edge - 2), edge)
    .some((cell) => cell?.letter || cell?.code !== SPACE);
  const row = rowAt(absent, start);
  const letters = rowAt(present, start);
  if (!isFull || !/\d/.test(row) || !/\d/.test(letters)) return false;
  let next = 0;
  return (row.match(/\p{L}/gu) ?? []).every((letter) =>
    (next = letters.indexOf(letter, next) + 1) > 0
  );
}

/** The text of the row that a cell is in, without the words that scroll. */
function rowAt({ cells, cols }: Page, cell: number): string {
  const first = cell - cell % cols;
  return cells.slice(first, first + cols).map((each) => each?.motion ? "" : each?.key).join("");
}
