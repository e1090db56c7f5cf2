import type { Cancel } from "../connection/background.ts";
import type { KeyEvent, KeySource } from "../keys.ts";
import { invalid, MAX_DELAY_MS } from "../validate.ts";
import { type RunnerParts, SourceRunner } from "./source_runner.ts";

const TYPES: readonly unknown[] = ["press", "repeat", "release"];

/** What a keyboard works with. */
export interface KeyboardParts extends Omit<RunnerParts, "emit"> {
  /** Calls a listener, and reports what it throws. */
  callSafely(what: string, callback: () => unknown): unknown;
  /** Runs work that was set off from outside the program. */
  fromOutside(work: () => void): void;
}

interface Listener {
  /** The height of the layer that it belongs to, or 0 for the display. */
  readonly height: number;
  hear(event: KeyEvent): unknown;
}

/** Passes the events of all sources to the listeners, and runs the sources while there are any. */
export class Keyboard {
  readonly #parts: KeyboardParts;
  readonly #runners: readonly SourceRunner[];
  /** The top layer's come first. The array is replaced rather than changed. */
  #listeners: readonly Listener[] = [];
  #letProcessExit?: Cancel;

  constructor(sources: readonly KeySource[], parts: KeyboardParts) {
    this.#parts = parts;
    const emit = (event: KeyEvent): void => parts.fromOutside(() => this.deliver(event));
    this.#runners = sources.map((source) => new SourceRunner(source, { ...parts, emit }));
  }

  listen(height: number, hear: Listener["hear"]): Cancel {
    const listener = { height, hear };
    this.#setListeners([...this.#listeners, listener].sort((a, b) => b.height - a.height));
    return () => this.#setListeners(this.#listeners.filter((other) => other !== listener));
  }

  /** A listener that is added meanwhile does not hear the event, nor does one that is removed. */
  deliver(given: KeyEvent): void {
    if (typeof given?.key !== "string" || !TYPES.includes(given.type)) {
      const shape = `{ key: string, type: "press", "repeat" or "release" }`;
      return this.#parts.report(invalid("A key event", shape, given));
    }
    const event = Object.freeze({ key: given.key, type: given.type });
    let lowest = 0;
    for (const listener of this.#listeners) {
      if (listener.height < lowest || !this.#listeners.includes(listener)) continue;
      const keeps = this.#parts.callSafely("A key listener", () => listener.hear(event));
      if (keeps === true) lowest = listener.height;
    }
  }

  /** Drops the listeners, and resolves once every source has released what it holds. */
  async close(): Promise<void> {
    this.#setListeners([]);
    await Promise.all(this.#runners.map((runner) => runner.close()));
  }

  #setListeners(listeners: readonly Listener[]): void {
    this.#listeners = listeners;
    if (listeners.length > 0) {
      this.#letProcessExit ??= this.#parts.background.repeat(MAX_DELAY_MS, (done) => done(), true);
    } else {
      this.#letProcessExit?.();
      this.#letProcessExit = undefined;
    }
    // The count is read each time, since a source may emit, and so change it, as it starts.
    for (const runner of this.#runners) runner.setWanted(this.#listeners.length > 0);
  }
}
