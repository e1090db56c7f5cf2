import { field, type Part, type Row } from "../../../mod.ts";
import type { CellText } from "./cell_text.ts";

/** The cells of one frame, on which later widgets cover earlier ones. It counts from 0. */
export class Canvas {
  readonly cols: number;
  readonly rows: number;
  /** The frames until something that was drawn next moves. Undefined if nothing does. */
  stillFor: number | undefined;
  readonly #cells: string[];
  /** For each cell of measured text, the number of the call that drew it. Otherwise 0. */
  readonly #runs: number[];
  #lastRun = 0;

  constructor(cols: number, rows: number) {
    this.cols = cols;
    this.rows = rows;
    this.#cells = Array(cols * rows).fill(" ");
    this.#runs = Array(cols * rows).fill(0);
  }

  /** Draws characters that are one cell each on every display. */
  put(row: number, col: number, chars: string): void {
    for (let at = 0; at < chars.length; at++) this.#set(row, col + at, chars[at], 0);
  }

  /** Draws up to `count` cells of a text, starting with its cell `from`. */
  write(row: number, col: number, text: CellText, from = 0, count = text.length): void {
    const run = text.isMeasured ? ++this.#lastRun : 0;
    const end = Math.min(count, text.length - from, this.cols - col);
    for (let at = Math.max(0, -col); at < end; at++) {
      this.#set(row, col + at, text.cell(from + at), run);
    }
  }

  /** Notes that something will look different after so many frames. */
  changesIn(frames: number): void {
    this.stillFor = Math.min(this.stillFor ?? frames, frames);
  }

  /** The rows, for `show`. Measured text gets a field, so that it cannot shift its neighbours. */
  toRows(): Row[] {
    return Array.from({ length: this.rows }, (_, row) => {
      const parts: (string | Part)[] = [];
      const end = (row + 1) * this.cols;
      for (let from = row * this.cols, to = from; from < end; from = to) {
        while (to < end && this.#runs[to] === this.#runs[from]) to++;
        // What is left of a wide character whose start is covered shows as blanks.
        const cells = this.#cells.slice(from, to);
        for (let at = 0; cells[at] === ""; at++) cells[at] = " ";
        const text = cells.join("");
        parts.push(this.#runs[from] === 0 ? text : field(text, { width: to - from }));
      }
      return parts;
    });
  }

  #set(row: number, col: number, cell: string, run: number): void {
    if (row < 0 || row >= this.rows || col < 0 || col >= this.cols) return;
    this.#cells[row * this.cols + col] = cell;
    this.#runs[row * this.cols + col] = run;
  }
}
