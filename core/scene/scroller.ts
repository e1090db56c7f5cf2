import { type Cell, fenced } from "../text/charset.ts";
import type { Strip } from "../text/strip.ts";
import type { ScrollPiece } from "./parts.ts";

/** What scrolling text needs of its display. */
export interface Scheduler {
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
  readonly #scheduler: Scheduler;
  #box: ScrollBox;
  #position = 0;
  #passes = 0;
  /** Set for as long as it moves. */
  #cancelStep?: () => void;

  constructor(scheduler: Scheduler, box: ScrollBox) {
    this.#scheduler = scheduler;
    this.#box = box;
    this.#wait();
    this.#beginMarquee();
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
    const { control } = this.#box.piece;
    this.#box = box;
    if (this.#position >= this.#period) this.#position = 0;
    if (control === box.piece.control) return;
    control?.end();
    this.#passes = 0;
    this.#beginMarquee();
  }

  /** Stops where it stands. */
  stop(): void {
    this.#halt();
    this.#box.piece.control?.end();
  }

  get #period(): number {
    return this.#box.strip.width + this.#box.piece.gap;
  }

  #beginMarquee(): void {
    const { control } = this.#box.piece;
    if (control?.hasEnded) this.#halt();
    else control?.begin(() => this.#halt());
  }

  #halt(): void {
    this.#cancelStep?.();
    this.#cancelStep = undefined;
  }

  #wait(): void {
    const { stepMs, pauseMs } = this.#box.piece;
    const ms = this.#position === 0 ? stepMs + pauseMs : stepMs;
    this.#cancelStep = this.#scheduler.after(ms, () => this.#step());
  }

  #step(): void {
    const { control, loops } = this.#box.piece;
    this.#position = (this.#position + 1) % this.#period;
    if (this.#position === 0 && ++this.#passes === loops) {
      this.#halt();
      this.#scheduler.redraw(() => control?.end());
    } else {
      this.#wait();
      this.#scheduler.redraw();
    }
  }
}
