import type { KeyEvent, KeySource, StopListening } from "../../core/keys.ts";
import { invalid } from "../../core/validate.ts";

/** Keys that a test or a preview presses. They do not cross the wire, so any model has them. */
export class SimulatedKeys implements KeySource {
  readonly #listeners = new Set<(event: KeyEvent) => void>();

  listen(emit: (event: KeyEvent) => void): StopListening {
    this.#listeners.add(emit);
    return () => void this.#listeners.delete(emit);
  }

  emit(type: KeyEvent["type"], key: string): void {
    if (typeof key !== "string" || key === "") {
      throw invalid(`${type}: key`, `a key's name, such as "up"`, key);
    }
    for (const listener of [...this.#listeners]) listener({ key, type });
  }
}
