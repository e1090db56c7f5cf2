import type { ConnectionState } from "../connection/connection.ts";
import type { GlyphBitmap } from "../glyphs/bitmap.ts";
import type { KeyEvent, KeyListenerOptions } from "../keys.ts";
import type { Capability, Offered, Profile } from "../profile/profile.ts";
import type { MotionOptions, Row } from "../scene/parts.ts";
import type { Align } from "../text/layout.ts";
import type { Snapshot } from "./snapshot.ts";

/** How the cursor shows. */
export type CursorStyle = "off" | "underline" | "block" | "both";

/** The chainable calls of every display and layer. Rows and columns count from 0, row first. */
export interface DrawingCalls<C extends Capability> {
  /** Blanks the screen and moves the cursor home. */
  clear(): Chain<C>;
  /** Moves the cursor to the top left. */
  home(): Chain<C>;
  /** Moves the cursor. */
  at(row: number, col: number): Chain<C>;
  /** Writes text at the cursor. */
  write(text: string | number | null | undefined | false): Chain<C>;
  /** Replaces one row with text or parts, padded or cut to fit. The cursor stays. */
  line(row: number, text: Row, options?: { align?: Align }): Chain<C>;
  /** Replaces the screen with rows, or with a string that has line breaks. The cursor stays. */
  show(rows: Row | readonly Row[], options?: { align?: Align }): Chain<C>;
  /** Gives a character a picture of its own, wherever it is or will be on the screen. */
  glyph(char: string, bitmap: GlyphBitmap): Chain<C>;
  /** Shows or hides the cursor. */
  cursor(style: CursorStyle): Chain<C>;
  /** Sets the device up again and repaints, with no visible blank. */
  refresh(): Chain<C>;
}

/** The chainable calls that need a capability. */
export interface SettingCalls<C extends Capability> {
  /** Switches the light. With `minutes`, it stays on for that long. */
  backlight(on: boolean, options?: { minutes?: number }): Chain<C>;
  /** Sets the contrast, from 0 to the profile's limit, usually 255. Higher is darker. */
  contrast(level: number): Chain<C>;
  /** Sets the backlight's brightness, from 0 to the profile's limit, usually 255. */
  brightness(level: number): Chain<C>;
  /** Sets the backlight's colour. Each level runs from 0 to 255. */
  color(red: number, green: number, blue: number): Chain<C>;
  /** Switches an output. Outputs count from 1, as printed on the board. */
  gpo(output: number, on: boolean): Chain<C>;
}

/** The chainable calls that some capabilities allow. */
export type Calls<C extends Capability> =
  & DrawingCalls<C>
  & Pick<
    SettingCalls<C>,
    | Extract<Offered<C>, "backlight" | "contrast" | "brightness" | "color">
    | (C extends "outputs" ? "gpo" : never)
  >;

/**
 * Calls that take effect together, awaited or not. It resolves once its content, or newer
 * content, has been sent. A bad argument rejects it, and nothing of it takes effect.
 */
export type Chain<C extends Capability = never> = Promise<void> & Calls<C>;

/** How a marquee moves, and when it ends. */
export interface MarqueeOptions extends MotionOptions {
  /** Ends after this many passes, back at the start. Default: never. */
  readonly loops?: number;
  /** Ends it where it stands. */
  readonly signal?: AbortSignal;
}

/**
 * A row that scrolls. It resolves once it has ended. During an outage it rejects, as any drawing
 * does, and scrolls once the display is back.
 */
export interface Marquee extends Promise<void> {
  /** Ends it where it stands. */
  stop(): void;
}

/** What a display and a layer both have, beside their chainable calls. */
export interface Surface {
  /** Characters in a row. */
  readonly cols: number;
  /** Rows. */
  readonly rows: number;
  /** Scrolls text through a row until something else draws there. Text that fits stands still. */
  marquee(
    row: number,
    text: string | number | null | undefined | false,
    options?: MarqueeOptions,
  ): Marquee;
  /** How many cells the widest line of the text takes on this display. */
  measure(text: string | number): number;
  /**
   * Calls `listener` for each key event, until the returned function is called. The top layer
   * hears an event first. If its listener returns `true`, nothing beneath that layer hears it.
   * A key's repeats and release go to the listeners that heard its press, and to no others.
   */
  onKey(listener: (event: KeyEvent) => unknown, options?: KeyListenerOptions): () => void;
  /** Like `onKey`, but `listener` gets the key's name, once for each push. */
  onPress(listener: (key: string) => unknown, options?: KeyListenerOptions): () => void;
  /** The key events from now on, for `for await`. It ends on closing. */
  keys(): AsyncIterableIterator<KeyEvent>;
  /** Calls back once after `ms`, unless the returned function or closing cancels that. */
  after(ms: number, callback: () => unknown): () => void;
  /** Calls back every `ms`, until the returned function is called or this closes. */
  every(ms: number, callback: () => unknown): () => void;
}

/** The box of a layer, and how long it stays. */
export interface LayerOptions {
  /** Its top row. Default: 0. */
  readonly row?: number;
  /** Its left column. Default: 0. */
  readonly col?: number;
  /** Its height. Default: down to the last row. */
  readonly rows?: number;
  /** Its width. Default: up to the last column. */
  readonly cols?: number;
  /** It closes by itself this long after its first drawing, or after a call on it is refused. */
  readonly ms?: number;
}

/** A box with its own coordinates, which covers what is beneath it from its first drawing on. */
export interface Layer extends Surface, DrawingCalls<never>, AsyncDisposable {
  /** Resolves once it has closed, by itself, by `close()` or with its display. */
  readonly closed: Promise<void>;
  /** Shows what is beneath again, and ends its listeners and timers. It never rejects. */
  close(): Promise<void>;
}

/** What every display has beside its chainable calls. */
export interface DisplayBase<P extends Profile = Profile> extends Surface, AsyncDisposable {
  /** The profile in use. */
  readonly profile: P;
  /** Whether the device can be reached. */
  readonly state: ConnectionState;
  /** Calls `listener` on each change of `state`, until the returned function is called. */
  onStateChange(listener: (state: ConnectionState) => void): () => void;
  /** Makes a layer on top of all earlier ones. Throws if its box does not fit the screen. */
  layer(options?: LayerOptions): Layer;
  /** Presses and releases a key, as a keypad would. */
  press(key: string): void;
  /** The wanted screen as text, layers included. It is right while the display is gone too. */
  lines(): string[];
  /** The wanted screen as the device's codes and glyphs, with its cursor and light. */
  snapshot(): Snapshot;
  /** Calls `listener` when the wanted screen has changed, until the returned function is called. */
  onChange(listener: () => void): () => void;
  /** Hands an error to `onError`, for code that runs functions of the program's. */
  reportError(error: unknown): void;
  /**
   * Finishes what is queued and releases the wire. Pop-ups and menus go, and the text beneath them
   * stays up. `clear` leaves a blank screen, and `show` leaves those rows and nothing else.
   */
  close(options?: { clear?: boolean; show?: Row | readonly Row[] }): Promise<void>;
}
