import { allocate, type Need, Rank } from "../glyphs/allocator.ts";
import { type Bitmap, distance, slotBit, toBitmap } from "../glyphs/bitmap.ts";
import { UNKNOWN } from "./device_state.ts";
import { BLANK } from "../text/charset.ts";
import type { Shown, Wanted } from "./screens.ts";

/** The wanted screen in the device's terms. */
export interface Target {
  /** The byte for each cell; `UNKNOWN` where it is left alone. */
  readonly codes: number[];
  /** The slot of each picture that got one. */
  readonly slots: ReadonlyMap<Bitmap, number>;
}

const EMPTY = toBitmap([]);

/** Shares out the glyph slots and picks a byte for every cell. */
export function chooseTarget(wanted: Wanted, shown: Shown): Target {
  const needs = new Map<Bitmap, Need>();
  const use = { held: 0, shown: 0, strangers: false };
  const pictures = wanted.cells.map((content, cell) => {
    use.shown |= shown.shows[cell];
    use.held |= content ? slotBit(content.code) : shown.shows[cell];
    use.strangers ||= !content;
    const own = content && wanted.glyphs.get(content.key);
    const bitmap = own ?? content?.bitmap;
    if (!content || bitmap === undefined) return;
    const rank = own ? Rank.user : content.widget ? Rank.widget : Rank.text;
    const need = needs.get(bitmap) ?? { bitmap, rank, staying: false, dispensable: true, count: 0 };
    need.rank = Math.min(need.rank, rank);
    need.staying ||= shown.slots[shown.codes[cell]]?.bitmap === bitmap;
    need.dispensable &&= content.dispensable === true;
    need.count++;
    needs.set(bitmap, need);
    return need;
  });

  const slots = needs.size > 0 ? allocate(needs.values(), shown.slots, use) : new Map();
  const codes = wanted.cells.map((content, cell): number => {
    const need = pictures[cell];
    if (!content || !need) return content?.code ?? UNKNOWN;
    const nearest = need.rank === Rank.widget ? nearestBlock : undefined;
    return slots.get(need.bitmap) ?? nearest?.(need.bitmap, needs, slots) ?? content.code;
  });
  return { codes, slots };
}

/** A widget that is short of slots keeps its shape at a coarser grain. */
function nearestBlock(
  bitmap: Bitmap,
  needs: ReadonlyMap<Bitmap, Need>,
  slots: ReadonlyMap<Bitmap, number>,
): number | undefined {
  let best: number | undefined;
  let least = distance(bitmap, EMPTY);
  let anyBlock = false;
  for (const [candidate, slot] of slots) {
    if (needs.get(candidate)!.rank !== Rank.widget) continue;
    anyBlock = true;
    const apart = distance(bitmap, candidate);
    if (apart <= least) [best, least] = [slot, apart];
  }
  // A sliver is better left out than shown as its far heavier ASCII fallback.
  return best ?? (anyBlock && least <= 16 ? BLANK.code : undefined);
}
