import { asLcdError, LcdError } from "../errors.ts";
import { type CallContext, type CallTable, DRAWING_CALLS, SETTING_CALLS } from "./calls.ts";
import type { Caller, Queue, Step, Ticket } from "./queue.ts";
import type { Reporter } from "./reporter.ts";

/** The most outputs and native commands that may wait. */
const MAX_ACTIONS = 10_000;

/** In a long burst all but this many of the newest chains are queued, so that memory stays flat. */
const MAX_OPEN_CALLS = 1024;

/** Checks the arguments of one call, and returns the step to queue for it. */
export type Check = (context: CallContext) => Step;

/** Adds a step to the chain `earlier`, or to a new chain if that one has been queued. */
export type Append = (check: Check, earlier?: Call) => Call;

/** The method by which a display, a layer or a chain takes a chainable call. */
export const APPEND: unique symbol = Symbol("append");

/** Whatever has chainable calls. */
export interface Chainable {
  [APPEND](check: Check): unknown;
}

/** Gives a class a method, such as `line`, for each call of a table. */
export function addCalls(prototype: Chainable, table: CallTable): void {
  for (const [name, checkCall] of Object.entries(table)) {
    const method = function (this: Chainable, ...args: never[]): unknown {
      return this[APPEND]((context) => checkCall(context, ...args));
    };
    Object.defineProperty(prototype, name, { value: method, writable: true, configurable: true });
  }
}

/** Collects calls into chains, and queues each chain whole, in the order that they were begun. */
export class Intake {
  readonly #queue: Queue;
  readonly #reporter: Reporter;
  readonly #open: Call[] = [];

  constructor(queue: Queue, reporter: Reporter) {
    this.#queue = queue;
    this.#reporter = reporter;
  }

  /** Adds a step to `earlier` or to a new chain. If `check` throws, the whole chain is refused. */
  append(check: () => Step, earlier?: Call): Call {
    const call = earlier && !earlier.isQueued ? earlier : this.#begin();
    try {
      if (!call.refusal) call.steps.push(check());
    } catch (error) {
      call.refusal = asLcdError(error, "INVALID_ARGUMENT", "An argument could not be read");
    }
    return call;
  }

  /** Queues the oldest chains now. */
  flush(count = Infinity): void {
    const queue = this.#queue;
    for (const call of this.#open.splice(0, count)) {
      const steps = call.steps.splice(0);
      const actions = queue.actions + steps.filter((step) => "command" in step).length;
      if (actions > MAX_ACTIONS) call.refusal ??= tooMany();
      if (call.refusal) call.markQueued([queue.refuse(call.refusal)]);
      else call.markQueued([...new Set(steps.map((step) => queue.add(step)))]);
    }
  }

  /** A chain can grow until the program yields, so it is queued only then. */
  #begin(): Call {
    const call = new Call(this.#reporter.depth);
    if (this.#open.length === 0) Promise.resolve().then(() => this.flush());
    if (this.#open.push(call) >= 2 * MAX_OPEN_CALLS) this.flush(MAX_OPEN_CALLS);
    return call;
  }
}

/** One call, or one chain of calls. It takes effect whole, or not at all. */
export class Call implements Caller {
  readonly errorDepth: number;
  readonly steps: Step[] = [];
  /** The error of its first bad argument. */
  refusal?: LcdError;
  isAwaited = false;
  #tickets?: readonly Ticket[];
  #result?: Promise<unknown>;
  #onQueued?: (tickets: readonly Ticket[]) => void;

  constructor(errorDepth: number) {
    this.errorDepth = errorDepth;
  }

  get isQueued(): boolean {
    return this.#tickets !== undefined;
  }

  /** Settles once all of its work has: with the first failure, or else with the first value. */
  get result(): Promise<unknown> {
    return this.#result ??= new Promise<readonly Ticket[]>((resolve) => {
      if (this.#tickets) resolve(this.#tickets);
      else this.#onQueued = resolve;
    }).then(async (tickets) => {
      const promises = tickets.map(({ promise }) => promise);
      if (promises.length > 1) await Promise.allSettled(promises);
      return (await Promise.all(promises))[0];
    });
  }

  markQueued(tickets: readonly Ticket[]): void {
    this.#tickets = tickets;
    for (const ticket of tickets) ticket.giveTo(this);
    this.#onQueued?.(tickets);
  }
}

/** What the program gets for a call: a promise that notes whether anybody awaits it. */
export class CallPromise<T> implements Promise<T> {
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

/** What a chainable call returns: its promise, with the same calls on it. */
export class OpenChain extends CallPromise<void> implements Chainable {
  static {
    addCalls(this.prototype, { ...DRAWING_CALLS, ...SETTING_CALLS });
  }

  readonly #append: Append;
  readonly #call: Call;

  constructor(append: Append, call: Call) {
    super(call);
    this.#append = append;
    this.#call = call;
  }

  [APPEND](check: Check): OpenChain {
    const call = this.#append(check, this.#call);
    return call === this.#call ? this : new OpenChain(this.#append, call);
  }
}

function tooMany(): LcdError {
  return new LcdError(
    "LIMIT",
    "More than 10,000 outputs and native commands would be waiting; await some of them first",
  );
}
