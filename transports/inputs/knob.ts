import type { KeyEvent } from "../../core/keys.ts";
import type { GpioPin } from "../links/gpio_pins.ts";
import type { ButtonParts } from "./button.ts";
import { Quadrature } from "./quadrature.ts";

/** Detents this close are a fast turn. On a knob with 20 of them, that is a turn in 1.2 s. */
const FAST_MS = 60;
/** A nudge often jumps two detents, so the third in a row is the first that can be fast. */
const FIRST_FAST = 3;

/** A checked description of a rotary encoder. */
export interface Encoder {
  /** A and B. */
  readonly pins: readonly GpioPin[];
  readonly clockwise: string;
  readonly counterclockwise: string;
  readonly halfStep: boolean;
  readonly quarterStep: boolean;
}

/** What a knob works with. */
export interface KnobParts extends Omit<ButtonParts, "emit"> {
  emit(event: KeyEvent): void;
}

interface Change {
  readonly contact: number;
  readonly isClosed: boolean;
  readonly atMs: number;
}

/** Turns the changes of an encoder's contacts into presses, and marks those of a fast turn. */
export class Knob {
  readonly #encoder: Encoder;
  readonly #parts: KnobParts;
  readonly #quadrature: Quadrature;
  #lastStep = { direction: 0, atMs: -Infinity, inARow: 0 };
  /** A change that may still turn out to be bounce. */
  #unsure?: Change;
  #cancelSettling?: () => void;

  /** `closed` has the states of A and B at the start. */
  constructor(encoder: Encoder, closed: readonly boolean[], parts: KnobParts) {
    this.#encoder = encoder;
    this.#parts = parts;
    this.#quadrature = new Quadrature(closed, encoder.quarterStep ? 4 : encoder.halfStep ? 2 : 1);
  }

  /**
   * Notes the state of A (0) or B (1). Where every edge is a detent, bounce would step back and
   * forth, so a change counts only once it has lasted, or once the other contact has moved.
   */
  change(contact: number, isClosed: boolean, atMs: number): void {
    const change = { contact, isClosed, atMs };
    if (!this.#encoder.quarterStep) return this.#count(change);
    const { clock, timing: { debounceMs }, catchUp } = this.#parts;
    const earlier = this.#unsure;
    this.#unsure = change;
    this.#cancelSettling?.();
    this.#cancelSettling = clock.schedule(debounceMs, () => {
      catchUp();
      if (this.#unsure !== change) return;
      this.#unsure = undefined;
      this.#count(change);
    }, true);
    if (earlier && (earlier.contact !== contact || atMs - earlier.atMs >= debounceMs)) {
      this.#count(earlier);
    }
  }

  /** Ends the timer. */
  stop(): void {
    this.#unsure = undefined;
    this.#cancelSettling?.();
  }

  #count({ contact, isClosed, atMs }: Change): void {
    const direction = this.#quadrature.change(contact, isClosed);
    if (direction === 0) return;
    const last = this.#lastStep;
    const inARow = direction === last.direction && atMs - last.atMs <= FAST_MS
      ? last.inARow + 1
      : 1;
    this.#lastStep = { direction, atMs, inARow };
    const key = direction > 0 ? this.#encoder.clockwise : this.#encoder.counterclockwise;
    this.#parts.emit({ key, type: "press", ...inARow >= FIRST_FAST && { fast: true } });
  }
}
