import { clearTimeout, setImmediate, setTimeout } from "node:timers";

const GAP_MS = 25;
const BURST = 8;

/**
 * Runs a drawing as soon as the input in hand is dealt with. Only after a burst do the runs keep
 * their distance, so that a flood costs no more work and bytes than liquid crystal can follow.
 */
export class Throttle {
  readonly #run: () => void;
  readonly #report: (error: unknown) => void;
  #state: "idle" | "due" | "stopped" = "idle";
  #nextAt = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** What `run` throws goes to `report`, since it would otherwise end the process. */
  constructor(run: () => void, report: (error: unknown) => void) {
    this.#run = run;
    this.#report = report;
  }

  request(): void {
    if (this.#state !== "idle") return;
    this.#state = "due";
    const now = performance.now();
    const at = Math.max(this.#nextAt, now - BURST * GAP_MS);
    this.#nextAt = Math.min(at, now + GAP_MS) + GAP_MS;
    if (at <= now) setImmediate(() => this.flush());
    else this.#timer = setTimeout(() => this.flush(), at - now);
  }

  stop(): void {
    this.#state = "stopped";
    clearTimeout(this.#timer);
  }

  /** Runs the drawing now, if one is due. */
  flush(): void {
    if (this.#state !== "due") return;
    clearTimeout(this.#timer);
    this.#state = "idle";
    try {
      this.#run();
    } catch (error) {
      this.#report(error);
    }
  }
}
