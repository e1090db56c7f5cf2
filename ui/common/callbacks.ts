// What pages and menus need to call the program's functions.
import { asLcdError, messageOf } from "../../core/errors.ts";
import type { Display } from "../../mod.ts";

/** Whether a function gave a promise, or anything else that can be awaited. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Whether a function gave one of the values that stand for nothing. */
export function isNothing(value: unknown): value is null | undefined | false {
  return value === null || value === undefined || value === false;
}

/** Reports the failures of functions that run again and again: one that lasts is reported once. */
export class LastingFailures {
  readonly #lcd: Display;
  readonly #messages = new WeakMap<object, string>();

  constructor(lcd: Display) {
    this.#lcd = lcd;
  }

  /** `source` stands for the function that failed, and `name` is what the report calls it. */
  report(source: object, name: string, error: unknown): void {
    const message = messageOf(error);
    if (this.#messages.get(source) === message) return;
    this.#messages.set(source, message);
    this.#lcd.reportError(asLcdError(error, "INVALID_ARGUMENT", `${name} threw`));
  }

  /** Notes that the function works again, so that its next failure is reported. */
  clear(source: object): void {
    this.#messages.delete(source);
  }
}
