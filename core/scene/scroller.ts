import { type Cell, fenced } from "../text/charset.ts";
import type { Strip } from "../text/strip.ts";
import type { ScrollPiece } from "./parts.ts";

/** What scrolling text needs of its display. */
export interface Motor {
  /** Calls back after `ms` and keeps the process alive until then. Returns a function that cancels. */
  after(ms: number, callback: () => void): () => void;
  /** Asks for a frame, and calls back once that has been sent or has failed. */
  redraw(then?: () => void): void;
}

/** A `scroll` whose text is too long for its box, and where that box is in its row. */
export interface ScrollBox {
  readonly piece: ScrollPiece;
  readonly strip: Strip;
  readonly col: number;
  readonly width: number;
}

/** Text that moves through a box. Both `scroll` and `marquee` are one of these. */
export class Scroller {
  readonly #motor: Motor;
  #box: ScrollBox;
  #position = 0;
  #passes = 0;
  /** Set for as long as it moves. */
  #cancelStep?: () => void;

  constructor(motor: Motor, box: ScrollBox) {
    this.#motor = motor;
    this.#box = box;
    this.#wait();
    this.#beginRun();
  }

  get box(): ScrollBox {
    return this.#box;
  }

  get isMoving(): boolean {
    return this.#cancelStep !== undefined;
  }

  covers(col: number): boolean {
    return col >= this.#box.col && col < this.#box.col + this.#box.width;
  }

  /** What its box shows now. */
  cells(): Cell[] {
    const cells = this.#box.strip.window(this.#position, this.#box.width, this.#period);
    cells[0] = fenced(cells[0]);
    return cells;
  }

  /** Goes on from where it is, in the box of a newer call that has the same text. */
  moveTo(box: ScrollBox): void {
    const { run } = this.#box.piece;
    this.#box = box;
    if (this.#position >= this.#period) this.#position = 0;
    if (run === box.piece.run) return;
    run?.end();
    this.#passes = 0;
    this.#beginRun();
  }

  /** Stops where it stands. */
  stop(): void {
    this.#halt();
    this.#box.piece.run?.end();
  }

  get #period(): number {
    return this.#box.strip.width + this.#box.piece.gap;
  }

  #beginRun(): void {
    const { run } = this.#box.piece;
    if (run?.hasEnded) this.#halt();
    else run?.begin(() => this.#halt());
  }

  #halt(): void {
    this.#cancelStep?.();
    this.#cancelStep = undefined;
  }

  #wait(): void {
    const { stepMs, pauseMs } = this.#box.piece;
    const ms = this.#position === 0 ? stepMs + pauseMs : stepMs;
    this.#cancelStep = this.#motor.after(ms, () => this.#step());
  }

  #step(): void {
    const { run, loops } = this.#box.piece;
    this.#position = (this.#position + 1) % this.#period;
    if (this.#position === 0 && ++this.#passes === loops) {
      this.#halt();
      this.#motor.redraw(() => run?.end());
    } else {
      this.#wait();
      this.#motor.redraw();
    }
  }
}
