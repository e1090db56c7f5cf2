import { toSvg } from "../../../devices/glass/pictures.ts";
import type { Mirror } from "../types.ts";

/** How long a viewer waits for a change. Bun ends a request that is silent for 10 s. */
const WAIT_MS = 8000;

/** The most viewers that wait at one time. */
export const MAX_VIEWERS = 64;

/** One picture of the display. */
export interface Frame {
  /** Differs from that of every other picture, those of an earlier run included. */
  readonly tag: string;
  readonly lines: readonly string[];
  readonly svg: string;
}

/**
 * The newest picture of a display. Each viewer asks for the next when it is ready for one, so a
 * slow viewer skips pictures and nothing is queued. Nothing is drawn while nobody looks.
 */
export class Frames {
  readonly #source: Mirror;
  readonly #run = Math.random().toString(36).slice(2);
  readonly #viewers = new Set<() => void>();
  #frame?: Frame;
  #count = 0;
  #isStale = true;

  constructor(source: Mirror) {
    this.#source = source;
    source.onChange(() => {
      // The picture is made later, so that the drawing call does not wait for it.
      if (!this.#isStale && this.#viewers.size > 0) setTimeout(() => this.newest());
      this.#isStale = true;
    });
  }

  get isFull(): boolean {
    return this.#viewers.size >= MAX_VIEWERS;
  }

  newest(): Frame {
    if (this.#frame && !this.#isStale) return this.#frame;
    this.#isStale = false;
    const svg = toSvg(this.#source, { scale: 6 });
    if (svg === this.#frame?.svg) return this.#frame;
    this.#frame = { tag: `${this.#run}-${++this.#count}`, lines: this.#source.lines(), svg };
    for (const wake of [...this.#viewers]) wake();
    return this.#frame;
  }

  /** Resolves when the picture changes, the viewer has gone or it has waited long enough. */
  change(gone: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        gone.removeEventListener("abort", wake);
        this.#viewers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, gone.aborted ? 0 : WAIT_MS);
      gone.addEventListener("abort", wake);
      this.#viewers.add(wake);
    });
  }
}
