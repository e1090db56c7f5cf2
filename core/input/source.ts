import type { KeyEvent, KeySource, KeySourceContext, StopListening } from "../keys.ts";

/** What the library's own sources of keys get, beyond what is public. */
export interface SourceContext extends KeySourceContext {
  /** True if the display is a preview, whose keyboard stands in for buttons that are not there. */
  readonly isPreview: boolean;
  /** Releases the source's keys that are down, because their real releases may never be seen. */
  releaseAll(): void;
}

/** A source of keys, with the facts that only the library's own sources state. */
export interface Source extends KeySource {
  /** Whether a release follows each press of this key. */
  releases?(key: string): boolean;
  /** True if a test sends the events, which are then delivered before `emit` returns. */
  readonly isByHand?: boolean;
  /** True for the keyboard of a preview. */
  readonly isPreview?: boolean;
  /** How long it goes on after the last listener, for a source that misses keys while it restarts. */
  readonly lingerMs?: number;
  listen(
    emit: (event: KeyEvent) => void,
    context: SourceContext,
  ): StopListening | PromiseLike<StopListening>;
}
