// The contract of a device plug-in. It is public and kept for ever, so add to it only what is optional.
import type { CursorState } from "../contracts/emulator.ts";
import type { Capability, Profile, ProfileSpec, Wire } from "../profile/profile.ts";

/** A wire that a plug-in can be on. */
export type DeviceWire = Exclude<Wire, "parallel">;

/** What a plug-in can do beyond text. Each needs a method of its driver. */
export type DeviceCapability = Extract<
  Capability,
  "backlight" | "contrast" | "brightness" | "color" | "outputs" | "keypad"
>;

/** What `defineDevice` takes: a profile's fields, with up to 16 rows and no `protocol`. */
export interface DeviceSpec<
  W extends DeviceWire = DeviceWire,
  C extends DeviceCapability = DeviceCapability,
  O extends object = object,
> extends Omit<ProfileSpec<"plug-in", W, C>, "protocol" | "quirks" | "chip" | "lights"> {
  /** The plug-in's own fields. Its driver and its emulator find them in `profile.options`. */
  readonly options?: O;
}

/** What a driver works with. It may use the wire only while one of its methods runs. */
export interface DriverContext<O extends object = object> {
  /** The profile in use, with any changes that the program made to it. */
  readonly profile: Profile & { readonly options: O };
  /** The most bytes that one `send` takes. It is `Infinity` on a serial line. */
  readonly maxMessageBytes: number;
  /** Settles once the bytes have left the wire. On I²C they are one message. */
  send(bytes: readonly number[] | Uint8Array): Promise<void>;
  /**
   * Gives `count` bytes, or fewer once `timeoutMs` has passed. On I²C it reads one message at once.
   * It gives no bytes where the transport cannot read.
   */
  receive(count: number, timeoutMs: number): Promise<Uint8Array>;
  /** Waits on the display's clock, which `memory()` skips. */
  sleep(ms: number): Promise<void>;
  /** The time on that clock, in milliseconds. */
  now(): number;
}

/** The picture of one cell on a device of dots. */
export interface DotCell {
  /** Eight rows from the top, of five bits each. Bit 4 is the leftmost dot. */
  readonly rows: readonly number[];
  /** It is a piece of a bar, a line or a big digit, and should fill the gap to its neighbour. */
  readonly joins: boolean;
}

/** A key of the device that went down or came up. `profile.keypad.keys` gives its name. */
export interface KeyChange {
  /** The device's own number for the key. */
  readonly code: number;
  /** True for a press, and false for a release. */
  readonly isDown: boolean;
}

/** The commands of `lcd.native`, by their names. */
export type NativeCommands = Readonly<Record<string, (...args: never[]) => unknown>>;

/**
 * The methods of a driver. Each may return a promise, and calls never overlap. One that throws, or
 * takes more than five seconds beside its sends and its longest `sleep`, is a fault: the SDK
 * reports it, opens the transport again, and calls `setUp`.
 */
export interface DeviceDriver<N extends NativeCommands = NativeCommands> {
  /**
   * Gets in step with a device in any state, such as half-way through a command. `clear` asks for
   * a blank screen. After a fault it runs with `clear` false, and then everything is sent again.
   * If the driver has `backlight`, this must not switch the light on.
   */
  setUp(options: { readonly clear: boolean }): unknown;
  /** For a device with a ROM: shows bytes from a cell on. They never pass the row's end. */
  write?(row: number, col: number, codes: readonly number[]): unknown;
  /** Beside `write`: makes the code `slot` show eight rows of five bits. */
  defineGlyph?(slot: number, rows: readonly number[]): unknown;
  /** For a device of dots, in place of those two: shows pictures from a cell on, within its row. */
  draw?(row: number, col: number, cells: readonly DotCell[]): unknown;
  /** Switches the light. On a display that lights itself, off darkens the dots. */
  backlight?(on: boolean): unknown;
  /** Sets the contrast, from 0 to `limits.contrast`. */
  contrast?(level: number): unknown;
  /** Sets the brightness, from 0 to `limits.brightness`. It must not light a dark display. */
  brightness?(level: number): unknown;
  /** Sets the light's colour, from 0 to 255 each. It must not light a dark display. */
  color?(red: number, green: number, blue: number): unknown;
  /** For the capability `"outputs"`: switches an output. The first is 1. */
  output?(output: number, on: boolean): unknown;
  /** For the capability `"keypad"`: what the keys have done since the last call. */
  readKeys?(): readonly KeyChange[] | Promise<readonly KeyChange[]>;
  /**
   * Beside `write`: places the cursor and sets its style, or hides it if both styles are false.
   * While it shows, this follows each frame. On a device of dots the SDK draws the cursor itself.
   */
  cursor?(cursor: CursorState): unknown;
  /** Asked once a second. Give true after a restart, and the SDK calls `setUp` and repaints. */
  needsSetUp?(): boolean | Promise<boolean>;
  /**
   * The commands of `lcd.native`. They must leave the screen as it is. `doctor` prints the result
   * of one that is named `identify`.
   */
  readonly native?: N;
  /** Bytes that the device takes for commands. `write` never gets one; a glyph stands in. */
  readonly reservedCodes?: readonly number[];
  /** How many unchanged cells are cheaper to send again than to start a new run. Default: 4. */
  readonly jumpCost?: number;
}

/** What an emulator works with. */
export interface EmulatorContext<O extends object = object> {
  /** The profile of the device. */
  readonly profile: Profile & { readonly options: O };
  /** An object that outlasts each loss of power, for what the device keeps in flash. */
  readonly saved: Record<string, unknown>;
  /** Notes a rule of the device that the driver broke. `checkDevice` fails on it. */
  report(violation: string): void;
  /** The time in milliseconds. It is NaN for an emulator that was made without a clock. */
  now(): number;
}

/** A model of the device that has just got power. The SDK reads its fields when it needs them. */
export interface DeviceEmulator {
  /** Takes bytes from the wire: one at a time on a serial line, and a whole message on I²C. */
  feed(bytes: Uint8Array): void;
  /** What a cell shows: a byte of the ROM, or eight rows of five bits for a glyph or for dots. */
  cellAt(row: number, col: number): number | readonly number[];
  /** For a panel that lights its own dots: all of them, as rows of `#` and `.`, for pictures. */
  dots?(): readonly string[];
  /** The code in a cell, which for a glyph is its slot. Without it, every glyph reads as 0. */
  codeAt?(row: number, col: number): number;
  /** Gives up to `count` bytes that the device has to say, and forgets them. */
  read?(count: number): readonly number[] | Uint8Array;
  /** A finger presses or releases a key. */
  setKey?(change: KeyChange): void;
  /** Whether it is lit. Default: true. */
  readonly backlight?: boolean;
  /** The contrast, on the scale of the driver's `contrast`. */
  readonly contrast?: number;
  /** The brightness, on the scale of the driver's `brightness`. */
  readonly brightness?: number;
  /** The light's red, green and blue. */
  readonly color?: readonly [red: number, green: number, blue: number];
  /** Each output, the first at index 0. */
  readonly outputs?: readonly boolean[];
  /** The red and the green of each LED beside the screen, from the top, from 0 to 1. */
  readonly leds?: readonly (readonly [red: number, green: number])[];
  /** The cursor of a device with a ROM. */
  readonly cursor?: CursorState;
  /** How many commands have written memory that wears out. */
  readonly eepromWrites?: number;
}

/** The code of a plug-in. */
export interface DeviceCode<O extends object = object, N extends NativeCommands = NativeCommands> {
  /** Makes a driver for one display. It may return a promise, so as to load its code on demand. */
  driver(context: DriverContext<O>): DeviceDriver<N> | Promise<DeviceDriver<N>>;
  /** Makes a model of the device, for `memory()`, the previews and `checkDevice`. */
  emulator?(context: EmulatorContext<O>): DeviceEmulator;
}

/** What `defineDevice` returns: a profile like any other, which carries its code. */
export interface DeviceProfile<
  W extends DeviceWire = DeviceWire,
  C extends DeviceCapability = DeviceCapability,
  O extends object = object,
  N extends NativeCommands = NativeCommands,
> extends Profile<"plug-in", W, C> {
  /** The plug-in's own fields. */
  readonly options: O;
  /** Its driver and its emulator. */
  readonly plugIn: DeviceCode<O, N>;
}
