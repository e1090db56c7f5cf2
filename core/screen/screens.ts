import { EMPTY_SLOT, type Slot } from "../glyphs/allocator.ts";
import type { Bitmap } from "../glyphs/bitmap.ts";
import { slotCountOf } from "../glyphs/slot_codes.ts";
import type { Profile } from "../profile/profile.ts";
import { BLANK, type Cell } from "../text/charset.ts";
import {
  type Caret,
  cursorAt,
  type DeviceState,
  LOST_CURSOR,
  type Modes,
  OUR_MODES,
  type Settings,
  UNKNOWN,
} from "./device_state.ts";
import type { Loan } from "./layer_history.ts";
import type { Effect } from "./protocol.ts";
import type { Cover, Sharing } from "./share_slots.ts";

/** What the program has asked for, with its layers flattened. */
export interface Wanted {
  /** Undefined where a cell is to be left alone. */
  readonly cells: readonly (Cell | undefined)[];
  /** How many cells a row has. */
  readonly cols: number;
  /** The layers that are among those cells, the lowest first. */
  readonly layers?: readonly Cover[];
  /** The program's own pictures, by grapheme. */
  readonly glyphs: ReadonlyMap<string, Bitmap>;
  /** False if no glyph slot may be written. */
  readonly mayLoadGlyphs: boolean;
  readonly settings: Settings;
  /** Where a visible cursor belongs. */
  readonly caret: Caret;
  readonly modes: Modes;
}

/** What the device has been sent. The functions below return a new value and change nothing. */
export interface Shown extends DeviceState {
  /** The byte in each cell, or `UNKNOWN`. */
  readonly codes: readonly number[];
  /** For each cell, the glyph slots that it may show. Only a native command leaves several. */
  readonly shows: readonly (readonly number[])[];
  /** How many slots there are. If that is `Infinity`, `slots` grows as they are needed. */
  readonly slotCount: number;
  readonly slots: readonly Slot[];
  /** How the slots were shared out, if the screen has pictures. */
  readonly sharing?: Sharing;
  /** How they were shared before each layer that is on the screen. */
  readonly loans?: readonly Loan[];
  /** True if `codes` are only what the device ought to show, so that all must be sent again. */
  readonly isStale: boolean;
}

/** What a cell with a character of the ROM shows. */
export const NO_SLOTS: readonly number[] = [];

/** A device that has just been opened, of which nothing is known. */
export function unknownScreen(profile: Profile): Shown {
  const cellCount = profile.cols * profile.rows;
  const slotCount = slotCountOf(profile);
  return {
    codes: new Array(cellCount).fill(UNKNOWN),
    shows: new Array(cellCount).fill(NO_SLOTS),
    slotCount,
    slots: slotCount === Infinity ? [] : new Array(slotCount).fill(EMPTY_SLOT),
    cursor: LOST_CURSOR,
    modes: OUR_MODES,
    settings: {},
    isStale: true,
  };
}

/**
 * The screen after a set-up, which follows a fault: nothing that was sent before is trusted.
 * Each glyph keeps its slot, so that the repaint cannot be seen.
 */
export function afterSetUp(shown: Shown, modes: Modes, settings: Settings): Shown {
  const slots = shown.slots.map((slot) => ({ ...slot, loaded: false }));
  return { ...shown, slots, modes, settings, cursor: LOST_CURSOR, isStale: true };
}

/** The screen after the device has cleared it and put its cursor at `origin`. */
export function afterClear(shown: Shown, origin: number): Shown {
  return {
    ...shown,
    codes: shown.codes.map(() => BLANK.code),
    shows: shown.shows.map(() => NO_SLOTS),
    cursor: cursorAt(origin),
    isStale: false,
  };
}

/** The cells whose picture changes because a native command overwrites their glyph slot. */
export function cellsShowing(shown: Shown, slots: readonly number[] = []): number[] {
  return shown.shows.flatMap((shows, cell) =>
    shows.some((slot) => slots.includes(slot)) ? [cell] : []
  );
}

/** The screen after a native command. */
export function afterEffect(shown: Shown, effect: Effect): Shown {
  if (effect.forgets) {
    return afterSetUp({ ...shown, codes: shown.codes.map(() => UNKNOWN) }, shown.modes, {});
  }
  const { cells = [], doubts = [], defines = [], caret = shown.cursor } = effect;
  const codes = [...shown.codes];
  const shows = [...shown.shows];
  const mayShow = [...new Set([...effect.shows ?? [], ...effect.isInexact ? shows.flat() : []])];
  for (const cell of [...cells, ...doubts, ...cellsShowing(shown, defines)]) codes[cell] = UNKNOWN;
  for (const cell of cells) shows[cell] = mayShow;
  return {
    ...shown,
    codes,
    shows,
    slots: shown.slots.map((slot, index) =>
      defines.includes(index) ? { lastUsed: slot.lastUsed, loaded: true, native: true } : slot
    ),
    cursor: effect.losesCursor ? LOST_CURSOR : caret,
    modes: effect.modes ?? shown.modes,
    settings: { ...shown.settings, ...effect.settings },
  };
}
