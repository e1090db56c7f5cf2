import { LIMITS } from "./limits.ts";

/** Counts the memory that all clients hold together, so that no number of them can fill the heap. */
export class Budget {
  #bytes = 0;

  /**
   * Counts one holder's change from `before` to `after` bytes. It returns false, and counts nothing,
   * if there is no room. A small holder always has room, so greedy ones lock nobody out.
   */
  resize(before: number, after: number): boolean {
    const bytes = this.#bytes - before + after;
    if (after > before && after > LIMITS.assuredBytes && bytes > LIMITS.sharedBytes) return false;
    this.#bytes = bytes;
    return true;
  }
}
