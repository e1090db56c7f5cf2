import { type Bitmap, SLOTS } from "./bitmap.ts";

/** One of a device's glyph slots, as the host knows it. */
export interface Slot {
  /** The picture that the SDK put there. */
  bitmap?: Bitmap;
  /** The device is known to hold it still. */
  loaded: boolean;
  /** A native command filled it, so that the program may mean to show it yet. */
  native: boolean;
  /** The number of the last frame that showed it. */
  lastUsed: number;
}

/** Who gets a slot first. */
export const Rank = { user: 0, widget: 1, text: 2 } as const;

/** A picture that a frame wants. */
export interface Need {
  readonly bitmap: Bitmap;
  rank: number;
  /** A cell that stays on screen shows it now. */
  staying: boolean;
  /** Its cells would read well without it. */
  dispensable: boolean;
  /** How many cells want it. */
  count: number;
}

/** How the slots are in use, one bit a slot. */
export interface SlotUse {
  /** Shown by cells that this frame must not disturb. */
  readonly held: number;
  /** Shown by any cell now. */
  readonly shown: number;
  /** Some cells were left by an earlier program, and may show any slot. */
  readonly strangers: boolean;
}

/** Gives slots to the most deserving pictures, leaving in place those that have one. */
export function allocate(
  needs: Iterable<Need>,
  slots: readonly Slot[],
  { held, shown, strangers }: SlotUse,
): Map<Bitmap, number> {
  const ranked = [...needs].sort((a, b) =>
    a.rank - b.rank || +b.staying - +a.staying || +a.dispensable - +b.dispensable ||
    b.count - a.count
  );
  const free = new Set<number>();
  for (let slot = 0; slot < SLOTS; slot++) if (!(held >> slot & 1)) free.add(slot);

  const assigned = new Map<Bitmap, number>();
  const newcomers: Bitmap[] = [];
  for (const { bitmap } of ranked) {
    const home = slots.findIndex((slot) => slot.bitmap === bitmap);
    const hasRoom = newcomers.length < free.size;
    if (home >= 0 && (hasRoom || held >> home & 1)) {
      assigned.set(bitmap, home);
      free.delete(home);
    } else if (hasRoom) {
      newcomers.push(bitmap);
    }
  }

  const candidates = [...free].sort((a, b) =>
    +slots[a].native - +slots[b].native || (shown >> a & 1) - (shown >> b & 1) ||
    slots[a].lastUsed - slots[b].lastUsed ||
    // Programs fill slots from 0 upwards, so the top ones are the least likely to be on screen.
    (strangers ? b - a : a - b)
  );
  newcomers.forEach((bitmap, index) => assigned.set(bitmap, candidates[index]));
  return assigned;
}
