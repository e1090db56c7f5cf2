import { afterThisTurn, type Clock } from "../clock.ts";
import type { Background, Cancel } from "../connection/background.ts";

/** A key that was pressed while nobody listened still counts if a listener comes this soon. */
export const TYPE_AHEAD_MS = 2000;

interface Entry {
  readonly atMs: number;
  readonly isPress: boolean;
  deliver(): void;
}

/**
 * Keeps key events in order, and holds a press back until the program is ready for it. One poll can
 * bring two presses, and a program that reads each key in a new loop would miss the second.
 */
export class Backlog {
  readonly #clock: Clock;
  readonly #background: Background;
  readonly #hasListeners: () => boolean;
  readonly #entries: Entry[] = [];
  #isDelivering = false;
  #cancelPause?: Cancel;

  constructor(clock: Clock, background: Background, hasListeners: () => boolean) {
    this.#clock = clock;
    this.#background = background;
    this.#hasListeners = hasListeners;
  }

  /** Delivers an event now, unless it or an earlier one has to wait. */
  add(isPress: boolean, deliver: () => void): void {
    this.#entries.push({ atMs: this.#clock.now(), isPress, deliver });
    this.#drain();
  }

  /** Holds the next press back until the program's promises have had their turn. */
  pause(): void {
    this.#cancelPause?.();
    const resume = (): void => {
      if (this.#cancelPause !== cancel) return;
      cancel();
      this.#cancelPause = undefined;
      this.#drain();
    };
    // A test's clock may stand still, or may run ahead of the event loop, so both are asked.
    const cancel = this.#cancelPause = this.#background.after(0, resume);
    afterThisTurn(resume);
  }

  /** Call this before the first listener is added. Old events are spent on nobody. */
  wake(): void {
    const oldest = this.#clock.now() - TYPE_AHEAD_MS;
    while (this.#entries[0]?.atMs < oldest) this.#entries.shift()!.deliver();
    if (this.#entries.length > 0) this.pause();
  }

  #drain(): void {
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      while (this.#entries.length > 0) {
        if (this.#entries[0].isPress && (this.#cancelPause || !this.#hasListeners())) return;
        this.#entries.shift()!.deliver();
      }
    } finally {
      this.#isDelivering = false;
    }
  }
}
