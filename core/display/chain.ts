import { type Call, Outcome } from "./call.ts";
import { type CallTable, DRAWING_CALLS, type Place, SETTING_CALLS } from "./calls.ts";
import type { Step } from "./steps.ts";

/** Checks the arguments of one call. */
export type Check = (place: Place) => Step;

/** Adds a checked step to a chain, or to a new one if there is none that can still grow. */
export type Append = (check: Check, call?: Call) => Call;

/** The method by which a display, a layer or a chain takes a chainable call. */
export const APPEND: unique symbol = Symbol("append");

/** Whatever has chainable calls. */
export interface Chainable {
  [APPEND](check: Check): unknown;
}

/** Gives a class a method for each call of a table. */
export function addCalls(prototype: Chainable, table: CallTable): void {
  for (const [name, checkCall] of Object.entries(table)) {
    const method = function (this: Chainable, ...args: never[]): unknown {
      return this[APPEND]((place) => checkCall(place, ...args));
    };
    Object.defineProperty(prototype, name, { value: method, writable: true, configurable: true });
  }
}

/** What a chainable call returns: its promise, with the same calls on it. */
export class OpenChain extends Outcome<void> implements Chainable {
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
