import type { Budget } from "../../model/budget.ts";
import { LIMITS } from "../../model/limits.ts";
import { tooMany } from "./replies.ts";

const NAMES = { screens: "screens", widgets: "widgets", menuItems: "menu items", keys: "keys" };

/** What a client can have many of. */
export type Kind = keyof typeof NAMES;

/** What each thing counts for, apart from its texts. */
const BYTES_EACH = 128;

/** Counts what one client keeps in the server. A change returns the refusal, if there is one. */
export class Allowance {
  readonly #counts: Record<Kind, number> = { screens: 0, widgets: 0, menuItems: 0, keys: 0 };
  readonly #budget: Budget;
  #bytes = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Counts one more thing, whose texts take `bytes`. */
  add(kind: Kind, bytes: number): string | undefined {
    if (this.#counts[kind] >= LIMITS[kind]) return tooMany(NAMES[kind], LIMITS[kind]);
    const refusal = this.resize(0, BYTES_EACH + bytes);
    if (!refusal) this.#counts[kind]++;
    return refusal;
  }

  remove(kind: Kind, bytes: number): void {
    this.#counts[kind]--;
    this.resize(BYTES_EACH + bytes, 0);
  }

  /** Counts a text that replaces another. */
  resize(oldBytes: number, newBytes: number): string | undefined {
    const bytes = this.#bytes - oldBytes + newBytes;
    if (bytes > LIMITS.storedBytes) return tooMany("bytes stored", LIMITS.storedBytes);
    if (!this.#budget.resize(this.#bytes, bytes)) {
      return tooMany("bytes stored by all clients", LIMITS.sharedBytes);
    }
    this.#bytes = bytes;
  }

  /** Gives back all that is still counted, for a client that has gone. */
  close(): void {
    this.resize(this.#bytes, 0);
  }
}
