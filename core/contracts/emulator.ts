import type { GlyphBitmap } from "../glyphs/bitmap.ts";
import type { Profile } from "../profile/profile.ts";

/** What `emulator` takes beside the profile. */
export interface EmulatorOptions {
  /** The time in microseconds. Without it no delay is checked and no timer runs out. */
  readonly nowUs?: () => number;
  /** The wire of a Matrix Orbital module. On `"i2c"` it needs pauses and routed replies. */
  readonly wire?: "i2c" | "serial";
  /** The I²C clock, which times the bytes of `i2cWrite`. Default: 100000. */
  readonly busHz?: number;
  /** Pictures of your own, so that `lines()` can name them. */
  readonly glyphs?: Readonly<Record<string, GlyphBitmap>>;
}

/** The cursor as the display has it. */
export interface CursorState {
  /** Its row, or -1 if it is off the screen. */
  readonly row: number;
  /** Its column, or -1 if it is off the screen. */
  readonly col: number;
  /** The underline is on. */
  readonly underline: boolean;
  /** The blinking block is on. */
  readonly block: boolean;
}

/** What every emulated device shows. */
export interface EmulatorBase {
  /** The model. */
  readonly profile: Profile;
  /** The screen as text. A custom glyph reads as the character that it pictures, or else as `▒`. */
  lines(): string[];
  /** The character code in each cell, by row. */
  codes(): number[][];
  /** The eight rows of pixels in a cell, as numbers from 0 to 31, without the cursor. */
  bitmap(row: number, col: number): number[];
  /** The whole screen as rows of `#` and `.`, five a cell, without the cursor. */
  pixels(): string[];
  /** On a panel that lights its own dots: all of them as rows of `#` and `.`, gaps included. */
  readonly dots?: readonly string[];
  /** The cursor. */
  readonly cursor: CursorState;
  /** Whether the backlight is lit. */
  readonly backlight: boolean;
  /** The backlight's red, green and blue, from 0 to 255 each, where software sets them. */
  readonly color?: readonly [red: number, green: number, blue: number];
  /** Each output, first at index 0. */
  readonly outputs: readonly boolean[];
  /** The red and the green of each LED beside the screen, from the top, from 0 to 1. */
  readonly leds?: readonly (readonly [red: number, green: number])[];
  /** The contrast, where software sets it. */
  readonly contrast: number | undefined;
  /** The brightness, where software sets it. */
  readonly brightness: number | undefined;
  /** How many commands have written EEPROM. */
  readonly eepromWrites: number;
  /** Whether it is still working on the last thing that it got. */
  readonly busy: boolean;
  /** The rules that the host broke, up to the first 1,000. */
  readonly violations: readonly string[];
  /** How many times slower than nominal it works. 1.42 is an HD44780 at 190 kHz. */
  slowness: number;
  /** Switches it off and on. Only EEPROM survives. */
  powerCycle(): void;
  /** Holds down a key of the model's own keypad, by its name in the profile. */
  pressKey(key: string): void;
  /** Lets go of such a key. */
  releaseKey(key: string): void;
}

/** An emulated device that is fed with bytes: a Matrix Orbital module, or any other but an HD44780. */
export interface MatrixOrbitalEmulator extends EmulatorBase {
  /** Tells the two kinds of emulator apart. The device's command set is `profile.protocol`. */
  readonly protocol: "matrix-orbital";
  /** Takes bytes from the wire. A command may span calls. For a plug-in on I²C it is one message. */
  feed(bytes: Iterable<number>): void;
  /** Removes and returns what it has sent, answers and keys alike, or the first `count` bytes of that. */
  takeReply(count?: number): Uint8Array;
  /** Its 7-bit I²C address. */
  readonly address: number;
  /** How brightly its keys are lit, from 0 to 255, where they have a light. */
  readonly keyLight?: number;
  /** Its modes, and its lock level. */
  readonly modes: Readonly<{ wrap: boolean; scroll: boolean; remember: boolean; lock: number }>;
}

/** The levels on an HD44780's pins. */
export interface Pins {
  /** RS: true for data. */
  readonly rs: boolean;
  /** R/W: true to read. Default: false. */
  readonly rw?: boolean;
  /** E, one bit a controller. */
  readonly enable: number;
  /** D7..D0, or undefined if the host does not drive them. A 4-bit bus is the upper four. */
  readonly data: number | undefined;
  /** The backlight's switch. Default: as it was. */
  readonly light?: boolean;
}

/** An emulated panel with an HD44780 or a relative. */
export interface Hd44780Emulator extends EmulatorBase {
  /** Tells the two kinds of emulator apart. */
  readonly protocol: "hd44780";
  /** Takes the new levels of all pins. */
  setPins(pins: Pins): void;
  /**
   * Takes one write transaction, for a panel that is on I²C itself and for Adafruit's plate.
   * Returns whether anything acknowledged the address. The bus's time is added to `nowUs`.
   */
  i2cWrite(address: number, bytes: Iterable<number>): boolean;
  /** Takes one read transaction. Returns undefined if nothing acknowledged the address. */
  i2cRead(address: number, count: number): Uint8Array | undefined;
  /** What it drives on D7..D0 during a read. */
  readonly output: number | undefined;
  /** The modes of its first controller. */
  readonly modes: Readonly<{
    bits: 4 | 8;
    lines: 1 | 2;
    tallFont: boolean;
    display: boolean;
    increment: boolean;
    autoShift: boolean;
    shift: number;
  }>;
}

/** The emulator for a protocol. */
export type EmulatorFor<P extends Profile["protocol"]> = P extends "hd44780" ? Hd44780Emulator
  : MatrixOrbitalEmulator;

/** An emulated device of any protocol. */
export type Emulator = MatrixOrbitalEmulator | Hd44780Emulator;

/** Makes an emulated device, just powered up. */
export type EmulatorClass = new (profile: Profile, options: EmulatorOptions) => Emulator;
