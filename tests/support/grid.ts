// A plain model of the drawing calls, and random programs made of them.
import fc from "fast-check";

export class Grid {
  row = 0;
  col = 0;

  constructor({ cols, rows }, overflow = "wrap") {
    Object.assign(this, { cols, rows, overflow });
    this.clear();
  }

  clear() {
    this.cells = Array.from({ length: this.rows }, () => new Array(this.cols).fill(" "));
    this.home();
  }

  home() {
    this.at(0, 0);
  }

  at(row, col) {
    Object.assign(this, { row, col });
  }

  write(text) {
    for (const char of text) {
      if (char === "\n" || char !== "\r" && this.col === this.cols && this.overflow !== "clip") {
        this.nextRow();
      }
      if (char === "\r") this.col = 0;
      if (char < " ") continue;
      if (this.row < this.rows && this.col < this.cols) this.cells[this.row][this.col] = char;
      this.col++;
    }
  }

  nextRow() {
    this.at(this.row + 1, 0);
    if (this.row < this.rows || this.overflow === "clip") return;
    if (this.overflow === "wrap") return this.home();
    this.cells = [...this.cells.slice(1), new Array(this.cols).fill(" ")];
    this.row--;
  }

  line(row, text, { align } = {}) {
    const spare = Math.max(0, this.cols - text.length);
    const indent = align === "right" ? spare : align === "center" ? Math.floor(spare / 2) : 0;
    this.cells[row] = [...(" ".repeat(indent) + text).padEnd(this.cols).slice(0, this.cols)];
  }

  show(rows) {
    for (let row = 0; row < this.rows; row++) this.line(row, rows[row] ?? "");
  }

  cursor(style) {
    this.style = style;
  }

  refresh() {}

  lines() {
    return this.cells.map((row) => row.join(""));
  }
}

/** Fewer than eight of these need a glyph on any ROM, so that each is shown as itself. */
const LETTERS = [..."ab Z09 äŁ€█"];

export function textOf(letters, maxLength) {
  return fc.string({ unit: fc.constantFrom(...letters), maxLength, size: "max" });
}

/** One call, as its name and its arguments. */
export function drawingCall({ cols, rows }) {
  const row = fc.nat(rows - 1);
  const line = textOf(LETTERS, cols + 3);
  const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
  return fc.oneof(
    fc.constantFrom(["clear"], ["home"], ["refresh"], ["cursor", "off"], ["cursor", "both"]),
    call("at", row, fc.nat(cols - 1)),
    call("write", textOf([...LETTERS, "\n", "\r"], cols * 2)),
    call("write", textOf(LETTERS, 3)),
    call("line", row, line, fc.record({ align: fc.constantFrom("left", "center", "right") })),
    call("show", fc.array(line, { maxLength: rows })),
  );
}

/** Makes the calls on the display, as one chain, and on the grid. */
export function drawOnBoth(lcd, grid, calls) {
  for (const [name, ...args] of calls) grid[name](...args);
  return calls.reduce((chain, [name, ...args]) => chain[name](...args), lcd);
}
