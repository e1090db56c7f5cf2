// The pictures that the program has loaded with native commands. The SDK may borrow their slots,
// and a fault may wipe them, so it keeps the commands and runs them again when they are needed.
import type { Caret, Modes } from "./device_state.ts";
import type { NativeCommand } from "./protocol.ts";
import type { Shown } from "./screens.ts";

/** A native command that fills glyph slots. */
export interface GlyphLoad {
  readonly command: NativeCommand;
  /** A command that uses the cursor may fill only a part of a slot. These two say which. */
  readonly caret: Caret;
  readonly modes: Modes;
  readonly slots: readonly number[];
}

/** The loads with one more at their end, and without those that it overwrites. */
export function withLoad(loads: readonly GlyphLoad[], load: GlyphLoad): GlyphLoad[] {
  const placeOf = ({ caret, modes, slots }: GlyphLoad): string =>
    JSON.stringify([caret, modes, slots]);
  const isOverwritten = (old: GlyphLoad): boolean =>
    load.command.usesCursor
      ? old.command.usesCursor === true && placeOf(old) === placeOf(load)
      : old.slots.every((slot) => load.slots.includes(slot));
  return [...loads.filter((old) => !isOverwritten(old)), load];
}

/** The loads to run again, in order, so that the `needed` slots hold the program's pictures. */
export function missingLoads(
  loads: readonly GlyphLoad[],
  needed: Iterable<number>,
  { slots }: Shown,
): GlyphLoad[] {
  const missing = new Set(
    [...needed].filter((slot) => !slots[slot]?.native || !slots[slot].loaded),
  );
  return loads.filter((load) => {
    if (!load.slots.some((slot) => missing.has(slot))) return false;
    // A load may fill other slots too, and so undo later loads.
    for (const slot of load.slots) missing.add(slot);
    return true;
  });
}
