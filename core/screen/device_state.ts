/** Stands for a cell's code, or for a cell's number, that the host cannot know. */
export const UNKNOWN = -1;

/** A place for the cursor: a cell that the SDK chose, or an address that a native command chose. */
export type Caret =
  | { readonly kind: "ours"; readonly cell: number }
  | { readonly kind: "native"; readonly address: number };

/** Where the device's cursor stands. Only the protocol can read a native address. */
export type Cursor =
  | { readonly kind: "unknown" }
  /** `wasMovedBack` is true if the SDK has moved the cursor away, and has then brought it back. */
  | Caret & { readonly wasMovedBack?: boolean };

/** The cursor after a fault, or after a command that leaves it where the manual does not say. */
export const LOST_CURSOR: Cursor = { kind: "unknown" };

/** The cursor at a cell, which may be `UNKNOWN`. */
export function cursorAt(cell: number): Cursor {
  return cell === UNKNOWN ? LOST_CURSOR : { kind: "ours", cell };
}

/** Whether the cursor is known to stand at the caret. */
export function standsAt(cursor: Cursor, caret: Caret): boolean {
  if (caret.kind === "ours") return cursor.kind === "ours" && cursor.cell === caret.cell;
  return cursor.kind === "native" && cursor.address === caret.address;
}

/**
 * The modes that native commands have changed, under names that the protocol chooses.
 * A mode that is missing is as the SDK sets it.
 */
export type Modes = Readonly<Record<string, number>>;

/** Every mode as the SDK sets it. */
export const OUR_MODES: Modes = {};

/** The modes after some changes. A value of 0 or false gives a mode back to the SDK. */
export function withModes(modes: Modes, changes: Record<string, number | boolean>): Modes {
  const entries = Object.entries({ ...modes, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value).map(([name, to]) => [name, +to]));
}

/** Whether two sets of modes are equal. */
export function sameModes(a: Modes, b: Modes): boolean {
  return a === b || Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);
}

/** The backlight. `until` is the clock time at which it goes out. Lights are compared by identity. */
export interface Light {
  readonly on: boolean;
  readonly until?: number;
}

/** The backlight, on for good. */
export const LIGHT_ON: Light = { on: true };

/** The backlight, off. */
export const LIGHT_OFF: Light = { on: false };

/** The light that is on from `now` for some minutes, or for good if they are 0. */
export function lightFor(minutes: number, now: number): Light {
  return minutes === 0 ? LIGHT_ON : { on: true, until: now + minutes * 60_000 };
}

/** Red, green and blue, each from 0 to 255. */
export type Color = readonly [red: number, green: number, blue: number];

/** The settings of a device. One that is undefined is left as the device has it. */
export interface Settings {
  readonly underline?: boolean;
  readonly block?: boolean;
  readonly backlight?: Light;
  readonly contrast?: number;
  readonly brightness?: number;
  readonly color?: Color;
}

/** What the host knows of a device, apart from its cells and glyphs. Drivers keep no copy of it. */
export interface DeviceState {
  readonly cursor: Cursor;
  readonly modes: Modes;
  readonly settings: Settings;
}
