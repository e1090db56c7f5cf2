const MAX_ENTRIES = 4096;

/**
 * A cache that a display can keep for months. It is emptied only between texts, so that equal
 * parts of one long text are always shared.
 */
export class Memo<T> {
  readonly #values = new Map<string, T>();

  get(key: string, make: () => T): T {
    let value = this.#values.get(key);
    if (value === undefined) this.#values.set(key, value = make());
    return value;
  }

  /** Forgets everything if it holds more than `most` entries. */
  trim(most = MAX_ENTRIES): void {
    if (this.#values.size > most) this.#values.clear();
  }
}
