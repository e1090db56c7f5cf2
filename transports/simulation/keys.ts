import type { Source } from "../../core/input/source.ts";
import type { KeyEvent, StopListening } from "../../core/keys.ts";
import { invalid } from "../../core/validate.ts";

/** Keys that a test or a preview presses. They do not cross the wire, so any model has them. */
export class SimulatedKeys implements Source {
  readonly isByHand = true;
  readonly #listeners = new Set<(event: KeyEvent) => void>();
  /** The keys that went down while nobody listened. Nobody hears the rest of those pushes. */
  readonly #unheard = new Set<string>();

  /** A test may send a press alone, so no release is ever made up for it. */
  releases(): boolean {
    return false;
  }

  listen(emit: (event: KeyEvent) => void): StopListening {
    this.#listeners.add(emit);
    return () => void this.#listeners.delete(emit);
  }

  emit(type: KeyEvent["type"], key: string): void {
    if (typeof key !== "string" || key === "") {
      throw invalid(`${type}: key`, `a key's name, such as "up"`, key);
    }
    if (type !== "press" && this.#unheard.has(key)) {
      if (type === "release") this.#unheard.delete(key);
      return;
    }
    if (type === "press" && this.#listeners.size === 0) this.#unheard.add(key);
    else this.#unheard.delete(key);
    for (const listener of [...this.#listeners]) listener({ key, type });
  }
}
