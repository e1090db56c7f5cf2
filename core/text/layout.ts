import { BLANK, type Cell } from "./charset.ts";
import { isControl, scan } from "./scan.ts";

/** Where text sits in its row. */
export type Align = "left" | "center" | "right";

/** Whatever can say which cells a grapheme takes. */
export interface Speller {
  cellsOf(grapheme: string): readonly Cell[];
}

const TAB_WIDTH = 4;

/** How many blanks a tab at `col` stands for. */
export function tabWidth(col: number): number {
  return TAB_WIDTH - col % TAB_WIDTH;
}

/** The first `limit` cells of text on a single row. Line breaks between words become a space. */
export function rowCells(text: string, speller: Speller, limit: number): Cell[] {
  const cells: Cell[] = [];
  let col = 0;
  let broken = false;
  const put = (cell: Cell): void => {
    if (col < limit) cells[col] = cell;
    col++;
  };
  scan(text, (grapheme) => {
    if (grapheme === "\n") broken = col > 0;
    else if (grapheme === "\r") [col, broken] = [0, false];
    else if (grapheme === "\b") col = Math.max(0, col - 1);
    else {
      if (broken) put(BLANK);
      broken = false;
      if (grapheme !== "\t") speller.cellsOf(grapheme).forEach(put);
      else for (let blanks = tabWidth(col); blanks > 0; blanks--) put(BLANK);
    }
  });
  return cells;
}

/** Exactly `cols` cells: the text cut at its end, or padded. */
export function fitRow(text: string, speller: Speller, cols: number, align: Align): Cell[] {
  const cells = rowCells(text, speller, cols);
  const spare = cols - cells.length;
  const indent = align === "left" ? 0 : align === "right" ? spare : spare >> 1;
  const row: Cell[] = [];
  for (let col = 0; col < cols; col++) {
    row.push(col < indent ? BLANK : cells[col - indent] ?? BLANK);
  }
  return row;
}

/** How many cells the widest line takes. */
export function widthOf(text: string, speller: Speller): number {
  let col = 0;
  let widest = 0;
  scan(text, (grapheme) => {
    if (!isControl(grapheme)) col += speller.cellsOf(grapheme).length;
    else if (grapheme === "\t") col += tabWidth(col);
    else col = grapheme === "\b" ? Math.max(0, col - 1) : 0;
    widest = Math.max(widest, col);
  });
  return widest;
}

/** Breaks text at spaces into lines of at most `width` cells. A longer word is split. */
export function wrapWords(text: string, speller: Speller, width: number): string[] {
  const lines: string[] = [];
  let [line, lineWidth] = ["", 0];
  let [word, wordWidth] = ["", 0];
  let spaces = 0;
  const endLine = (): void => {
    lines.push(line);
    [line, lineWidth, spaces] = ["", 0, 0];
  };
  const endWord = (): void => {
    if (word === "") return;
    if (lineWidth + spaces + wordWidth > width) {
      if (line === "") spaces = 0;
      else endLine();
    }
    line += " ".repeat(spaces) + word;
    lineWidth += spaces + wordWidth;
    [word, wordWidth, spaces] = ["", 0, 0];
  };
  scan(text, (grapheme) => {
    if (grapheme === "\b") return;
    if (grapheme === " " || isControl(grapheme)) {
      endWord();
      if (grapheme === " " || grapheme === "\t") spaces++;
      else endLine();
      return;
    }
    const cells = speller.cellsOf(grapheme).length;
    if (wordWidth + cells > width) endWord();
    word += grapheme;
    wordWidth += cells;
  });
  endWord();
  if (line !== "") endLine();
  return lines;
}
