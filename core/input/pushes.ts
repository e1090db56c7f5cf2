import type { KeyEvent } from "../keys.ts";
import type { Source } from "./source.ts";

/** Presses that are never released, such as a barcode reader's, must not pile up. */
const MAX_PUSHES = 256;

/** The listeners, as far as a push needs them. */
export interface Audience<L> {
  /** Offers an event to the listeners in their order, and adds each one that heard it to `heard`. */
  offer(event: KeyEvent, heard?: Set<L>): void;
  /** Gives an event to one listener, unless it has stopped listening. */
  tell(listener: L, event: KeyEvent): void;
}

/**
 * The keys of one source that are down, each with the listeners that heard its press. This is the
 * one place that decides who hears a repeat or a release, and that makes up for a lost release.
 */
export class Pushes<L> {
  readonly #audience: Audience<L>;
  readonly #source: Pick<Source, "releases">;
  readonly #takers = new Map<string, Set<L>>();
  /** What the events so far show of a source that does not state whether it sends releases. */
  #sendsReleases?: boolean;

  constructor(audience: Audience<L>, source: Pick<Source, "releases">) {
    this.#audience = audience;
    this.#source = source;
  }

  deliver(event: KeyEvent): void {
    if (event.type === "press") return this.#press(event);
    const takers = this.#takers.get(event.key);
    // A test or a program may send a repeat or a release with no press before it.
    if (!takers) return this.#audience.offer(event);
    if (event.type === "repeat") {
      for (const taker of takers) this.#audience.tell(taker, event);
    } else {
      this.#sendsReleases = true;
      this.#release(event.key);
      this.#takers.delete(event.key);
    }
  }

  /** Releases every key that may be down. Nobody hears the rest of those pushes, if it comes. */
  releaseAll(): void {
    for (const key of [...this.#takers.keys()]) {
      if (this.#releases(key) !== false) this.#release(key);
    }
  }

  /** Gives listeners that are about to end the release of each key that is known to be down. */
  releaseFor(isEnding: (listener: L) => boolean): void {
    for (const key of [...this.#takers.keys()]) {
      if (this.#releases(key)) this.#release(key, isEnding);
    }
  }

  #press(event: KeyEvent): void {
    const { key } = event;
    if (this.#takers.has(key)) {
      // Either the last release was lost, or this source sends none.
      this.#sendsReleases ??= false;
      if (this.#releases(key)) this.#release(key);
    } else if (this.#takers.size >= MAX_PUSHES) {
      this.#takers.delete(this.#takers.keys().next().value!);
    }
    const takers = new Set<L>();
    this.#takers.set(key, takers);
    this.#audience.offer(event, takers);
  }

  #releases(key: string): boolean | undefined {
    return this.#source.releases?.(key) ?? this.#sendsReleases;
  }

  #release(key: string, isMeant: (listener: L) => boolean = () => true): void {
    const event = Object.freeze({ key, type: "release" as const });
    const takers = this.#takers.get(key);
    for (const taker of takers ?? []) {
      if (isMeant(taker) && takers!.delete(taker)) this.#audience.tell(taker, event);
    }
  }
}
