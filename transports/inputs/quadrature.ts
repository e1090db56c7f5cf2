/** The places in a clockwise cycle: both contacts open, A closed, both closed, B closed. */
const CYCLE = 4;

/**
 * Counts the detents of a rotary encoder. It needs no timer: a contact that bounces moves a quarter
 * of a cycle forwards and back, which adds up to nothing.
 */
export class Quadrature {
  readonly #placesADetent: number;
  readonly #closed: boolean[];
  /** Quarters of a cycle since the last detent, clockwise. */
  #travel = 0;

  /** `closed` has the states of A and B at the start. */
  constructor(closed: readonly boolean[], halfStep: boolean) {
    this.#closed = [...closed];
    this.#placesADetent = halfStep ? CYCLE / 2 : CYCLE;
  }

  /** Notes the state of A (0) or B (1). Gives 1 for a clockwise step, -1 for the reverse, or 0. */
  change(contact: number, isClosed: boolean): number {
    const before = this.#place();
    this.#closed[contact] = isClosed;
    const place = this.#place();
    if (place === before) return 0;
    this.#travel += place === (before + 1) % CYCLE ? 1 : -1;
    if (place % this.#placesADetent !== 0) return 0;
    // A knob that started between two detents has not travelled a whole one.
    const step = Math.abs(this.#travel) === this.#placesADetent ? Math.sign(this.#travel) : 0;
    this.#travel = 0;
    return step;
  }

  #place(): number {
    const [a, b] = this.#closed;
    return a ? (b ? 2 : 1) : (b ? 3 : 0);
  }
}

/** Detents this close are a fast turn. On a knob with 20 of them, that is a turn in 1.2 s. */
const FAST_MS = 60;
/** A nudge often jumps two detents, so the third in a row is the first that can be fast. */
const FIRST_FAST = 3;

/** Tells a fast turn of a knob from single steps. */
export class Pace {
  #last = { step: 0, atMs: -Infinity, inARow: 0 };

  /** Notes a step, which is 1 or -1, and the time at which the knob made it. */
  isFast(step: number, atMs: number): boolean {
    const follows = step === this.#last.step && atMs - this.#last.atMs <= FAST_MS;
    this.#last = { step, atMs, inARow: follows ? this.#last.inARow + 1 : 1 };
    return this.#last.inARow >= FIRST_FAST;
  }
}
