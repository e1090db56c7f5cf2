import { describe } from "../../core/errors.ts";
import { invalid } from "../../core/validate.ts";
import type { Display } from "../../mod.ts";
import { isNothing, isPromise, LastingFailures } from "../common/callbacks.ts";
import type { Setting } from "./items.ts";
import type { MenuItem, MenuWords, PlainItem } from "./types.ts";
import { plainText } from "./values.ts";

/** Stands for a value whose function has failed. */
const UNKNOWN = "?";

/** Turns values into text, by the program's `value` and `format` functions where it has them. */
export class ValueReader {
  /** Set whenever a `value` function is called. */
  hasReadLiveValue = false;
  readonly #failures: LastingFailures;
  readonly #words: MenuWords;

  constructor(lcd: Display, words: MenuWords) {
    this.#failures = new LastingFailures(lcd);
    this.#words = words;
  }

  /** The text for a value that the user can change. */
  format(item: Setting, value: Setting["value"]): string {
    const own = item.format &&
      this.#try(item, "format", () => String(item.format!(value as never)));
    return own ?? plainText(item, value, this.#words);
  }

  /** The text beside a read-only row, an action or a sub-menu. */
  read(item: PlainItem): string {
    const { value } = item;
    if (typeof value !== "function") return String(value ?? "");
    this.hasReadLiveValue = true;
    return this.#try(item, "value", (name) => {
      const result: unknown = value.call(item);
      if (isNothing(result)) return "";
      if (typeof result === "string" || typeof result === "number") return String(result);
      // Nobody else would handle its rejection, which would end the process.
      if (isPromise(result)) result.then(undefined, () => {});
      throw invalid(`${name}()`, "a string, a number or nothing, and never a promise", result);
    }) ?? UNKNOWN;
  }

  #try(
    item: MenuItem | PlainItem,
    key: string,
    call: (name: string) => string,
  ): string | undefined {
    const name = `menu: ${describe(item.label)}: ${key}`;
    try {
      const text = call(name);
      this.#failures.clear(item);
      return text;
    } catch (error) {
      this.#failures.report(item, name, error);
    }
  }
}
