import type { Clock } from "./clock.ts";

/** Something that happened to a key. */
export interface KeyEvent {
  /**
   * The key's name. The usual ones are `"up"`, `"down"`, `"left"`, `"right"`, `"enter"` and
   * `"back"`; a profile or a source may name others.
   */
  readonly key: string;
  /**
   * One push is a press, repeats while the key is held, and a release. Whoever hears the press hears
   * the rest, and nobody else does. A knob's steps, and the keys of some keypads, are presses only.
   */
  readonly type: "press" | "repeat" | "release";
  /** Set on a step of a `rotaryEncoder` that is being turned fast. */
  readonly fast?: true;
  /** Set on a `"back"` that is a terminal's Backspace, which erases where a text is being edited. */
  readonly erases?: true;
}

/** When a listener hears keys. */
export interface KeyListenerOptions {
  /** It hears each key before any layer does, and keeps it by returning `true`. Default: false. */
  readonly first?: boolean;
}

/** What a display gives to a source of keys. */
export interface KeySourceContext {
  /** The time that the display runs on. */
  readonly clock: Clock;
  /**
   * Says that the source has broken. The display reports the error, releases the keys that were
   * down, stops the source and starts it again.
   */
  fail(error: unknown): void;
}

/** Makes a source of keys stop, and release what it holds. */
export type StopListening = () => void | Promise<void>;

/** A source of keys, for the `inputs` option. It holds nothing until somebody listens. */
export interface KeySource {
  /**
   * Called when the display gets its first listener. Call `emit` for each event, and return a
   * function that stops, which is called when the last listener has gone or the display closes.
   * Closing waits 5 s at most for a source that is still starting or stopping.
   */
  listen(
    emit: (event: KeyEvent) => void,
    context: KeySourceContext,
  ): StopListening | PromiseLike<StopListening>;
}
