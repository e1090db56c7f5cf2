import type { DotCell } from "../../core/plug_in/types.ts";
import { type Grid, gridOf } from "./grid.ts";
import type { OledPanel } from "./types.ts";

/** Bytes for neighbouring columns of one page of RAM. `x` counts dots from the left edge. */
export interface Strip {
  readonly page: number;
  readonly x: number;
  readonly bytes: readonly number[];
}

const UNKNOWN = -1;

/** A copy of what the text area of the RAM holds, so that the driver can send it again. */
export class Frame {
  readonly #panel: OledPanel;
  readonly #grid: Grid;
  /** A byte for each column of the text area, by page. A byte is eight dots, with bit 0 on top. */
  readonly #pages: number[][];
  /** The columns that the text area may begin at, in the order of the drift. */
  readonly #lefts: readonly number[];
  #drifts = 0;

  constructor(panel: OledPanel) {
    const { cols, rows, scaleX, scaleY } = this.#grid = gridOf(panel);
    this.#panel = panel;
    this.#pages = Array.from(
      { length: rows * scaleY },
      () => new Array(cols * 6 * scaleX).fill(UNKNOWN),
    );
    // With no column to spare, a step to the right cuts off only the gap of the last cell.
    const spare = panel.width - cols * 6 * scaleX;
    const middle = Math.floor(spare / 2);
    this.#lefts = spare < 2 ? [0, 1] : [middle, middle + 1, middle, middle - 1];
  }

  /** False while some cells still hold what an earlier program drew. */
  get isKnown(): boolean {
    return !this.#pages.some((page) => page.includes(UNKNOWN));
  }

  get #left(): number {
    return this.#lefts[this.#drifts % this.#lefts.length];
  }

  /** Moves the text by one dot. All of it must then be sent again. */
  drift(): void {
    this.#drifts++;
  }

  clear(): void {
    for (const page of this.#pages) page.fill(0);
  }

  clearUnknown(): void {
    for (const page of this.#pages) page.forEach((byte, x) => page[x] = Math.max(byte, 0));
  }

  /** Takes cells in, and returns what must be sent for them. */
  draw(row: number, col: number, cells: readonly DotCell[]): Strip[] {
    const { scaleX, scaleY } = this.#grid;
    const columns = cells.flatMap((cell) => columnsOf(cell, scaleX, scaleY));
    const first = col * 6 * scaleX;
    return Array.from({ length: scaleY }, (_, half) => {
      const page = row * scaleY + half;
      const old = this.#pages[page].slice(first, first + columns.length);
      const bytes = columns.map((column) => column >> 8 * half & 0xff);
      this.#pages[page].splice(first, bytes.length, ...bytes);
      const differs = bytes.map((byte, index) => byte !== old[index]);
      const [from, to] = [differs.indexOf(true), differs.lastIndexOf(true) + 1];
      // An earlier program may have drifted into the margins.
      return from < 0 ? [] : [this.#strip(page, first + from, first + to, old.includes(UNKNOWN))];
    }).flat();
  }

  /** What must be sent for the whole panel, apart from the cells that are not known. */
  whole(): Strip[] {
    const { width, height } = this.#panel;
    return Array.from({ length: height / 8 }, (_, page) => {
      const bytes = this.#pages[page];
      if (!bytes) return [{ page, x: 0, bytes: new Array(width).fill(0) }];
      const known = bytes.map((byte) => byte === UNKNOWN ? " " : "#").join("").matchAll(/#+/g);
      return [...known].map(({ index, 0: run }) =>
        this.#strip(page, index, index + run.length, true)
      );
    }).flat();
  }

  /** With `withMargins`, a strip that reaches an end of the text area goes on to the panel's edge. */
  #strip(page: number, from: number, to: number, withMargins: boolean): Strip {
    const [bytes, left, { width }] = [this.#pages[page], this.#left, this.#panel];
    const start = withMargins && from === 0 ? 0 : left + from;
    const end = withMargins && to === bytes.length ? width : Math.min(left + to, width);
    return {
      page,
      x: start,
      bytes: Array.from({ length: end - start }, (_, at) => bytes[start + at - left] ?? 0),
    };
  }
}

/** The columns of a cell and of its gap, each with its top dot in bit 0. */
function columnsOf({ rows, joins }: DotCell, scaleX: number, scaleY: number): number[] {
  const dot = scaleY === 1 ? 0b1 : 0b11;
  const columns = [4, 3, 2, 1, 0].map((bit) =>
    rows.reduce((column, bits, y) => bits >> bit & 1 ? column | dot << y * scaleY : column, 0)
  );
  return [...columns, joins ? columns[4] : 0].flatMap((column) => new Array(scaleX).fill(column));
}
