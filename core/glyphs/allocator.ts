import type { Bitmap } from "./bitmap.ts";

/** One of a device's glyph slots, as the host knows it. */
export interface Slot {
  /** The picture that the SDK put there. */
  readonly bitmap?: Bitmap;
  /** That picture is a piece of a bar, line or big digit. */
  readonly joins?: boolean;
  /** The device is known to hold it still. */
  readonly loaded: boolean;
  /** A native command filled it. The program may still want it, so it is reused last. */
  readonly native: boolean;
  /** Greater for a slot that was shown more recently. */
  readonly lastUsed: number;
}

/** A slot that nothing has been put in. */
export const EMPTY_SLOT: Slot = { loaded: false, native: false, lastUsed: 0 };

/** How the slots are in use, by their numbers. */
export interface SlotUse {
  /** Shown by cells that this frame must not disturb. */
  readonly held: ReadonlySet<number>;
  /** Shown by some cell now, each with a picture that such a cell wants next. */
  readonly shown: ReadonlyMap<number, Bitmap | undefined>;
  /** Some cells were left by an earlier program, and may show any slot. */
  readonly hasStrangers: boolean;
}

/** Shares out the glyph slots for one frame: first come, first served. */
export class Allocator {
  readonly #slots: readonly Slot[];
  readonly #use: SlotUse;
  readonly #granted = new Set<Bitmap>();
  /** Pictures in slots that cannot be changed, which therefore cost nothing. */
  readonly #held = new Set<Bitmap | undefined>();
  readonly #isUnlimited: boolean;
  #left: number;
  #taken = 0;

  /** If `count` is `Infinity`, `slots` lists those that have been used so far. */
  constructor(slots: readonly Slot[], use: SlotUse, count = slots.length) {
    this.#isUnlimited = count === Infinity;
    this.#left = count;
    this.#slots = slots;
    this.#use = use;
    for (const index of use.held) {
      if (index >= count) continue;
      this.#held.add(slots[index]?.bitmap);
      this.#left--;
    }
  }

  /** How many more pictures can be granted. */
  get left(): number {
    return this.#left;
  }

  /** How many slots have been granted or reserved. */
  get taken(): number {
    return this.#taken;
  }

  /** The pictures that cells show now. */
  get visible(): Set<Bitmap> {
    return new Set([...this.#use.shown.keys()].flatMap((slot) => this.#slots[slot]?.bitmap ?? []));
  }

  /** Whether a picture can be shown without taking another slot. */
  has(bitmap: Bitmap): boolean {
    return this.#granted.has(bitmap) || this.#held.has(bitmap);
  }

  /** Gives a picture a slot, if one is left. */
  grant(bitmap: Bitmap): void {
    if (!this.has(bitmap)) {
      if (this.#left === 0) return;
      this.#left--;
      this.#taken++;
    }
    this.#granted.add(bitmap);
  }

  /** Keeps up to `count` slots out of this frame's sharing, and returns how many it kept. */
  reserve(count: number): number {
    const kept = Math.max(0, Math.min(count, this.#left));
    this.#left -= kept;
    this.#taken += kept;
    return kept;
  }

  /** The slot of each granted picture. One that is in a slot already stays there. */
  assign(): Map<Bitmap, number> {
    const slots = this.#slots;
    const { held, shown, hasStrangers } = this.#use;
    const assigned = new Map<Bitmap, number>();
    const free: number[] = [];
    slots.forEach(({ bitmap }, index) => {
      if (bitmap !== undefined && this.#granted.has(bitmap)) assigned.set(bitmap, index);
      // Where there is always another slot, none is taken from a cell that shows it.
      else if (!held.has(index) && !(this.#isUnlimited && shown.has(index))) free.push(index);
    });
    free.sort((a, b) =>
      +slots[a].native - +slots[b].native || +shown.has(a) - +shown.has(b) ||
      slots[a].lastUsed - slots[b].lastUsed ||
      // Programs fill slots from 0 upwards, so the top ones are the least likely to be on screen.
      (hasStrangers ? b - a : a - b)
    );
    // If slots that are on screen must be used, a picture takes the one that its cell shows.
    // That cell then need not be written at all.
    const hidden = free.filter((index) => !shown.has(index) && !slots[index].native).length;
    if (this.#granted.size - assigned.size > hidden) {
      for (const index of [...free]) {
        const next = shown.get(index);
        if (next === undefined || slots[index].native) continue;
        if (!this.#granted.has(next) || assigned.has(next)) continue;
        assigned.set(next, index);
        free.splice(free.indexOf(index), 1);
      }
    }
    let unused = slots.length;
    for (const bitmap of this.#granted) {
      if (assigned.has(bitmap)) continue;
      while (held.has(unused)) unused++;
      assigned.set(bitmap, free.shift() ?? unused++);
    }
    return assigned;
  }
}
