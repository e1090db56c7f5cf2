import type { Clock } from "../clock.ts";
import { BLANK, type Cell } from "../text/charset.ts";
import { Ticket } from "./outcome.ts";
import type { Queue } from "./queue.ts";

/** How a marquee moves. */
export interface MarqueeOptions {
  /** The time for one step of one cell. Default: 300. */
  readonly stepMs?: number;
  /** How much longer the start of the text stays, on each pass. Default: 1000. */
  readonly pauseMs?: number;
  /** Blank cells between the end of the text and its start. Default: 3. */
  readonly gap?: number;
  /** Ends after this many passes, back at the start. Default: never. */
  readonly loops?: number;
  /** Ends it where it stands. */
  readonly signal?: AbortSignal;
}

/** Options with the defaults filled in. */
export interface MarqueePlan extends Required<Omit<MarqueeOptions, "signal">> {
  /** Any of them ends it. */
  readonly signals: readonly AbortSignal[];
}

/** The marquees of one display, at most one a row. */
export class Marquees {
  readonly #clock: Clock;
  readonly #queue: Queue;
  readonly #cols: number;
  readonly #stops = new Map<number, () => void>();

  constructor(clock: Clock, queue: Queue, cols: number) {
    this.#clock = clock;
    this.#queue = queue;
    this.#cols = cols;
  }

  /** Scrolls cells through a row that already shows their start. The ticket settles at the end. */
  start(row: number, cells: readonly Cell[], plan: MarqueePlan): Ticket {
    const { stepMs, pauseMs, gap, loops, signals } = plan;
    const period = cells.length + gap;
    const ticket = new Ticket();
    let steps = 0;
    let cancel: () => void;

    const stop = (): void => {
      cancel();
      for (const signal of signals) signal.removeEventListener("abort", stop);
      this.#stops.delete(row);
      ticket.resolve();
    };
    const wait = (): void => {
      cancel = this.#clock.schedule(stepMs + (steps % period === 0 ? pauseMs : 0), step, true);
    };
    const step = (): void => {
      const frame = this.#queue.backgroundFrame();
      steps++;
      for (let col = 0; col < this.#cols; col++) {
        frame.patch.cells[row * this.#cols + col] = cells[(steps + col) % period] ?? BLANK;
      }
      if (steps < loops * period) wait();
      else frame.ticket.promise.then(finish, finish);
    };
    const finish = (): void => {
      if (this.#stops.get(row) === stop) stop();
    };

    this.#stops.set(row, stop);
    for (const signal of signals) signal.addEventListener("abort", stop);
    wait();
    return ticket;
  }

  /** Ends the marquees on some rows, one bit a row. */
  stop(rows: number): void {
    for (const [row, stop] of this.#stops) if (rows >> row & 1) stop();
  }
}
