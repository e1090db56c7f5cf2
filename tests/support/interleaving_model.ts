// What a display must show after any mix of calls. It shares nothing with the SDK's planner.
import { Grid } from "./grid.ts";

/** Stands for a cell of which nothing is promised. */
const ANYTHING = null;

export class InterleavingModel extends Grid {
  /** For each row, the text that is or was scrolling through it. */
  marquees = [];
  /** The cells that a native command drew, which nothing repaints. */
  nativeCells = new Set();
  /** Where a native write lands, or undefined if the model does not follow that. */
  nativePlace = { row: 0, col: 0 };
  hasNativeModes = false;
  isLit = true;

  /** A portable call counts even if it was rejected because of the wire. */
  portable(name, args) {
    const before = this.cells.map((row) => [...row]);
    if (name === "backlight") return void (this.isLit = args[0]);
    // Marked cells show which ones the call writes, even with the character that they had.
    this.cells = before.map((row) => row.map(() => undefined));
    this[name](...args);
    this.cells = this.cells.map((cells, row) =>
      cells.map((char, col) => {
        if (char === undefined) return before[row][col];
        this.#drawnOn(row, col);
        this.hasNativeModes = false;
        return char;
      })
    );
    if (["clear", "home", "at", "write"].includes(name)) {
      this.nativePlace = this.col < this.cols ? { row: this.row, col: this.col } : undefined;
    }
  }

  marquee(row, text) {
    this.cells[row].fill(ANYTHING).forEach((_, col) => this.#drawnOn(row, col));
    this.marquees[row] = text;
  }

  nativeText(text) {
    const { row, col } = this.nativePlace ?? {};
    if (row === undefined || this.hasNativeModes || col + text.length >= this.cols) {
      this.nativePlace = undefined;
      return this.nativeAnywhere();
    }
    [...text].forEach((char, offset) => {
      this.#drawnOn(row, col + offset);
      this.cells[row][col + offset] = char;
      this.nativeCells.add(row * this.cols + col + offset);
    });
    this.nativePlace = { row, col: col + text.length };
  }

  nativeAnywhere() {
    for (const row of this.cells) row.fill(ANYTHING);
    this.marquees = [];
  }

  /** After a fault, only what the SDK itself drew comes back. */
  forgetNativeCells() {
    for (const cell of this.nativeCells) {
      this.cells[Math.floor(cell / this.cols)][cell % this.cols] = ANYTHING;
    }
  }

  /** The rows that must be on the glass, given the `lines` that are. */
  expected(lines) {
    if (this.hasNativeModes) return lines;
    return this.cells.map((cells, row) => {
      const text = this.marquees[row];
      if (text) return `${text}   ${text}`.includes(lines[row]) ? lines[row] : `part of ${text}`;
      return cells.map((char, col) => char ?? [...lines[row]][col]).join("");
    });
  }

  #drawnOn(row, col) {
    this.marquees[row] = undefined;
    this.nativeCells.delete(row * this.cols + col);
  }
}
