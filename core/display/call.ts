import type { LcdError } from "../errors.ts";
import type { Step } from "./steps.ts";
import type { Holder, Ticket } from "./ticket.ts";

type Phase =
  /** The program may still add to the chain. After a bad argument it holds only the error. */
  | { readonly name: "open"; readonly steps: Step[] }
  | { readonly name: "refused"; readonly error: LcdError }
  | { readonly name: "queued"; readonly tickets: readonly Ticket[] };

/** One call, or one chain of calls. It takes effect whole, or not at all. */
export class Call implements Holder {
  readonly errorDepth: number;
  isAwaited = false;
  #phase: Phase = { name: "open", steps: [] };
  #result?: Promise<unknown>;
  #onQueued?: (tickets: readonly Ticket[]) => void;

  constructor(errorDepth: number) {
    this.errorDepth = errorDepth;
  }

  get phase(): Phase {
    return this.#phase;
  }

  /** Settles once all of its work has: with the first failure, or else with the first value. */
  get result(): Promise<unknown> {
    return this.#result ??= new Promise<readonly Ticket[]>((resolve) => {
      if (this.#phase.name === "queued") resolve(this.#phase.tickets);
      else this.#onQueued = resolve;
    }).then(resultOf);
  }

  refuse(error: LcdError): void {
    this.#phase = { name: "refused", error };
  }

  markQueued(tickets: readonly Ticket[]): void {
    this.#phase = { name: "queued", tickets };
    for (const ticket of tickets) ticket.giveTo(this);
    this.#onQueued?.(tickets);
  }
}

async function resultOf(tickets: readonly Ticket[]): Promise<unknown> {
  const promises = tickets.map(({ promise }) => promise);
  if (promises.length > 1) await Promise.allSettled(promises);
  return (await Promise.all(promises))[0];
}

/** What the program gets for a call: a promise that notes whether anybody awaits it. */
export class Outcome<T> implements Promise<T> {
  readonly #call: Call;
  readonly #result?: Promise<T>;

  /** `result` replaces the call's own, for a promise that lasts longer than its queued work. */
  constructor(call: Call, result?: Promise<T>) {
    this.#call = call;
    this.#result = result;
    result?.catch(() => {});
  }

  get [Symbol.toStringTag](): string {
    return "Promise";
  }

  then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#call.isAwaited = true;
    return (this.#result ?? this.#call.result as Promise<T>).then(onFulfilled, onRejected);
  }

  catch<B = never>(onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.then(undefined, onRejected);
  }

  finally(onFinally?: (() => void) | null): Promise<T> {
    return this.then().finally(onFinally);
  }
}
