import { BLANK, type Cell } from "./charset.ts";
import { markOfCut } from "./numbers.ts";
import { overwriteLines, overwriteRow, tabWidth } from "./overwrite.ts";
import type { Typesetter } from "./typesetter.ts";

/** Where text sits in its row. */
export type Align = "left" | "center" | "right";

/** Every alignment. */
export const ALIGNS: readonly Align[] = ["left", "center", "right"];

/**
 * The first `limit` cells of text on a single row, which for right-to-left text are those on the
 * right. Line breaks between words become a space.
 */
export function rowCells(given: string, typesetter: Typesetter, limit: number): Cell[] {
  const text = overwriteRow(given);
  const cells: Cell[] = [];
  const width = putCells(cells, text, typesetter, 0, limit);
  if (width > limit && typesetter.isRightToLeft(text)) {
    putCells(cells, text, typesetter, width - limit, width);
  }
  return cells;
}

/** Fills `cells` with the columns from `first` up to `limit`, and returns the last column reached. */
function putCells(
  cells: Cell[],
  text: string,
  typesetter: Typesetter,
  first: number,
  limit: number,
): number {
  let col = 0;
  let owesSpace = false;
  const put = (cell: Cell): void => {
    if (col < limit && col >= first) cells[col - first] = cell;
    col++;
  };
  typesetter.spell(text, (piece) => {
    if (piece === "\n") owesSpace = col > 0;
    else if (piece !== "\r" && piece !== "\b") {
      if (owesSpace) put(BLANK);
      owesSpace = false;
      if (piece === "\t") { for (let blanks = tabWidth(col); blanks > 0; blanks--) put(BLANK); }
      else {
        const end = col + piece.length;
        if (col < limit) (end > limit && markOfCut(piece[0], limit - col) || piece).forEach(put);
        col = end;
      }
    }
  });
  return col;
}

/** How many of the spare cells of a row come before its content. */
export function indentOf(spare: number, align: Align): number {
  return align === "left" ? 0 : align === "right" ? spare : Math.floor(spare / 2);
}

/** Pads cells with blanks until there are `cols` of them. */
export function padRow(cells: readonly Cell[], cols: number, align: Align): Cell[] {
  const indent = indentOf(cols - cells.length, align);
  const row: Cell[] = [];
  for (let col = 0; col < cols; col++) {
    row.push(col < indent ? BLANK : cells[col - indent] ?? BLANK);
  }
  return row;
}

/** How many cells the widest line takes. */
export function widthOf(text: string, typesetter: Typesetter): number {
  let col = 0;
  let widest = 0;
  typesetter.spell(overwriteLines(text), (piece) => {
    if (typeof piece !== "string") col += piece.length;
    else if (piece === "\t") col += tabWidth(col);
    else if (piece === "\n") col = 0;
    widest = Math.max(widest, col);
  });
  return widest;
}
