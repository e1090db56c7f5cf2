import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Profile } from "../profile.ts";
import { BLANK, type Cell, type Charset } from "../text/charset.ts";
import { type Align, fitRow, type Speller, tabWidth } from "../text/layout.ts";
import { isControl, scan } from "../text/scan.ts";
import type { Patch } from "./patch.ts";

/** What `write` does at the end of a row, and after the last row. */
export type Overflow = "wrap" | "scroll" | "clip";

/** The program's cursor. It turns drawing calls into changes to a patch. */
export class Pen implements Speller {
  readonly #cols: number;
  readonly #rows: number;
  readonly #charset: Charset;
  readonly #overflow: Overflow;
  readonly #userCells = new Map<string, readonly Cell[]>();
  #row = 0;
  // May stand past the last column: a full row followed by a line break must not skip a row.
  #col = 0;
  #touchedRows = 0;

  constructor({ cols, rows }: Profile, charset: Charset, overflow: Overflow) {
    this.#cols = cols;
    this.#rows = rows;
    this.#charset = charset;
    this.#overflow = overflow;
  }

  /** The cell where a visible cursor belongs. */
  get caret(): number {
    const cell = this.#row * this.#cols + this.#col;
    const count = this.#rows * this.#cols;
    if (this.#overflow === "wrap") return cell % count;
    const rowEnd = (this.#row + 1) * this.#cols - 1;
    return Math.min(cell, count - 1, this.#overflow === "clip" ? rowEnd : cell);
  }

  /** The rows drawn on since the last call, one bit a row. */
  takeTouchedRows(): number {
    const rows = this.#touchedRows;
    this.#touchedRows = 0;
    return rows;
  }

  cellsOf(grapheme: string): readonly Cell[] {
    return this.#userCells.get(grapheme) ?? this.#charset.cellsOf(grapheme);
  }

  moveTo(row: number, col: number): void {
    this.#row = row;
    this.#col = col;
  }

  clear(patch: Patch): void {
    patch.cells.fill(BLANK);
    this.#touchedRows = ~0;
    this.moveTo(0, 0);
  }

  line(patch: Patch, row: number, text: string, align: Align): void {
    const cells = fitRow(text, this, this.#cols, align);
    for (let col = 0; col < this.#cols; col++) patch.cells[row * this.#cols + col] = cells[col];
    this.#touchedRows |= 1 << row;
  }

  glyph(patch: Patch, key: string, bitmap: Bitmap): void {
    this.#userCells.set(key, [{ ...this.#charset.cellsOf(key)[0], key }]);
    (patch.glyphs ??= new Map()).set(key, bitmap);
  }

  write(patch: Patch, text: string): void {
    scan(text, (grapheme) => {
      if (!isControl(grapheme)) {
        for (const cell of this.cellsOf(grapheme)) this.#put(patch, cell);
      } else if (grapheme === "\n") this.#newLine(patch);
      else if (grapheme === "\r") this.#col = 0;
      else if (grapheme === "\b") this.#col = Math.max(0, this.#col - 1);
      else {
        const blanks = Math.min(tabWidth(this.#col), this.#cols - this.#col);
        for (let count = 0; count < blanks; count++) this.#put(patch, BLANK);
      }
    });
  }

  #put(patch: Patch, cell: Cell): void {
    if (this.#col >= this.#cols && this.#overflow !== "clip") this.#newLine(patch);
    if (this.#col < this.#cols && this.#row < this.#rows) {
      patch.cells[this.#row * this.#cols + this.#col] = cell;
      this.#touchedRows |= 1 << this.#row;
    }
    this.#col++;
  }

  #newLine(patch: Patch): void {
    this.#col = 0;
    if (this.#row < this.#rows - 1) this.#row++;
    else if (this.#overflow === "wrap") this.#row = 0;
    else if (this.#overflow === "clip") this.#row = this.#rows;
    else {
      const { cells } = patch;
      for (let cell = 0; cell < cells.length; cell++) {
        cells[cell] = cell + this.#cols < cells.length ? cells[cell + this.#cols] : BLANK;
      }
      patch.scrolls = Math.min(patch.scrolls + 1, this.#rows);
      this.#touchedRows = ~0;
    }
  }
}
