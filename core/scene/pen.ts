import { BLANK, type Cell } from "../text/charset.ts";
import { rowCells } from "../text/layout.ts";
import { markOfCut } from "../text/numbers.ts";
import { type Erasure, splitAtErasures, tabWidth } from "../text/overwrite.ts";
import type { Control, Typesetter } from "../text/typesetter.ts";
import { wrapRightToLeft } from "../text/wrap_right_to_left.ts";
import type { Box, BoxPatch, Patch } from "./patch.ts";
import { EMPTY_LINE, type Line } from "./row_layout.ts";

/** What `write` does at the end of a row, and after the last row. */
export type Overflow = "wrap" | "scroll" | "clip";

/** The program's cursor within one box. It turns drawing calls into changes to a patch. */
export class Pen {
  readonly box: Box;
  readonly #typesetter: Typesetter;
  readonly #wrapsRows: boolean;
  readonly #afterLastRow: Overflow;
  #row = 0;
  // This may stand past the last column, so that a full row and a line break do not skip a row.
  #col = 0;

  constructor(box: Box, typesetter: Typesetter, overflow: Overflow) {
    this.box = box;
    this.#typesetter = typesetter;
    this.#wrapsRows = overflow !== "clip";
    // Text that is too long for a layer must not overwrite its own start.
    this.#afterLastRow = overflow === "wrap" && box.zIndex > 0 ? "clip" : overflow;
  }

  moveTo(patch: Patch, row: number, col: number): void {
    this.#row = row;
    this.#col = col;
    patch.within(this.box).caret = this.#caret;
  }

  clear(patch: Patch): void {
    for (let row = 0; row < this.box.rows; row++) this.line(patch, row, EMPTY_LINE);
    this.moveTo(patch, 0, 0);
  }

  line(patch: Patch, row: number, line: Line): void {
    patch.within(this.box).rows[row] = { line };
  }

  write(patch: Patch, text: string): void {
    const changes = patch.within(this.box);
    const visit = (piece: readonly Cell[] | Control): void => {
      if (piece === "\n") this.#newLine(changes);
      else if (piece === "\r") this.#col = 0;
      else if (piece === "\b") this.#col = Math.max(0, this.#col - 1);
      else if (piece === "\t") this.#tab(changes);
      else for (const cell of this.#fit(piece)) this.#put(changes, cell);
    };
    splitAtErasures(text, (stretch) => {
      if (this.#wrapsRows && this.#typesetter.isRightToLeft(stretch)) {
        wrapRightToLeft(stretch, this.#typesetter, () => this.box.cols - this.#col, visit);
      } else this.#typesetter.spell(stretch, visit);
    }, (erasure) => this.#erase(changes, erasure));
    changes.caret = this.#caret;
  }

  /** Writes rows one beneath the other, each from the cursor's column and cut at the edge. */
  writeBlock(patch: Patch, rows: readonly string[]): void {
    const changes = patch.within(this.box);
    if (this.#col >= this.box.cols && this.#wrapsRows) this.#newLine(changes);
    const left = this.#col;
    rows.forEach((text, index) => {
      if (index > 0) this.#newLine(changes);
      this.#col = left;
      for (const cell of rowCells(text, this.#typesetter, this.box.cols - left)) {
        this.#put(changes, cell);
      }
    });
    changes.caret = this.#caret;
  }

  /** The cell where a visible cursor belongs, which is always within the box. */
  get #caret(): number {
    const { rows, cols } = this.box;
    const cell = this.#row * cols + (this.#wrapsRows ? this.#col : Math.min(this.#col, cols - 1));
    return this.#afterLastRow === "wrap" ? cell % (rows * cols) : Math.min(cell, rows * cols - 1);
  }

  /** The cells to write for a cluster, which the edge of the box may cut off. */
  #fit(cluster: readonly Cell[]): readonly Cell[] {
    const room = this.box.cols - this.#col;
    if (cluster.length <= room) return cluster;
    const isCut = this.#afterLastRow === "clip" &&
      (!this.#wrapsRows || this.#row === this.box.rows - 1);
    return isCut && markOfCut(cluster[0], room) || cluster;
  }

  #tab(changes: BoxPatch): void {
    const blanks = Math.min(tabWidth(this.#col), this.box.cols - this.#col);
    for (let count = 0; count < blanks; count++) this.#put(changes, BLANK);
  }

  #erase(changes: BoxPatch, erasure: Erasure): void {
    const { rows, cols } = this.box;
    if (this.#row >= rows) return;
    const end = erasure === "before" ? Math.min(this.#col + 1, cols) : cols;
    for (let col = erasure === "after" ? this.#col : 0; col < end; col++) {
      ((changes.rows[this.#row] ??= {}).written ??= [])[col] = BLANK;
    }
  }

  #put(changes: BoxPatch, cell: Cell): void {
    const { rows, cols } = this.box;
    if (this.#col >= cols && this.#wrapsRows) this.#newLine(changes);
    if (this.#col < cols && this.#row < rows) {
      ((changes.rows[this.#row] ??= {}).written ??= [])[this.#col] = cell;
    }
    this.#col++;
  }

  #newLine(changes: BoxPatch): void {
    const { rows } = this.box;
    this.#col = 0;
    if (this.#row < rows - 1) this.#row++;
    else if (this.#afterLastRow === "wrap") this.#row = 0;
    else if (this.#afterLastRow === "clip") this.#row = rows;
    else {
      changes.rows.shift();
      for (const row of changes.rows) if (row) row.wasMoved = true;
      changes.rows.push({ line: EMPTY_LINE });
      changes.scrolls = Math.min(changes.scrolls + 1, rows);
    }
  }
}
