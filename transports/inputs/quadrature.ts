/** The places in a clockwise cycle: both contacts open, A closed, both closed, B closed. */
const CYCLE = 4;

/**
 * Counts the detents of a rotary encoder. It needs no timer: a contact that bounces moves a quarter
 * of a cycle forwards and back, which adds up to nothing, unless a quarter is a whole detent.
 */
export class Quadrature {
  readonly #placesADetent: number;
  readonly #closed: boolean[];
  /** Quarters of a cycle since the last detent, clockwise. */
  #travel = 0;

  /** `closed` has the states of A and B at the start. */
  constructor(closed: readonly boolean[], detentsACycle: 1 | 2 | 4) {
    this.#closed = [...closed];
    this.#placesADetent = CYCLE / detentsACycle;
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
