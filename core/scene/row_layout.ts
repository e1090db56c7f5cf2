import { lazyPattern } from "../lazy_pattern.ts";
import { BLANK, type Cell, fenced } from "../text/charset.ts";
import { type Align, indentOf, padRow, rowCells, widthOf } from "../text/layout.ts";
import { markOfCut } from "../text/numbers.ts";
import { Strip } from "../text/strip.ts";
import type { Typesetter } from "../text/typesetter.ts";
import { splitRows } from "../validate.ts";
import { bar } from "../widgets/bar.ts";
import { bigDigitRows } from "../widgets/big_digits.ts";
import type { Piece, ScrollPiece } from "./parts.ts";
import type { ScrollBox } from "./scroller.ts";

/** What `line` or `show` asked for in one row. */
export interface Line {
  readonly content: string | readonly Piece[];
  readonly align: Align;
  /** Sets this line in place of the display's own typesetter. */
  readonly typesetter?: Typesetter;
  /** The number of the page or screen that it belongs to, where several take turns. */
  readonly screen?: number;
}

/** A row with nothing in it. */
export const EMPTY_LINE: Line = { content: "", align: "left" };

/** The cells of a row, which are blank beneath its boxes of scrolling text. */
export interface RowLayout {
  readonly cells: readonly Cell[];
  readonly scrolling: readonly ScrollBox[];
}

/** The typesetter for rows that one call draws, so that all of them are read in one language. */
export function typesetterFor(
  rows: readonly Line["content"][],
  typesetter: Typesetter,
): Typesetter {
  for (const row of rows) {
    for (const piece of typeof row === "string" ? [row] : row) {
      if (typeof piece === "string") typesetter = typesetter.amid(piece);
      else if (piece.kind !== "gauge") typesetter = typesetter.amid(piece.text);
    }
  }
  return typesetter;
}

const BLANK_FIELD = { kind: "field", text: "", align: "left", ellipsis: "" } as const;

/**
 * The rows that one row of the program's takes. That is one, unless it holds big digits. Then each
 * piece keeps its columns on every row, and the text beside the digits may have line breaks.
 */
export function stack(row: string | Piece[], typesetter: Typesetter): (string | Piece[])[] {
  if (typeof row === "string") return bigDigitRows(row) ?? [row];
  const height = row.reduce(
    (most, piece) => Math.max(most, bigDigitRows(textOf(piece))?.length ?? 1),
    1,
  );
  if (height === 1) return [row];
  const columns = row.map((piece): Piece[] => {
    const lines = splitRows(textOf(piece), height);
    if (typeof piece !== "string" && piece.kind !== "field") {
      return [piece, ...new Array(height - 1).fill({ ...BLANK_FIELD, width: piece.width })];
    }
    const box = typeof piece === "string"
      ? { ...BLANK_FIELD, width: widthOf(piece, typesetter) }
      : piece;
    return Array.from({ length: height }, (_, below) => ({ ...box, text: lines[below] ?? "" }));
  });
  return Array.from({ length: height }, (_, below) => columns.map((column) => column[below]));
}

function textOf(piece: Piece): string {
  return typeof piece === "string" ? piece : piece.kind === "field" ? piece.text : "";
}

/** Lays a line out in exactly `cols` cells. A text that is among `known` is not spelt again. */
export function layOut(
  { content, align, screen }: Line,
  cols: number,
  typesetter: Typesetter,
  known: readonly ScrollBox[],
): RowLayout {
  if (typeof content === "string") {
    return { cells: padRow(rowCells(content, typesetter, cols), cols, align), scrolling: [] };
  }
  const spell = (text: string): Cell[] => rowCells(text, typesetter, cols + 1);
  const widths = shareOut(
    content.map((piece) => typeof piece === "string" ? spell(piece).length : piece.width),
    cols,
  );
  const total = widths.reduce((sum, width) => sum + width, 0);
  const cells = padRow([], indentOf(cols - total, align), "left");
  const scrolling: ScrollBox[] = [];

  const shorten = (text: string, width: number, ellipsis: Cell[]): Cell[] => {
    const whole = spell(text);
    if (whole.length <= width) return whole;
    const mark = ellipsis.length > width ? [] : ellipsis;
    return typesetter.isRightToLeft(text)
      ? [...mark, ...cutLeft(whole, width - mark.length)]
      : [...cut(whole, width - mark.length), ...mark];
  };
  const fill = (piece: Piece, width: number): Cell[] => {
    if (typeof piece === "string") return shorten(piece, width, []);
    if (piece.kind === "gauge") {
      // The mark lets a gauge have its share of the glyph slots even while it is all blanks.
      const [first, ...rest] = spell(bar(piece.fraction, width));
      return [{ ...first, startsGauge: true, needsBlock: spell("█")[0].needsBlock }, ...rest];
    }
    if (piece.kind === "field") {
      return padRow(shorten(piece.text, width, spell(piece.ellipsis)), width, piece.align);
    }
    const strip = known.find((box) => box.piece.text === piece.text)?.strip ??
      new Strip(piece.text, typesetter, width);
    if (strip.width <= width) return strip.window(0, strip.width, strip.width);
    const takesTurns = piece.key !== undefined || screen !== undefined;
    scrolling.push({
      piece,
      identity: identityOf(piece, screen),
      gist: piece.key === undefined ? { screen, words: firstWords(piece.text) } : undefined,
      takesTurns,
      strip,
      col: cells.length,
      width,
    });
    return [];
  };
  const edges: number[] = [];
  content.forEach((piece, index) => {
    const width = widths[index];
    if (width === 0) return;
    if (typeof piece !== "string") edges.push(cells.length, cells.length + width);
    cells.push(...padRow(fill(piece, width), width, "left"));
  });
  while (cells.length < cols) cells.push(BLANK);
  for (const col of edges) if (col > 0 && col < cols) cells[col] = fenced(cells[col]);
  return { cells, scrolling };
}

/** Bars, sparklines, and digits with their signs, separators and padding, as in " -1,024.5". */
const valuesPattern = /* @__PURE__ */ lazyPattern("[\\p{Nd}▁-▏\\s.,:+\\u2212-]+", "gu");

/** A run of letters, or one letter of a script that has no spaces. */
const wordPattern = /* @__PURE__ */ lazyPattern("[^\\P{L}\\u2e80-\\uffff]+|\\p{L}", "gu");

function firstWords(text: string): string[] {
  // The start is copied, since a slice would keep all of a huge text in memory.
  return [...text.slice(0, 200)].join("").match(wordPattern()) ?? [];
}

/** Its key, or else a hash of its screen's number and of its text without the values. */
function identityOf({ key, text }: ScrollPiece, screen: Line["screen"]): unknown {
  if (key !== undefined) return key;
  const words = text.replace(valuesPattern(), "");
  // FNV-1a. A row remembers the identities of many texts, and each may be a million characters.
  let hash = 0x811c9dc5;
  for (let at = 0; at < words.length; at++) {
    hash = Math.imul(hash ^ words.charCodeAt(at), 0x1000193);
  }
  return `${hash} ${screen}`;
}

/** Shares the spare cells among the parts that have no width, and cuts the row at `cols`. */
function shareOut(widths: readonly (number | undefined)[], cols: number): number[] {
  let sharers = widths.filter((width) => width === undefined).length;
  let spare = Math.max(0, widths.reduce((left: number, width = 0) => left - width, cols));
  let room = cols;
  return widths.map((width) => {
    if (width === undefined) {
      width = Math.ceil(spare / sharers--);
      spare -= width;
    }
    width = Math.min(width, room);
    room -= width;
    return width;
  });
}

/** At most `width` cells. A character that takes several is kept whole or left out. */
function cut(cells: Cell[], width: number): Cell[] {
  let end = width;
  while (end > 0 && cells[end]?.continues) end--;
  return [...cells.slice(0, end), ...markOfCut(cells[end], width - end) ?? []];
}

/** Like `cut`, but keeps the cells on the right. */
function cutLeft(cells: Cell[], width: number): Cell[] {
  let start = cells.length - width;
  while (cells[start]?.continues) start++;
  return cells.slice(start);
}
