import type { Cancel } from "../connection/background.ts";
import type { KeyEvent, KeyListenerOptions } from "../keys.ts";
import { checkBoolean, checkFunction, checkOptions, invalid, MAX_DELAY_MS } from "../validate.ts";
import { Backlog } from "./backlog.ts";
import type { KeyStream } from "./key_stream.ts";
import { type Audience, Pushes } from "./pushes.ts";
import type { Source } from "./source.ts";
import { type RunnerParts, SourceRunner } from "./source_runner.ts";

const TYPES: readonly unknown[] = ["press", "repeat", "release"];

/** The rank of a listener with `first`, which is above every layer. */
const FIRST = Number.MAX_SAFE_INTEGER;

/** What a keyboard works with. */
export interface KeyboardParts extends Pick<RunnerParts, "clock" | "background" | "report"> {
  /** Calls a listener, and reports what it throws. */
  callSafely(what: string, callback: () => unknown): unknown;
  /** Runs work that was set off from outside the program. */
  fromOutside(work: () => void): void;
}

interface Listener {
  /** The z-index of the layer that it belongs to, or 0 for the display. */
  readonly layer: number;
  /** Higher ranks hear a key first, and can keep it from lower ones. */
  readonly rank: number;
  /** True if the program gets the event only later, through a promise. */
  readonly isDeferred?: boolean;
  hear(event: KeyEvent): unknown;
}

/** Passes the events of all sources to the listeners, and runs the sources while there are any. */
export class Keyboard {
  readonly #parts: KeyboardParts;
  readonly #backlog: Backlog;
  readonly #pushes: Pushes<Listener>[] = [];
  readonly #runners: readonly SourceRunner[];
  readonly #audience: Audience<Listener> = {
    offer: (event, heard) => this.#offer(event, heard),
    tell: (listener, event) => this.#tell(listener, event),
  };
  /** The highest rank comes first. The array is replaced rather than changed. */
  #listeners: readonly Listener[] = [];
  #letProcessExit?: Cancel;

  constructor(sources: readonly Source[], parts: KeyboardParts) {
    this.#parts = parts;
    this.#backlog = new Backlog(parts.clock, parts.background, () => this.#listeners.length > 0);
    const isPreview = sources.some((source) => source.isPreview);
    this.#runners = sources.map((source) => this.#runnerFor(source, isPreview));
  }

  /** Checks the arguments of `onKey`, and returns what starts the listening. */
  onKey(layer: number, listener: Listener["hear"], options?: KeyListenerOptions): () => Cancel {
    const rank = checkListener("onKey", layer, listener, options);
    return () => this.#listen({ layer, rank, hear: listener });
  }

  /** The same for `onPress`. */
  onPress(
    layer: number,
    listener: (key: string) => unknown,
    options?: KeyListenerOptions,
  ): () => Cancel {
    const rank = checkListener("onPress", layer, listener, options);
    return () =>
      this.#listen({ layer, rank, hear: ({ key, type }) => type === "press" && listener(key) });
  }

  /** Listens for a stream, whose reader gets each event through a promise. */
  feed(layer: number, stream: KeyStream): Cancel {
    const hear = (event: KeyEvent): void => stream.push(event);
    return this.#listen({ layer, rank: layer, hear, isDeferred: true });
  }

  /** Presses and releases a key for the program. */
  press(key: string): void {
    const pushes = new Pushes(this.#audience, {});
    pushes.deliver(Object.freeze({ key, type: "press" }));
    pushes.deliver(Object.freeze({ key, type: "release" }));
  }

  /** Call this just before a layer closes, or with no layer before the display does. */
  releaseHeldKeys(layer?: number): void {
    for (const pushes of this.#pushes) {
      pushes.releaseFor((listener) => layer === undefined || listener.layer === layer);
    }
  }

  /** Drops the listeners, and resolves once every source has released what it holds. */
  async close(): Promise<void> {
    this.#setListeners([]);
    await Promise.all(this.#runners.map((runner) => runner.close()));
  }

  #runnerFor(source: Source, isPreview: boolean): SourceRunner {
    const { fromOutside, report } = this.#parts;
    const pushes = new Pushes(this.#audience, source);
    this.#pushes.push(pushes);
    const inTurn = (isPress: boolean, work: () => void): void =>
      source.isByHand ? fromOutside(work) : this.#backlog.add(isPress, () => fromOutside(work));
    return new SourceRunner(source, {
      ...this.#parts,
      isPreview,
      releaseAll: () => inTurn(false, () => pushes.releaseAll()),
      emit(given) {
        if (typeof given?.key !== "string" || !TYPES.includes(given.type)) {
          const shape = `{ key: string, type: "press", "repeat" or "release" }`;
          return report(invalid("A key event", shape, given));
        }
        const { key, type, fast, erases } = given;
        const event = Object.freeze({
          key,
          type,
          ...fast === true && { fast },
          ...erases === true && { erases },
        });
        inTurn(type === "press", () => pushes.deliver(event));
      },
    });
  }

  #listen(listener: Listener): Cancel {
    if (this.#listeners.length === 0) this.#backlog.wake();
    this.#setListeners([...this.#listeners, listener].sort((a, b) => b.rank - a.rank));
    return () => this.#setListeners(this.#listeners.filter((other) => other !== listener));
  }

  /** A listener that is added meanwhile does not hear the event, nor does one that is removed. */
  #offer(event: KeyEvent, heard?: Set<Listener>): void {
    let lowest = 0;
    for (const listener of this.#listeners) {
      if (listener.rank < lowest) return;
      if (this.#tell(listener, event) === true) lowest = listener.rank;
      heard?.add(listener);
    }
  }

  #tell(listener: Listener, event: KeyEvent): unknown {
    if (!this.#listeners.includes(listener)) return;
    const result = this.#parts.callSafely("A key listener", () => listener.hear(event));
    // The program may answer this event by listening anew, once a promise has resolved.
    if (listener.isDeferred || !this.#listeners.includes(listener)) this.#backlog.pause();
    return result;
  }

  #setListeners(listeners: readonly Listener[]): void {
    this.#listeners = listeners;
    if (listeners.length > 0) {
      this.#letProcessExit ??= this.#parts.background.repeat(MAX_DELAY_MS, (done) => done(), true);
    } else {
      this.#letProcessExit?.();
      this.#letProcessExit = undefined;
    }
    // A source may emit as it starts, and a listener may then stop, so the count is read each time.
    for (const runner of this.#runners) runner.setWanted(this.#listeners.length > 0);
  }
}

/** Returns the listener's rank. */
function checkListener(
  call: string,
  layer: number,
  listener: (...args: never[]) => unknown,
  options: KeyListenerOptions | undefined,
): number {
  checkFunction(`${call}: listener`, listener);
  const { first = false } = checkOptions(call, options, ["first"]);
  return checkBoolean(`${call}: first`, first) ? FIRST : layer;
}
