import type { LcdError } from "../errors.ts";

/** The result of one entry of the queue. Any number of merged calls share it. */
export class Ticket {
  /** How many of those calls nobody has awaited. */
  unwatched = 0;
  #promise?: Promise<unknown>;
  #settlers?: [(value: unknown) => void, (error: LcdError) => void];
  #result?: { value?: unknown; error?: LcdError };

  /** Made on demand, so that a failure that nobody awaits is no unhandled rejection. */
  get promise(): Promise<unknown> {
    return this.#promise ??= new Promise((resolve, reject) => {
      this.#settlers = [resolve, reject];
      this.#deliver();
    });
  }

  resolve(value?: unknown): void {
    this.#result ??= { value };
    this.#deliver();
  }

  reject(error: LcdError): void {
    this.#result ??= { error };
    this.#deliver();
  }

  #deliver(): void {
    if (!this.#result || !this.#settlers) return;
    const [resolve, reject] = this.#settlers;
    if (this.#result.error) reject(this.#result.error);
    else resolve(this.#result.value);
  }
}

/** The tickets of one call or chain. */
export class Receipt {
  readonly #tickets: Ticket[] = [];
  #promise?: Promise<unknown>;

  add(ticket: Ticket): void {
    if (this.#tickets.at(-1) === ticket) return;
    this.#tickets.push(ticket);
    if (!this.#promise) ticket.unwatched++;
  }

  /** Settles with the first failure, or with the first ticket's value once all are done. */
  watch(): Promise<unknown> {
    if (this.#promise) return this.#promise;
    for (const ticket of this.#tickets) ticket.unwatched--;
    // A chain is committed in a microtask that was queued when it began, and so before this one.
    return this.#promise = Promise.resolve()
      .then(() => Promise.all(this.#tickets.map((ticket) => ticket.promise)))
      .then(([value]) => value);
  }
}

/** What a call returns: a promise that knows whether anybody is waiting for it. */
export class Outcome<T> implements Promise<T> {
  readonly #receipt: Receipt;

  constructor(receipt: Receipt) {
    this.#receipt = receipt;
  }

  get [Symbol.toStringTag](): string {
    return "Promise";
  }

  then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return (this.#receipt.watch() as Promise<T>).then(onFulfilled, onRejected);
  }

  catch<B = never>(onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.then(undefined, onRejected);
  }

  finally(onFinally?: (() => void) | null): Promise<T> {
    return this.then().finally(onFinally);
  }
}
