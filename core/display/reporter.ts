import { afterThisTurn } from "../clock.ts";
import type { Cancel } from "../connection/background.ts";
import { asLcdError, LcdError, messageOf } from "../errors.ts";

/** Past this many failures in one turn of the event loop, they are reported without waiting. */
const MAX_UNDECIDED = 1024;

/** An `onError` whose own calls fail would feed itself for ever, so it is cut off at this depth. */
const MAX_DEPTH = 4;

/** Calls the program's functions, and hands each failure that nobody awaits to `onError` once. */
export class Reporter {
  readonly #onError: (error: LcdError) => unknown;
  readonly #warn = warnOncePerFault();
  readonly #reported = new WeakSet<LcdError>();
  readonly #undecided: [LcdError, () => number | undefined][] = [];
  /** The calls of `onError` that have not finished. */
  readonly #running = new Set<{ readonly depth: number }>();
  /** The depth of the code that runs right now, where `at` has said what that is. */
  #knownDepth?: number;

  constructor(onError: ((error: LcdError) => unknown) | undefined) {
    this.#onError = onError ?? this.#warn;
  }

  /**
   * 0 outside `onError`, 1 inside it, 2 inside one for a call that was made in the first, and so on.
   * While an async `onError` is at work, any code may be its continuation, and so counts as inside.
   */
  get depth(): number {
    if (this.#knownDepth !== undefined) return this.#knownDepth;
    let deepest = 0;
    for (const { depth } of this.#running) deepest = Math.max(deepest, depth);
    return deepest;
  }

  /** Runs work whose depth is known, such as a timer's, whatever `onError` is still waiting for. */
  at<T>(depth: number, work: () => T): T {
    const outer = this.#knownDepth;
    this.#knownDepth = Math.max(depth, outer ?? 0);
    try {
      return work();
    } finally {
      this.#knownDepth = outer;
    }
  }

  /**
   * Gives the program until the next turn of the event loop to await a call that has failed.
   * `unawaitedDepth` then returns the `depth` of that call, or nothing if it has been awaited.
   */
  reportUnlessAwaited(error: LcdError, unawaitedDepth: () => number | undefined): void {
    if (this.#reported.has(error)) return;
    const count = this.#undecided.push([error, unawaitedDepth]);
    if (count === 1) afterThisTurn(() => this.flush());
    else if (count > MAX_UNDECIDED) this.flush();
  }

  /** Reports now the failures that are still not awaited. */
  flush(): void {
    for (const [error, unawaitedDepth] of this.#undecided.splice(0)) {
      const depth = unawaitedDepth();
      if (depth !== undefined) this.report(error, depth);
    }
  }

  /** Reports an error. Pass the `depth` at which the failing call was made. */
  report(error: LcdError, depth = 0): void {
    if (this.#reported.has(error)) return;
    this.#reported.add(error);
    if (depth >= MAX_DEPTH) return this.#warn(error);
    // It runs later, so that it never interrupts a call of the program's.
    Promise.resolve().then(() => this.#handle(error, depth + 1));
  }

  /** Calls a function of the program's. What it throws, or rejects with, is reported. */
  callSafely(what: string, callback: () => unknown): unknown {
    const { depth } = this;
    const report = (error: unknown): void =>
      this.report(asLcdError(error, "INVALID_ARGUMENT", `${what} threw`), depth);
    try {
      const result = callback();
      if (result !== undefined) Promise.resolve(result).catch(report);
      return result;
    } catch (error) {
      report(error);
    }
  }

  async #handle(error: LcdError, depth: number): Promise<void> {
    const run = { depth };
    this.#running.add(run);
    try {
      const result = this.at(depth, () => this.#onError(error));
      if (typeof (result as PromiseLike<void>)?.then === "function") await result;
    } catch (thrown) {
      console.warn(`orbital-lcd: onError threw: ${messageOf(thrown)}`);
    } finally {
      this.#running.delete(run);
    }
  }
}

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

/** The default `onError`. It warns once for each fault, and once for a mistake that is repeated. */
function warnOncePerFault(): (error: LcdError) => void {
  const warnedFaults = new WeakSet<LcdError>();
  let lastMistake = "";
  return (error) => {
    if (["NO_ACK", "DISCONNECTED", "TIMEOUT"].includes(error.code)) {
      const fault = error.cause instanceof LcdError ? error.cause : error;
      if (warnedFaults.has(fault)) return;
      warnedFaults.add(fault);
    } else {
      if (error.message === lastMistake) return;
      lastMistake = error.message;
    }
    console.warn(`orbital-lcd: ${error.code}: ${error.message}`);
  };
}
