import type { KeyEvent } from "../keys.ts";

/** If the program stops reading, only this many of the newest events are kept for it. */
const MAX_UNREAD = 1024;

/** Key events for `for await`. It keeps those that come while the loop's body is busy. */
export class KeyStream implements AsyncIterableIterator<KeyEvent> {
  readonly #unread: KeyEvent[] = [];
  readonly #readers: ((result: IteratorResult<KeyEvent>) => void)[] = [];
  /** Undefined once it has ended. */
  #stopListening?: () => void;

  constructor(stopListening: () => void) {
    this.#stopListening = stopListening;
  }

  push(event: KeyEvent): void {
    const reader = this.#readers.shift();
    if (reader) reader({ done: false, value: event });
    else if (this.#unread.push(event) > MAX_UNREAD) this.#unread.shift();
  }

  /** Ends the stream after the events that it already holds. */
  end(): void {
    const stopListening = this.#stopListening;
    this.#stopListening = undefined;
    stopListening?.();
    for (const reader of this.#readers.splice(0)) reader({ done: true, value: undefined });
  }

  next(): Promise<IteratorResult<KeyEvent>> {
    const value = this.#unread.shift();
    if (value) return Promise.resolve({ done: false, value });
    if (!this.#stopListening) return Promise.resolve({ done: true, value: undefined });
    return new Promise((resolve) => this.#readers.push(resolve));
  }

  return(): Promise<IteratorResult<KeyEvent>> {
    this.#unread.length = 0;
    this.end();
    return this.next();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
