import { LcdError, messageOf } from "../errors.ts";
import type { Ticket } from "./outcome.ts";

const MAX_UNDECIDED = 1024;

/** Calls a user's function, whose own failure must not end the process or stop the queue. */
export function callSafely<T>(name: string, callback: (value: T) => unknown, value: T): void {
  const warn = (error: unknown): void =>
    console.warn(`orbital-lcd: ${name} threw: ${messageOf(error)}`);
  try {
    Promise.resolve(callback(value)).catch(warn);
  } catch (error) {
    warn(error);
  }
}

/** Hands the failures that nobody awaits to `onError`. */
export class Reporter {
  readonly #onError: (error: LcdError) => unknown;
  readonly #reported = new WeakSet<LcdError>();
  #undecided: [Ticket, LcdError][] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(onError: (error: LcdError) => unknown = warnOncePerFault()) {
    this.#onError = onError;
  }

  /** Rejects a ticket. The program has until the next turn of the event loop to await it. */
  fail(ticket: Ticket, error: LcdError): void {
    ticket.reject(error);
    if (ticket.unwatched === 0 || this.#reported.has(error)) return;
    this.#undecided.push([ticket, error]);
    if (this.#undecided.length > MAX_UNDECIDED) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), 0);
  }

  /** Reports now what is still not awaited. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const [ticket, error] of this.#undecided.splice(0)) {
      if (ticket.unwatched === 0 || this.#reported.has(error)) continue;
      this.#reported.add(error);
      // Later, so that the handler never runs in the middle of a call of the program's own.
      Promise.resolve().then(() => callSafely("onError", this.#onError, error));
    }
  }
}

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
