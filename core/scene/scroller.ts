import { type Cell, fenced } from "../text/charset.ts";
import type { Strip } from "../text/strip.ts";
import type { ScrollPiece } from "./parts.ts";

/** What scrolling text needs of its display. */
export interface Scheduler {
  now(): number;
  /** Calls back after `ms` and keeps the process alive until then. Returns a function that cancels. */
  after(ms: number, callback: () => void): () => void;
  /** Asks for a frame, and calls back once that has been sent or has failed. */
  redraw(then: () => void): void;
  /** False while the display is gone or locked, so that no frame can be seen. */
  isShowing(): boolean;
}

/** A `scroll` whose text is too long for its box, and where that box is in its row. */
export interface ScrollBox {
  readonly piece: ScrollPiece;
  /** Texts with the same identity count as one text, which keeps its place. */
  readonly identity: unknown;
  /** What tells a text without a key from the next one. */
  readonly gist?: { readonly screen?: number; readonly words: readonly string[] };
  /** True if it has a key or is on a page, and so goes on where it left off when it comes back. */
  readonly takesTurns: boolean;
  readonly strip: Strip;
  readonly col: number;
  readonly width: number;
}

/** How far a text had come when it was taken away. */
export interface Bookmark extends Pick<ScrollBox, "identity" | "gist">, Start {
  /** True if the text is to go on from here in its next turn. */
  readonly isKept: boolean;
}

/** Where a text starts to scroll. */
export interface Start {
  readonly position: number;
  /** What is left of the wait for its next step. */
  readonly waitMs?: number;
  /** A change of a few words has restarted it once, and it has not reached its end since. */
  readonly wasRestarted: boolean;
}

/**
 * Text that moves through a box, for both `scroll` and `marquee`. It leaves a position only after
 * the display has been sent that position, so neither an outage nor a slow wire skips a character.
 */
export class Scroller {
  readonly #scheduler: Scheduler;
  #box: ScrollBox;
  #position = 0;
  /** How many whole passes it has made. It is -1 during a pass that began in the text's middle. */
  #passes = 0;
  #hasShownEnd = false;
  readonly #wasRestarted: boolean;
  #isFramePending = false;
  /** The timer of its next step, for as long as it moves. */
  #next?: { readonly due: number; readonly cancel: () => void };

  constructor(scheduler: Scheduler, box: ScrollBox, start?: Start) {
    this.#scheduler = scheduler;
    this.#box = box;
    this.#wasRestarted = start?.wasRestarted ?? false;
    const resumes = start && start.position < this.#period;
    if (resumes) this.#position = start.position;
    if (this.#position > 0) this.#passes = -1;
    this.#wait(resumes ? start.waitMs : undefined);
    this.#joinMarquee();
  }

  get box(): ScrollBox {
    return this.#box;
  }

  get isMoving(): boolean {
    return this.#next !== undefined;
  }

  /** How far it has come, if it still moves. */
  get bookmark(): Bookmark | undefined {
    if (!this.#next) return undefined;
    const { identity, gist, takesTurns } = this.#box;
    const waitMs = Math.max(0, this.#next.due - this.#scheduler.now());
    const isKept = takesTurns && !this.#hasShownEnd;
    const wasRestarted = this.#wasRestarted && !this.#hasShownEnd;
    return { identity, gist, position: this.#position, waitMs, isKept, wasRestarted };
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

  /** Goes on from where it is, in the box of a newer call. */
  moveTo(box: ScrollBox): void {
    const { control, text } = this.#box.piece;
    this.#box = box;
    if (this.#position >= this.#period) this.#position = 0;
    if (control === box.piece.control) return;
    control?.end();
    this.#passes = this.#position > 0 && text !== box.piece.text ? -1 : 0;
    this.#joinMarquee();
  }

  /** Stops where it stands. */
  stop(): void {
    this.#halt();
    this.#box.piece.control?.end();
  }

  get #period(): number {
    return this.#box.strip.width + this.#box.piece.gap;
  }

  #joinMarquee(): void {
    const { control } = this.#box.piece;
    if (control?.hasEnded) this.#halt();
    else control?.begin(() => this.#halt());
  }

  #halt(): void {
    this.#next?.cancel();
    this.#next = undefined;
  }

  #wait(atMostMs = Infinity): void {
    const scheduler = this.#scheduler;
    const { stepMs, pauseMs } = this.#box.piece;
    const ms = Math.min(atMostMs, this.#position === 0 ? stepMs + pauseMs : stepMs);
    // The start of a text gets its pause once the display is back, so that it can be read.
    const owesPause = this.#position === 0 && pauseMs > 0 && !scheduler.isShowing();
    const cancel = scheduler.after(ms, () => {
      if (owesPause || this.#isFramePending || !scheduler.isShowing()) this.#wait();
      else this.#step();
    });
    this.#next = { due: owesPause ? Infinity : scheduler.now() + ms, cancel };
  }

  #step(): void {
    const { strip, width, piece: { control, loops } } = this.#box;
    this.#hasShownEnd ||= this.#position + width >= strip.width;
    this.#position = (this.#position + 1) % this.#period;
    const isLast = this.#position === 0 && ++this.#passes === loops;
    if (isLast) this.#halt();
    else this.#wait();
    this.#isFramePending = true;
    this.#scheduler.redraw(() => {
      this.#isFramePending = false;
      if (isLast) control?.end();
    });
  }
}
