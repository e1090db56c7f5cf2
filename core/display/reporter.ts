import { afterThisTurn } from "../clock.ts";
import { asLcdError, LcdError, messageOf } from "../errors.ts";
import type { Ticket } from "./ticket.ts";

/** Past this many failures in one turn of the event loop, they are reported without waiting. */
const MAX_UNDECIDED = 1024;

/** Hands the failures that nobody awaits to `onError`, each error object once. */
export class Reporter {
  readonly #onError: (error: LcdError) => unknown;
  readonly #warn = warnOncePerFault();
  readonly #reported = new WeakSet<LcdError>();
  readonly #undecided: [Ticket, LcdError][] = [];
  /** For each call of `onError` that has not finished: its error, and those that led to it. */
  readonly #running = new Set<readonly LcdError[]>();

  constructor(onError: ((error: LcdError) => unknown) | undefined) {
    this.#onError = onError ?? this.#warn;
  }

  /** The errors that `onError` is handling at this moment. */
  get handling(): readonly LcdError[] {
    return this.#running.size === 0 ? NO_ERRORS : [...new Set([...this.#running].flat())];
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
      if (call) this.report(error, call.madeDuring);
    }
  }

  /** Reports an error. `causes` are those that `onError` was handling when its call was made. */
  report(error: LcdError, causes: readonly LcdError[] = NO_ERRORS): void {
    if (this.#reported.has(error)) return;
    this.#reported.add(error);
    // An `onError` whose own call fails in the same way would otherwise feed itself for ever.
    if (causes.some(({ code }) => code === error.code)) return this.#warn(error);
    // It runs later, so that it never interrupts a call of the program's.
    Promise.resolve().then(() => this.#handle(error, [...causes, error]));
  }

  /** Calls a function of the program's. What it throws, or rejects with, is reported. */
  callSafely(what: string, callback: () => unknown): unknown {
    const causes = this.handling;
    const report = (error: unknown): void =>
      this.report(asLcdError(error, "INVALID_ARGUMENT", `${what} threw`), causes);
    try {
      const result = callback();
      if (result !== undefined) Promise.resolve(result).catch(report);
      return result;
    } catch (error) {
      report(error);
    }
  }

  async #handle(error: LcdError, chain: readonly LcdError[]): Promise<void> {
    this.#running.add(chain);
    try {
      await this.#onError(error);
    } catch (thrown) {
      console.warn(`orbital-lcd: onError threw: ${messageOf(thrown)}`);
    } finally {
      this.#running.delete(chain);
    }
  }
}

const NO_ERRORS: readonly LcdError[] = [];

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
