import type { After } from "./rotation.ts";

/** Tells when nothing has happened for a while, so that the display can go dark. */
export class IdleTimer {
  isIdle = false;
  readonly #after: After;
  readonly #onChange: () => void;
  #ms: number | undefined;
  #isHeld = false;
  #cancel: (() => void) | undefined;

  constructor(after: After, onChange: () => void) {
    this.#after = after;
    this.#onChange = onChange;
  }

  /** Sets how long it takes. Undefined means never. */
  set(ms: number | undefined): void {
    if (ms === this.#ms) return;
    this.#ms = ms;
    this.wake();
  }

  /** No time is counted while it is held, as it is during an alert. */
  hold(isHeld: boolean): void {
    if (isHeld === this.#isHeld) return;
    this.#isHeld = isHeld;
    this.wake();
  }

  /** Starts the count again. Returns whether the display was idle. */
  wake(): boolean {
    this.#cancel?.();
    this.#cancel = this.#ms === undefined || this.#isHeld
      ? undefined
      : this.#after(this.#ms, () => this.#become(true));
    const wasIdle = this.isIdle;
    if (wasIdle) this.#become(false);
    return wasIdle;
  }

  #become(isIdle: boolean): void {
    this.isIdle = isIdle;
    this.#onChange();
  }
}
