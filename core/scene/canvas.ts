import type { Caret } from "../screen/device_state.ts";
import { type Cell, fenced } from "../text/charset.ts";
import { CanvasRow, type RowTools } from "./canvas_row.ts";
import type { Box, BoxPatch } from "./patch.ts";

/** What is wanted within one box: the display's own content, or a layer's. */
export class Canvas {
  readonly box: Box;
  readonly rows: CanvasRow[];
  /** Where its cursor stands, in cells of the whole screen. */
  caret: Caret;
  cursor = { underline: false, block: false };
  /** A layer covers its box only from its first drawing on. */
  isDrawn = false;
  readonly #screenCols: number;
  readonly #tools: RowTools;

  constructor(box: Box, screenCols: number, tools: RowTools) {
    this.box = box;
    this.#screenCols = screenCols;
    this.#tools = tools;
    this.rows = Array.from({ length: box.rows }, () => new CanvasRow(box.cols, tools));
    this.caret = this.#caretAt(0);
  }

  /** Applies changes, and returns whether any of them draws on a cell. */
  apply({ scrolls, rows, caret, cursor }: BoxPatch): boolean {
    if (scrolls > 0) this.#scroll(scrolls);
    rows.forEach((change, index) => {
      const row = this.rows[index];
      if (change?.line) row.replace(change.line);
      change?.written?.forEach((cell, col) => row.write(col, cell!));
      if (change?.wasMoved) row.stopMoving();
    });
    if (caret !== undefined) this.caret = this.#caretAt(caret);
    if (cursor) this.cursor = cursor;
    const drew = rows.some(Boolean);
    if (drew && !this.isDrawn) this.box.onFirstDrawing?.();
    this.isDrawn ||= drew;
    return drew;
  }

  /** Whether it hides a cell of the whole screen. */
  covers(cell: number): boolean {
    const row = Math.floor(cell / this.#screenCols) - this.box.row;
    const col = cell % this.#screenCols - this.box.col;
    return this.isDrawn && row >= 0 && row < this.box.rows && col >= 0 && col < this.box.cols;
  }

  /** Puts its cells into their places on the whole screen. */
  paint(screen: (Cell | undefined)[]): void {
    const { row, col, cols } = this.box;
    this.rows.forEach((each, index) => {
      const start = (row + index) * this.#screenCols + col;
      each.paint(screen, start);
      // Letters on the two sides of a layer's edge are separate words.
      if (col > 0) fence(screen, start);
      if (col + cols < this.#screenCols) fence(screen, start + cols);
    });
  }

  stopMoving(): void {
    for (const row of this.rows) row.stopMoving();
  }

  #scroll(count: number): void {
    this.stopMoving();
    this.rows.splice(0, count);
    // We do not know the text that another program left, so it moves up as blanks.
    for (const row of this.rows) for (let col = 0; col < this.box.cols; col++) row.claim(col);
    while (this.rows.length < this.box.rows) {
      this.rows.push(new CanvasRow(this.box.cols, this.#tools));
    }
  }

  #caretAt(cell: number): Caret {
    const { row, col, cols } = this.box;
    const screenRow = row + Math.floor(cell / cols);
    return { kind: "ours", cell: screenRow * this.#screenCols + col + cell % cols };
  }
}

function fence(screen: (Cell | undefined)[], cell: number): void {
  screen[cell] &&= fenced(screen[cell]);
}
