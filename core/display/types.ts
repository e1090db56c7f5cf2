import type { LcdError } from "../errors.ts";
import type { GlyphBitmap } from "../glyphs/bitmap.ts";
import type { Capability, CharsetName, Profile } from "../profile.ts";
import type { Overflow } from "../screen/pen.ts";
import type { Align } from "../text/layout.ts";
import type { ConnectionState } from "./connection.ts";
import type { MarqueeOptions } from "./marquees.ts";

/** How the cursor shows. */
export type CursorStyle = "off" | "underline" | "block" | "both";

/** What `openDisplay` takes beside the profile and the transport. */
export interface OpenOptions {
  /** False leaves every cell alone until the program draws on it. Default: true. */
  readonly clear?: boolean;
  /** What `write` does at the edges. Default: `"wrap"`. */
  readonly overflow?: Overflow;
  /** The module's character ROM, if it is not the profile's. */
  readonly charset?: CharsetName;
  /** Sets up and repaints this often, for wires on which a fault cannot be seen. */
  readonly refreshMs?: number;
  /** Gets each failure that nobody awaits. Default: one warning for each fault. */
  readonly onError?: (error: LcdError) => void;
  /** Cancels the opening, and closes the display once it is open. */
  readonly signal?: AbortSignal;
}

/** The chainable calls of every display. Rows and columns count from 0, row first. */
export interface DrawingCalls<C extends Capability> {
  /** Blanks the screen and moves the cursor home. */
  clear(): Chain<C>;
  /** Moves the cursor to the top left. */
  home(): Chain<C>;
  /** Moves the cursor. */
  at(row: number, col: number): Chain<C>;
  /** Writes text at the cursor. */
  write(text: string): Chain<C>;
  /** Replaces one row, padded or cut to fit. The cursor stays. */
  line(row: number, text: string, options?: { align?: Align }): Chain<C>;
  /** Replaces the screen with rows, or with a string that has line breaks. The cursor stays. */
  show(rows: string | readonly string[], options?: { align?: Align }): Chain<C>;
  /** Gives a character a picture of its own, wherever it is or will be on the screen. */
  glyph(char: string, bitmap: GlyphBitmap): Chain<C>;
  /** Shows or hides the cursor. */
  cursor(style: CursorStyle): Chain<C>;
  /** Sets the device up again and repaints, with no visible blank. */
  refresh(): Chain<C>;
}

/** The chainable calls that need a capability. */
export interface SettingCalls<C extends Capability> {
  /** Switches the light; with `minutes`, on for that long. */
  backlight(on: boolean, options?: { minutes?: number }): Chain<C>;
  /** Sets the contrast, from 0 to 255. Higher is darker. */
  contrast(level: number): Chain<C>;
  /** Sets the backlight's brightness, from 0 to 255. */
  brightness(level: number): Chain<C>;
  /** Switches an output. Outputs count from 1, as printed on the board. */
  gpo(output: number, on: boolean): Chain<C>;
}

/** The chainable calls that some capabilities allow. */
export type Calls<C extends Capability> =
  & DrawingCalls<C>
  & Pick<
    SettingCalls<C>,
    Extract<C, "backlight" | "contrast" | "brightness"> | (C extends "outputs" ? "gpo" : never)
  >;

/**
 * Calls that take effect together, awaited or not. It resolves once its content, or newer
 * content, has left the wire. A bad argument rejects it, and nothing of it takes effect.
 */
export type Chain<C extends Capability = never> = Promise<void> & Calls<C>;

/** A row that scrolls. It resolves when it ends. */
export interface Marquee extends Promise<void> {
  /** Ends it where it stands. */
  stop(): void;
}

/** What every display has beside its chainable calls. */
export interface DisplayBase<P extends Profile = Profile> extends AsyncDisposable {
  /** The profile in use. */
  readonly profile: P;
  /** Characters in a row. */
  readonly cols: number;
  /** Rows. */
  readonly rows: number;
  /** Whether the device can be reached. */
  readonly state: ConnectionState;
  /** Calls `listener` on each change of `state`, until the returned function is called. */
  onStateChange(listener: (state: ConnectionState) => void): () => void;
  /** Scrolls text through a row until something else draws there. Text that fits stands still. */
  marquee(row: number, text: string, options?: MarqueeOptions): Marquee;
  /** How many cells the widest line of the text takes on this display. */
  measure(text: string): number;
  /** Finishes what is queued and releases the wire. The text stays up unless `clear` is set. */
  close(options?: { clear?: boolean }): Promise<void>;
}
