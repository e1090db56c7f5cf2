import type { Clock } from "../clock.ts";
import type { LcdError } from "../errors.ts";
import type { Bitmap } from "../glyphs/bitmap.ts";
import type { KeyEvent } from "../keys.ts";
import type { Capability, Profile } from "../profile/profile.ts";
import type { Typesetter } from "../text/typesetter.ts";
import type { Link, Transport } from "../contracts/transport.ts";
import type { Caret, Color, DeviceState, Modes, Settings } from "./device_state.ts";

/** What the planner asks of a device. Cells are numbered row by row, from 0. */
export type Command =
  | { type: "clear" | "home" | "left" | "right" }
  | { type: "move"; cell: number }
  /** Puts the cursor back at an address that a native command chose. */
  | { type: "return"; address: number }
  /** Changes the modes, which may move the cursor. */
  | { type: "modes"; from: Modes; to: Modes }
  | { type: "text"; codes: number[] }
  | { type: "glyph"; slot: number; bitmap: Bitmap; joins?: boolean }
  | { type: "cursor"; underline: boolean; block: boolean }
  | { type: "backlight"; on: boolean; minutes: number }
  | { type: "contrast" | "brightness"; level: number }
  | { type: "color"; color: Color }
  | { type: "output"; output: number; on: boolean };

/** What the planner must know of a device: how its cursor travels, and what that costs. */
export interface CostModel {
  /** Every cell, in the order that needs the fewest jumps. */
  readonly order: readonly number[];
  /** For each cell, the cell where writing it leaves the cursor, or `UNKNOWN`. */
  readonly next: readonly number[];
  /** The cell where clear and home leave the cursor. */
  readonly origin: number;
  /** Costs in any one unit. `step` is one cell left or right. `Infinity` rules a command out. */
  readonly costs: Readonly<Record<"write" | "move" | "home" | "step" | "clear", number>>;
  /** True if each run of text is sent with its place, wherever the last frame left the cursor. */
  readonly addressesEachRun?: boolean;
  /** The native modes under which text would land in the wrong cells. */
  readonly hinderingModes: readonly string[];
}

/** What a native command does to the state that the SDK tracks. */
export interface Effect {
  /** The cells that it draws on. The SDK leaves them alone from then on. */
  readonly cells?: readonly number[];
  /** The glyph slots that those cells may show now. */
  readonly shows?: readonly number[];
  /** True if some of those cells may still show what any cell showed before. */
  readonly isInexact?: boolean;
  /** Cells that some firmware changes as well. The next frame repaints them. */
  readonly doubts?: readonly number[];
  /** The glyph slots that it overwrites. */
  readonly defines?: readonly number[];
  /** Where the next native write lands, if the command changes that. */
  readonly caret?: Caret;
  /** True if the device's cursor may now stand anywhere. */
  readonly losesCursor?: boolean;
  /** All the native modes, as it leaves them. */
  readonly modes?: Modes;
  /** The settings that it changes. */
  readonly settings?: Settings;
  /** True if the device must be set up and repainted afterwards. */
  readonly repaint?: boolean;
  /** True if it may have changed anything, so that the next frame sends everything again. */
  readonly forgets?: boolean;
}

/** The state in which a batch of commands finds the device. */
export interface ScreenState extends DeviceState {
  /** The byte in each cell, or `UNKNOWN`. */
  readonly codes: readonly number[];
}

/** The state in which a native command finds the device. */
export interface NativeState extends ScreenState {
  /** Where a native write lands. With `usesCursor`, the device's cursor stands there. */
  readonly caret: Caret;
  /** True if the SDK has just had to bring the cursor back to the caret. */
  readonly wasMovedBack: boolean;
}

/** An output or a native call whose arguments have been checked. */
export interface NativeCommand<T = unknown> {
  /** True if it works from the cursor, which must first be where the program left it. */
  readonly usesCursor?: boolean;
  /** Asked just before `run`. The effect counts only if `run` succeeds. */
  effect?(before: NativeState): Effect;
  run(before: NativeState): Promise<T>;
  /** A sentence for the error, on what the device holds after `run` has failed. */
  afterFailure?(error: LcdError): string | undefined;
}

/** The keys of a display that must be asked for them. */
export interface Keypad {
  /** The pause between two polls. */
  readonly pollMs: number;
  /** True while the device sends each key unasked, so that a poll can wait for a byte to come. */
  readonly sendsKeys?: boolean;
  /** True while a held key needs polls to repeat it. */
  readonly isRepeating?: boolean;
  /**
   * Returns the events since the last poll. It takes its turn in the queue, so it never overlaps
   * other work on the link. `isFirst` is true for the first poll after nobody was listening.
   */
  poll(isFirst: boolean, before: DeviceState): Promise<readonly KeyEvent[]>;
}

/** What a driver is to leave behind when it sets a device up. */
export interface SetUp {
  /** True to blank the screen. Otherwise nothing on it may blink. */
  readonly clear: boolean;
  /** True on a link that was opened since the last set-up. The device may be starting up. */
  readonly isNewLink: boolean;
  /** The native modes to put back. */
  readonly modes: Modes;
  /** The wanted settings, for a set-up that cannot avoid touching some. */
  readonly settings: Settings;
}

/** Turns commands into one protocol's bytes. It is made before the first link, and outlives it. */
export interface Driver {
  readonly costModel: CostModel;
  /** The native modes that stay as they are when the program draws. */
  readonly lastingModes: readonly string[];
  /** True if the device keeps its settings in EEPROM, so that sending them again would wear it. */
  readonly savesSettings?: boolean;
  /** False where the light is a separate wire that is known not to be connected. */
  readonly hasBacklight: boolean;
  /** False where the board that was found has a light of one colour. */
  readonly hasColors?: boolean;
  /** What the device has been told to ignore. */
  readonly locked?: { readonly drawing: boolean; readonly settings: boolean };
  /** True while the device waits for the rest of a command that only this driver can complete. */
  readonly isMidCommand?: boolean;
  readonly keypad?: Keypad;
  /** Asked once a second. If it gives true, the device is set up again and repainted. */
  needsSetUp?(): Promise<boolean>;
  /** Gets in step with a device in any state. Returns the settings that this has sent. */
  setUp(wanted: SetUp): Promise<Settings>;
  /** Sends commands to a device that is in the state `before`. */
  send(commands: readonly Command[], before: ScreenState): Promise<void>;
}

/** What a driver works with. */
export interface DriverContext<L extends Link = Link> {
  readonly profile: Profile;
  readonly typesetter: Typesetter;
  readonly clock: Clock;
  /** True if the program has set `refreshMs`, and so wants to hear of faults that are silent. */
  readonly isRefreshed?: boolean;
  /** Only for telling whether a later display is on the same wire. */
  readonly transport: Transport;
  /** The open link. Throws while there is none, so call it only when about to send. */
  link(): L;
}

/** How one native method checks its arguments, and what it needs of the profile. */
export interface NativeMethod<D, A extends unknown[] = never[], T = unknown> {
  readonly needs?: readonly Capability[];
  prepare(driver: D, ...args: A): NativeCommand<T>;
}

/** A `NativeMethod` for each method of a public interface. */
export type NativeTable<D, Methods> = {
  readonly [K in keyof Methods]: Methods[K] extends (...args: infer A) => Promise<infer T>
    ? NativeMethod<D, A, T>
    : never;
};

/** Everything that a display needs to speak one protocol. */
export interface CommandSet<D extends Driver = Driver> {
  readonly linkKind: Link["kind"];
  /** Whether a byte can be sent as text. */
  isText(code: number): boolean;
  createDriver(context: DriverContext): D;
  readonly native: Readonly<Record<string, NativeMethod<D>>>;
  /** The names that `lcd.native` lists. Default: those of `native`. */
  readonly listedNative?: readonly string[];
  /** The profile to use, if the driver knows more of the device than the given one says. */
  readonly profile?: Profile;
}
