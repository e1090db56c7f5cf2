import type { Snapshot } from "../../core/display/snapshot.ts";
import type { DisplayBase } from "../../core/display/types.ts";
import { withCursor } from "../../core/plug_in/dots.ts";
import { invalid } from "../../core/validate.ts";
import { Glass } from "../../devices/glass/glass.ts";
import type { CursorState } from "../../core/contracts/emulator.ts";
import type { Mirror } from "./types.ts";

/** What `mirror` reads of an open display. */
export type Mirrorable = Pick<DisplayBase, "profile" | "snapshot" | "onChange">;

/**
 * What an open display on any transport shows, for `toSvg` and `toTerminal`. It follows the program's
 * drawing even while the device is absent, and sends nothing. Native commands are not seen.
 */
export function mirror(lcd: Mirrorable): Mirror {
  if (typeof lcd?.snapshot !== "function") throw invalid("mirror: lcd", "an open display", lcd);
  return new MirroredGlass(lcd);
}

class MirroredGlass extends Glass implements Mirror {
  readonly #lcd: Mirrorable;
  /** One picture reads every cell, so the snapshot is kept until the display changes. */
  #kept?: Snapshot;

  constructor(lcd: Mirrorable) {
    super(lcd.profile, {});
    this.#lcd = lcd;
  }

  get cursor(): CursorState {
    return this.#snapshot().cursor;
  }

  /** A device of dots has no cells to draw, so its pictures stand side by side. */
  get dots(): string[] | undefined {
    if (this.profile.limits.glyphs !== Infinity) return undefined;
    const { row: cursorRow, col: cursorCol, underline, block } = this.cursor;
    return this.lines().flatMap((line, row) => {
      const cells = Array.from({ length: this.profile.cols }, (_, col) => {
        const rows = this.bitmap(row, col);
        const shown = row === cursorRow && col === cursorCol
          ? withCursor(rows, { underline, block })
          : rows;
        // Bars, lines and big digits fill the gap to the next cell.
        const joins = /[\u2500-\u259f]/.test([...line][col]);
        return shown.map((bits) =>
          (bits << 1 | (joins ? bits & 1 : 0)).toString(2).padStart(6, "0")
        );
      });
      return cells[0].map((_, y) =>
        cells.map((rows) => rows[y]).join("").replaceAll("0", ".").replaceAll("1", "#")
      );
    });
  }

  get backlight(): boolean {
    return this.#snapshot().backlight;
  }

  get color(): Snapshot["color"] {
    return this.#snapshot().color;
  }

  onChange(listener: () => void): () => void {
    if (typeof listener !== "function") throw invalid("onChange: listener", "a function", listener);
    return this.#lcd.onChange(() => {
      this.#kept = undefined;
      return listener();
    });
  }

  protected codeAt(row: number, col: number): number {
    return this.#snapshot().codes[row * this.profile.cols + col];
  }

  protected slotRows(slot: number): Iterable<number> {
    return this.#snapshot().slots[slot];
  }

  #snapshot(): Snapshot {
    if (this.#kept) return this.#kept;
    // The listener lasts for one change only, so a mirror that is dropped leaves nothing behind.
    const stop = this.#lcd.onChange(() => {
      this.#kept = undefined;
      stop();
    });
    return this.#kept = this.#lcd.snapshot();
  }
}
