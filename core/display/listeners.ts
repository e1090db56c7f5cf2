import type { Cancel } from "../connection/background.ts";
import type { Reporter } from "./reporter.ts";

/** Functions of the program's that wait for one kind of event. */
export class Listeners<A extends unknown[]> {
  readonly #what: string;
  readonly #reporter: Reporter;
  readonly #listeners = new Set<(...args: A) => unknown>();

  /** `what` names such a function in the error for one that throws. */
  constructor(what: string, reporter: Reporter) {
    this.#what = what;
    this.#reporter = reporter;
  }

  add(listener: (...args: A) => unknown): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  tell(...args: A): void {
    for (const listener of [...this.#listeners]) {
      this.#reporter.callSafely(this.#what, () => listener(...args));
    }
  }
}
