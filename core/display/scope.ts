import type { Cancel } from "../connection/background.ts";
import { LcdError } from "../errors.ts";

/** The lifetime of a display or a layer, and of the listeners, timers and layers that end with it. */
export class Scope {
  readonly #message: string;
  readonly #endings = new Set<Cancel>();
  #closedError?: LcdError;

  /** `message` is what a call is told after the end. */
  constructor(message: string) {
    this.#message = message;
  }

  get isOpen(): boolean {
    return !this.#closedError;
  }

  /** Every late call gets the same error object, so that `onError` hears of it only once. */
  checkOpen(): void {
    if (this.#closedError) throw this.#closedError;
  }

  /** Starts something, unless the scope has ended. The result ends it before the scope does. */
  own(start: () => Cancel): Cancel {
    if (!this.isOpen) return () => {};
    const cancel = start();
    const end = (): void => {
      if (this.#endings.delete(end)) cancel();
    };
    this.#endings.add(end);
    if (!this.isOpen) end();
    return end;
  }

  end(): void {
    this.#closedError ??= new LcdError("CLOSED", this.#message);
    for (const end of this.#endings) end();
  }
}
