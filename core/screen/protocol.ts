import type { Clock } from "../clock.ts";
import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Capability, Profile } from "../profile.ts";
import type { Charset } from "../text/charset.ts";
import type { Link } from "../transport.ts";

/** Stands for a cell's code, or the cursor's cell, where the host cannot know it. */
export const UNKNOWN = -1;

/** What the planner asks of a device. Cells count row by row from 0. */
export type Command =
  | { type: "modes" | "clear" | "home" | "left" | "right" }
  | { type: "move"; cell: number }
  | { type: "text"; codes: number[] }
  | { type: "glyph"; slot: number; bitmap: Bitmap }
  | { type: "cursor"; underline: boolean; block: boolean }
  | { type: "backlight"; on: boolean; minutes: number }
  | { type: "contrast" | "brightness"; level: number }
  | { type: "output"; output: number; on: boolean };

/** How a device's cursor travels, and what each way of moving it costs, in any one unit. */
export interface Terrain {
  /** Every cell, in the order that needs the fewest jumps. */
  readonly order: readonly number[];
  /** For each cell, where writing it leaves the cursor. */
  readonly next: readonly number[];
  /** Where clear and home leave the cursor. */
  readonly origin: number;
  /** `Infinity` rules a command out. `step` is one cell left or right. */
  readonly costs: Readonly<Record<"write" | "move" | "home" | "step" | "clear", number>>;
}

/** The backlight; `until` is the clock time at which it goes out. */
export interface Light {
  readonly on: boolean;
  readonly until?: number;
}

/** State beside the cells. What is undefined is left as the device has it. */
export interface Settings {
  underline?: boolean;
  block?: boolean;
  backlight?: Light;
  contrast?: number;
  brightness?: number;
}

/** What a native command does to the state that the SDK tracks. */
export interface Effect {
  /** Cells that it draws on, which are left alone from then on. */
  cells?: readonly number[];
  /** The glyph slots that those cells may show now, one bit a slot. */
  shows?: number;
  /** Set where some of those cells may in fact be as they were. */
  inexact?: boolean;
  /** Cells that some firmware blanks as well, which are repainted. */
  doubts?: readonly number[];
  /** The glyph slots that it overwrites, one bit a slot. */
  defines?: number;
  /** Where it leaves the cursor, if it moves it. */
  cursor?: number;
  /** Settings that it changes. */
  settings?: Settings;
  /** The device may have ignored earlier commands and must be set up again. */
  repaint?: boolean;
}

/** A native call with checked arguments, ready to be queued. */
export interface NativeCommand<T = unknown> {
  /** The rows that it may draw on, one bit a row; marquees there end. */
  readonly rows?: number;
  /** It works from the cursor, which must first be where the program put it. */
  readonly usesCursor?: boolean;
  /** Asked just before `run`, with the cursor's cell. */
  effect?(cursor: number): Effect;
  run(): Promise<T>;
}

/** One protocol's encoder, with the little state that it needs. It outlives any one link. */
export interface Driver {
  readonly terrain: Terrain;
  /** False where the light is a separate wire that is not connected. */
  readonly hasBacklight: boolean;
  /** A native command has changed a mode that drawing depends on. */
  readonly modesChanged: boolean;
  /** What the device has been told to ignore. */
  readonly locked: { readonly drawing: boolean; readonly settings: boolean };
  /** Gets in step from any state and sets the modes. Blanks nothing unless `clear` is set. */
  setUp(clear: boolean): Promise<void>;
  send(commands: readonly Command[]): Promise<void>;
}

/** What a driver works with. */
export interface DriverContext<L extends Link = Link> {
  readonly profile: Profile;
  readonly charset: Charset;
  readonly clock: Clock;
  /** The link of the moment. */
  link(): L;
}

/** How one native method checks its arguments and what it needs of the profile. */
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
export interface ProtocolFamily<D extends Driver = Driver> {
  readonly linkKind: Link["kind"];
  /** Whether a byte can be sent as text. */
  isText(code: number): boolean;
  createDriver(context: DriverContext): D;
  readonly native: Readonly<Record<string, NativeMethod<D>>>;
}
