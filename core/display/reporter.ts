import { afterThisTurn } from "../clock.ts";
import { asLcdError, LcdError, messageOf } from "../errors.ts";
import type { Ticket } from "./ticket.ts";

/** Past this many failures in one turn of the event loop, they are reported without waiting. */
const MAX_UNDECIDED = 1024;

/** An `onError` whose own calls fail would feed itself for ever, so it is cut off at this depth. */
const MAX_DEPTH = 4;

/** Hands the failures that nobody awaits to `onError`, each error object once. */
export class Reporter {
  readonly #onError: (error: LcdError) => unknown;
  readonly #warn = warnOncePerFault();
  readonly #reported = new WeakSet<LcdError>();
  readonly #undecided: [Ticket, LcdError][] = [];
  /** The calls of `onError` that have not finished. */
  readonly #running = new Set<{ readonly depth: number }>();
  /** The depth of the code that runs right now, where `at` has said what that is. */
  #knownDepth?: number;

  constructor(onError: ((error: LcdError) => unknown) | undefined) {
    this.#onError = onError ?? this.#warn;
  }

  /**
   * 0 outside `onError`, 1 inside it, 2 inside one for a call that was made in the first, and so on.
   * Code of unknown origin may be the rest of an async `onError`, and is taken to be that.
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

  /** Rejects a ticket. The program has until the next turn of the event loop to await it. */
  fail(ticket: Ticket, error: LcdError): void {
    ticket.reject(error);
    if (this.#reported.has(error)) return;
    const count = this.#undecided.push([ticket, error]);
    if (count === 1) afterThisTurn(() => this.flush());
    else if (count > MAX_UNDECIDED) this.flush();
  }

  /** Reports now the failures that are still not awaited. */
  flush(): void {
    for (const [ticket, error] of this.#undecided.splice(0)) {
      const [call] = ticket.unawaited;
      if (call) this.report(error, call.errorDepth);
    }
  }

  /** Reports an error. `depth` is what that was when the failing call was made. */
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
