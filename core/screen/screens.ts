import type { Slot } from "../glyphs/allocator.ts";
import { type Bitmap, slotBit, SLOTS } from "../glyphs/bitmap.ts";
import { type Effect, type Light, type Settings, UNKNOWN } from "./protocol.ts";
import { BLANK, type Cell } from "../text/charset.ts";
import type { Patch } from "./patch.ts";

/** The backlight, on for good. Lights are compared by identity. */
export const LIGHT_ON: Light = { on: true };

/** The backlight, off. */
export const LIGHT_OFF: Light = { on: false };

/** The light that is on from `now` for some minutes, or for good if they are 0. */
export function lightFor(minutes: number, now: number): Light {
  return minutes === 0 ? LIGHT_ON : { on: true, until: now + minutes * 60_000 };
}

/** What the program has asked for. */
export interface Wanted {
  /** Undefined where a cell is to be left alone. */
  readonly cells: (Cell | undefined)[];
  readonly glyphs: Map<string, Bitmap>;
  readonly settings: Settings;
  caret: number;
}

/** What the device has been sent. */
export interface Shown {
  codes: number[];
  /** For each cell, the slots that it may show, one bit a slot. */
  readonly shows: number[];
  readonly slots: Slot[];
  settings: Settings;
  cursor: number;
  /** `codes` are only what the device ought to show, so that every cell must be sent again. */
  stale: boolean;
  /** How many frames have been planned. */
  frame: number;
}

/** The two screens of a display that has just been opened. */
export function createScreens(cellCount: number, clear: boolean): [Wanted, Shown] {
  const wanted: Wanted = {
    cells: new Array(cellCount).fill(clear ? BLANK : undefined),
    glyphs: new Map(),
    settings: { underline: false, block: false },
    caret: 0,
  };
  const shown: Shown = {
    codes: new Array(cellCount).fill(UNKNOWN),
    shows: new Array(cellCount).fill(0),
    slots: Array.from({ length: SLOTS }, () => ({ loaded: false, native: false, lastUsed: 0 })),
    settings: {},
    cursor: UNKNOWN,
    stale: true,
    frame: 0,
  };
  return [wanted, shown];
}

/** Brings the wanted screen up to date. */
export function applyPatch(wanted: Wanted, patch: Patch, cols: number): void {
  const { cells } = wanted;
  const shift = patch.scrolls * cols;
  for (let cell = 0; cell < cells.length; cell++) {
    cells[cell] = patch.cells[cell] ?? (shift ? cells[cell + shift] ?? BLANK : cells[cell]);
  }
  for (const [key, bitmap] of patch.glyphs ?? []) wanted.glyphs.set(key, bitmap);
  Object.assign(wanted.settings, patch.settings);
  wanted.caret = patch.caret ?? wanted.caret;
}

/** Trusts nothing that was sent, but keeps each glyph in its slot so that a repaint is invisible. */
export function distrust(shown: Shown): void {
  shown.stale = true;
  shown.settings = {};
  shown.cursor = UNKNOWN;
  for (const slot of shown.slots) slot.loaded = false;
}

/** Notes that the device was cleared. */
export function noteClear(shown: Shown, cursor: number): void {
  shown.codes.fill(BLANK.code);
  shown.shows.fill(0);
  shown.cursor = cursor;
  shown.stale = false;
}

/** Notes what a native command did, so that the SDK neither undoes it nor relies on the past. */
export function applyEffect(wanted: Wanted, shown: Shown, effect: Effect): void {
  const { defines = 0, shows = 0 } = effect;
  const leaveAlone = (cell: number): void => {
    wanted.cells[cell] = undefined;
    shown.codes[cell] = UNKNOWN;
  };
  const couldMove = effect.inexact ? shown.shows.reduce((all, bits) => all | bits, 0) : 0;
  for (const cell of effect.cells ?? []) {
    leaveAlone(cell);
    shown.shows[cell] = shows | couldMove;
  }
  for (const cell of effect.doubts ?? []) shown.codes[cell] = UNKNOWN;
  wanted.cells.forEach((content, cell) => {
    // A cell that asks for the slot itself still shows what the program wants.
    if (content && shown.shows[cell] & defines && !slotBit(content.code)) leaveAlone(cell);
  });
  shown.slots.forEach((slot, index) => {
    if (defines >> index & 1) Object.assign(slot, { bitmap: undefined, native: true });
  });
  if (effect.cursor !== undefined) wanted.caret = shown.cursor = effect.cursor;
  Object.assign(wanted.settings, effect.settings);
  Object.assign(shown.settings, effect.settings);
}
