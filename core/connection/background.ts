import type { Clock } from "../clock.ts";

/** Ends one piece of background work. */
export type Cancel = () => void;

/**
 * The one owner of a display's timers: for scrolling, refreshing, reconnecting, watching a port,
 * polling keys, and the program's own. Closing the display ends them all here.
 */
export class Background {
  readonly #clock: Clock;
  /** Undefined once it has been stopped. */
  #cancels?: Set<Cancel> = new Set();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Calls back after `ms`. With `keepAlive`, the process does not exit until then. */
  after(ms: number, callback: () => void, keepAlive = false): Cancel {
    if (!this.#cancels) return () => {};
    const cancelTimer = this.#clock.schedule(ms, () => {
      this.#cancels?.delete(cancel);
      callback();
    }, keepAlive);
    const cancel = (): void => {
      this.#cancels?.delete(cancel);
      cancelTimer();
    };
    this.#cancels.add(cancel);
    return cancel;
  }

  /** Runs `round` again and again. Each pause starts when a round is over, so none can pile up. */
  repeat(ms: number, round: (done: () => void) => void, keepAlive = false): Cancel {
    let cancelPause: Cancel | undefined;
    const pause = (): void => {
      cancelPause = this.after(ms, () => round(() => cancelPause && pause()), keepAlive);
    };
    pause();
    return () => {
      cancelPause?.();
      cancelPause = undefined;
    };
  }

  /** Cancels every timer, and sets no new one from now on. */
  stop(): void {
    const cancels = this.#cancels ?? [];
    this.#cancels = undefined;
    for (const cancel of cancels) cancel();
  }
}
