import type { GlyphBitmap } from "../../core/glyphs/bitmap.ts";
import type { CharsetName } from "../../core/profile/profile.ts";
import type { Transport } from "../../core/contracts/transport.ts";
import type { Emulator } from "../../core/contracts/emulator.ts";

/** How the emulated device is connected. */
export interface MemoryOptions {
  /** For a Matrix Orbital module. Default: the first of the profile's interfaces. */
  readonly wire?: "i2c" | "serial";
  /** For an HD44780: the bus's width. R/W and the backlight are always wired. Default: 4. */
  readonly bits?: 4 | 8;
  /** For an HD44780: paces by the busy flag. Default: false. */
  readonly busyFlag?: boolean;
  /** The ROM that the device really has, to see what a wrong profile does. */
  readonly charset?: CharsetName;
  /** Pictures of your own, so that `lines()` can name them. */
  readonly glyphs?: Readonly<Record<string, GlyphBitmap>>;
  /** False keeps no record for `bytes()`, for a program that runs for long. Default: true. */
  readonly record?: boolean;
  /** With `"manual"`, marquees, refreshes and reconnects move only by `advance`. Default: `"real"`. */
  readonly timers?: "real" | "manual";
}

/**
 * A transport with an emulated device on it, which keeps its state from one opening to the next.
 * On an HD44780 that is wired to pins, faults count pulses of E in place of bytes.
 */
export interface MemoryTransport extends Transport<never> {
  /** The device. It exists from the first opening on. */
  readonly emulator: Emulator;
  /** What the display shows. */
  lines(): string[];
  /** All the bytes that have reached the device. Empty for an HD44780 that is wired to pins. */
  bytes(): Uint8Array;
  /** Empties the record behind `bytes()`. */
  clearBytes(): void;
  /**
   * Calls `listener` after each transfer that changed the text, the dots, the cursor, the light or
   * a setting, until the returned function is called.
   */
  onChange(listener: () => void): () => void;
  /**
   * Presses a key, on any model. Only the display's present listeners hear it. To press a key of
   * the model's own keypad, whose code the device sends, use `emulator.pressKey`.
   */
  press(key: string): void;
  /** Repeats a key, as holding it does. */
  repeat(key: string): void;
  /** Releases a key. */
  release(key: string): void;
  /** Lets time pass at once, and resolves when all that was due by then has happened. */
  advance(ms: number): Promise<void>;

  /** Takes `after` more bytes (default 0), then refuses `count` (default 1). The host sees it. */
  refuse(options?: { after?: number; count?: number }): void;
  /** Takes `after` more bytes (default 0), then loses one. The host cannot see it. */
  dropByte(options?: { after?: number }): void;
  /** Takes the device away. */
  unplug(): void;
  /** Brings it back, freshly powered up unless it had `keptPower`. */
  plug(options?: { keptPower?: boolean }): void;
  /** Switches the device off and on. The host cannot see it. */
  powerCycle(): void;
  /** Makes the device this many times slower than nominal. 1.42 is an HD44780 at 190 kHz. */
  slow(factor: number): void;
  /** Holds each reply back for this long; `Infinity` loses them. */
  delayReplies(ms: number): void;
  /** Calls off refusals, drops, slowness and delays. It does not plug the device in. */
  clearFaults(): void;
}
