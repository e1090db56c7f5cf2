import { isPromise } from "../common/callbacks.ts";
import type { Setting } from "./items.ts";
import type { Menu } from "./types.ts";

/** Runs a function of the program's, reports its failure, and draws again when its promise ends. */
export type SafeCall = (call: () => unknown) => void;

/** One value that an item was given. Each is an object, since a value may be given twice. */
interface Attempt {
  readonly value: Setting["value"];
}

/** Gives items their new values, and takes back those that `onChange` refuses. */
export class Changes {
  readonly #menu: Menu;
  readonly #run: SafeCall;
  /** For each item: the last value that was accepted, then those whose `onChange` still runs. */
  readonly #attempts = new WeakMap<Setting, Attempt[]>();

  constructor(menu: Menu, run: SafeCall) {
    this.#menu = menu;
    this.#run = run;
  }

  /** Writes the value and calls `onChange`. `onAccepted` runs once that has ended without fault. */
  set(item: Setting, value: Setting["value"], onAccepted: () => unknown = () => {}): void {
    if (value === item.value) return this.#run(onAccepted);
    const earlier = this.#attempts.get(item);
    // If the program has set the value itself since, that is the one to come back to.
    const attempts = earlier?.at(-1)?.value === item.value ? earlier : [{ value: item.value }];
    const attempt = { value };
    attempts.push(attempt);
    this.#attempts.set(item, attempts);

    const accept = (): unknown => {
      attempts.splice(0, Math.max(attempts.indexOf(attempt), 0));
      return onAccepted();
    };
    const refuse = (error: unknown): never => {
      const index = attempts.indexOf(attempt);
      if (index > 0) attempts.splice(index, 1);
      const wasNewest = index === attempts.length;
      if (wasNewest && item.value === value) write(item, attempts[index - 1].value);
      throw error;
    };
    this.#run(() => {
      let result: unknown;
      try {
        write(item, value);
        result = item.onChange?.(value as never, this.#menu);
      } catch (error) {
        refuse(error);
      }
      return isPromise(result) ? result.then(accept, refuse) : accept();
    });
  }
}

/** Unlike an assignment, this does not throw if the program's `value` has only a getter. */
function write(item: Setting, value: Setting["value"]): void {
  Reflect.set(item, "value", value);
}
