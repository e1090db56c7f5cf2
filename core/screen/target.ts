import { Allocator, type SlotUse } from "../glyphs/allocator.ts";
import { type Bitmap, distance, toBitmap } from "../glyphs/bitmap.ts";
import { codeOf, slotOf } from "../glyphs/slot_codes.ts";
import { BLANK, type Cell } from "../text/charset.ts";
import { standInAt } from "../text/numbers.ts";
import { UNKNOWN } from "./device_state.ts";
import { followLayers, type Loan } from "./layer_history.ts";
import { BAR_END } from "./row_texts.ts";
import type { Shown, Wanted } from "./screens.ts";
import { type Cover, pictureOf, shareSlots, type Sharing } from "./share_slots.ts";

/** The wanted screen in the device's terms. */
export interface Target {
  /** The code for each cell; `UNKNOWN` where it is left alone. */
  readonly codes: number[];
  /** The slot of each picture that got one. */
  readonly slots: ReadonlyMap<Bitmap, number>;
  readonly sharing?: Sharing;
  readonly loans?: readonly Loan[];
}

/** A piece of a sparkline. */
const LEVEL = /^[▁-▇]$/;

/** Shares out the glyph slots and picks a code for every cell. */
export function chooseTarget(wanted: Wanted, shown: Shown): Target {
  const { cells, glyphs } = wanted;
  const codes: number[] = [];
  let isPlain = glyphs.size === 0;
  for (let cell = 0; cell < cells.length; cell++) {
    const content = cells[cell];
    codes.push(content === undefined ? UNKNOWN : standInAt(cells, cell));
    if (content?.bitmap !== undefined || content?.letter) isPlain = false;
  }
  const { loans, last } = followLayers(wanted, wanted.layers, shown.loans, shown.sharing);
  if (isPlain) return { codes, slots: new Map(), loans };
  return { ...withPictures(wanted, shown, codes, last, loans.at(-1)?.layer), loans };
}

function withPictures(
  wanted: Wanted,
  shown: Shown,
  codes: number[],
  last?: Sharing,
  layer?: Cover,
): Target {
  const { cells } = wanted;
  const allocator = new Allocator(shown.slots, slotUse(wanted, shown), shown.slotCount);
  const { sharing, words } = shareSlots(wanted, allocator, last, layer);
  const slots = allocator.assign();
  const slotCodes = new Map([...slots].map(([bitmap, slot]) => [bitmap, codeOf(slot)]));
  cells.forEach((content, cell) => {
    const bitmap = pictureOf(content, wanted);
    if (bitmap === undefined) return;
    codes[cell] = slotCodes.get(bitmap) ?? nearestPiece(content!, cells, slotCodes) ?? codes[cell];
  });
  const frame = { codes, slotCodes, shownCodes: shown.codes };
  return { codes: words?.place(frame) ?? codes, slots, sharing };
}

/** The slots that this frame must leave alone, such as that of a `romByte(3)`. */
export function heldSlots({ cells }: Wanted, { shows, slotCount }: Shown): Set<number> {
  const held = new Set<number>();
  cells.forEach((content, cell) => {
    const slot = content && slotOf(content.code, slotCount);
    if (slot !== undefined) held.add(slot);
    if (!content) { for (const each of shows[cell]) held.add(each); }
  });
  return held;
}

function slotUse(wanted: Wanted, shown: Shown): SlotUse {
  const successors = new Map<number, Bitmap | undefined>();
  wanted.cells.forEach((content, cell) => {
    if (shown.shows[cell].length === 0) return;
    const bitmap = content && (wanted.glyphs.get(content.key) ?? content.bitmap);
    for (const slot of shown.shows[cell]) successors.set(slot, successors.get(slot) ?? bitmap);
  });
  return {
    held: heldSlots(wanted, shown),
    shown: successors,
    hasStrangers: wanted.cells.includes(undefined),
  };
}

/**
 * The code for the end of a bar or the level of a sparkline that got no slot: the most similar
 * piece of its kind that did, or a blank. Undefined if its stand-in from the ROM is better. The
 * pieces of big digits never stand in for each other, since an 8 could then read as a 0.
 */
function nearestPiece(
  { key, bitmap }: Cell,
  cells: Wanted["cells"],
  slotCodes: ReadonlyMap<Bitmap, number>,
): number | undefined {
  const kind = [BAR_END, LEVEL].find((each) => each.test(key));
  if (!kind || bitmap === undefined) return;
  let least = distance(bitmap, toBitmap([]));
  let best = kind === BAR_END ? BLANK.code : undefined;
  for (const other of cells) {
    if (!other?.widget || !kind.test(other.key) || !slotCodes.has(other.bitmap!)) continue;
    const apart = distance(bitmap, other.bitmap!);
    if (apart <= least) [best, least] = [slotCodes.get(other.bitmap!), apart];
  }
  return best;
}
