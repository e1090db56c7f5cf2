import { Allocator, type SlotUse } from "../glyphs/allocator.ts";
import { type Bitmap, distance, toBitmap } from "../glyphs/bitmap.ts";
import { codeOf, slotOf } from "../glyphs/slot_codes.ts";
import { BLANK, type Cell } from "../text/charset.ts";
import { TABLES } from "../text/tables.ts";
import { UNKNOWN } from "./device_state.ts";
import type { Shown, Wanted } from "./screens.ts";

/** The wanted screen in the device's terms. */
export interface Target {
  /** The byte for each cell; `UNKNOWN` where it is left alone. */
  readonly codes: number[];
  /** The slot of each picture that got one. */
  readonly slots: ReadonlyMap<Bitmap, number>;
  readonly words?: Shown["words"];
}

/**
 * The order in which pictures get slots, lowest first. Words that contain the program's own glyphs
 * come after `own`, and other words after `symbol`.
 */
const Rank = { own: 0, widget: 1, symbol: 2, accent: 3 } as const;

/** A picture that cells outside words want. */
interface Need {
  readonly bitmap: Bitmap;
  rank: number;
  /** A cell that wants it shows it now. */
  isStaying: boolean;
  /** How many cells want it. */
  count: number;
}

/** A piece of a widget with no more dots than this is better left out than shown as `#`. */
const SLIVER = 16;

/** Shares out the glyph slots and picks a byte for every cell. */
export function chooseTarget(wanted: Wanted, shown: Shown): Target {
  const { cells, glyphs } = wanted;
  const codes: number[] = [];
  let isPlain = glyphs.size === 0;
  for (let cell = 0; cell < cells.length; cell++) {
    const content = cells[cell];
    codes.push(content === undefined ? UNKNOWN : content.code);
    if (content?.bitmap !== undefined || content?.letter) isPlain = false;
  }
  return isPlain ? { codes, slots: new Map() } : withPictures(wanted, shown, codes);
}

function withPictures(wanted: Wanted, shown: Shown, codes: number[]): Target {
  const { cells } = wanted;
  const needs = needsOf(wanted, shown);
  const ranked = [...needs.values()].sort((a, b) =>
    +b.isStaying - +a.isStaying || b.count - a.count
  );
  const allocator = new Allocator(shown.slots, slotUse(wanted, shown), shown.slotCount);
  const grant = (rank: number): void => {
    for (const need of ranked) if (need.rank === rank) allocator.grant(need.bitmap);
  };

  const words = cells.some((cell) => cell?.letter)
    ? new (TABLES.get().words.WordChoice)(wanted, allocator, shown.words)
    : undefined;
  grant(Rank.own);
  words?.grantOwn();
  grant(Rank.widget);
  grant(Rank.symbol);
  words?.grantRest();
  grant(Rank.accent);

  const slots = allocator.assign();
  const slotCodes = new Map([...slots].map(([bitmap, slot]) => [bitmap, codeOf(slot)]));
  cells.forEach((content, cell) => {
    const bitmap = pictureOf(content, wanted);
    if (bitmap === undefined) return;
    const isWidget = needs.get(bitmap)!.rank === Rank.widget;
    codes[cell] = slotCodes.get(bitmap) ??
      (isWidget ? nearestPiece(bitmap, needs, slotCodes) : undefined) ??
      codes[cell];
  });
  return { codes, slots, ...words?.place({ codes, slots: slotCodes, shownCodes: shown.codes }) };
}

/** The picture of a cell that is no part of a word. */
function pictureOf(content: Cell | undefined, { glyphs }: Wanted): Bitmap | undefined {
  return !content || content.letter ? undefined : glyphs.get(content.key) ?? content.bitmap;
}

function needsOf(wanted: Wanted, shown: Shown): Map<Bitmap, Need> {
  const needs = new Map<Bitmap, Need>();
  wanted.cells.forEach((content, cell) => {
    const bitmap = pictureOf(content, wanted);
    if (!content || bitmap === undefined) return;
    const builtIn = content.widget ? Rank.widget : content.dispensable ? Rank.accent : Rank.symbol;
    const rank = wanted.glyphs.has(content.key) ? Rank.own : builtIn;
    const need = needs.get(bitmap) ?? { bitmap, rank, isStaying: false, count: 0 };
    need.rank = Math.min(need.rank, rank);
    need.isStaying ||= shown.slots[shown.shows[cell][0]]?.bitmap === bitmap;
    need.count++;
    needs.set(bitmap, need);
  });
  return needs;
}

function slotUse({ cells }: Wanted, { shows, slotCount }: Shown): SlotUse {
  const [held, shown] = [new Set<number>(), new Set<number>()];
  cells.forEach((content, cell) => {
    for (const slot of shows[cell]) {
      shown.add(slot);
      if (!content) held.add(slot);
    }
    const slot = content && slotOf(content.code, slotCount);
    if (slot !== undefined) held.add(slot);
  });
  return { held, shown, hasStrangers: cells.includes(undefined) };
}

/**
 * The byte for a piece of a widget that got no slot: the most similar piece that did, or a blank.
 * Undefined if its plain character is better.
 */
function nearestPiece(
  bitmap: Bitmap,
  needs: ReadonlyMap<Bitmap, Need>,
  slots: ReadonlyMap<Bitmap, number>,
): number | undefined {
  let best: number | undefined;
  let least = distance(bitmap, toBitmap([]));
  let anyPiece = false;
  for (const [candidate, slot] of slots) {
    if (needs.get(candidate)?.rank !== Rank.widget) continue;
    anyPiece = true;
    const apart = distance(bitmap, candidate);
    if (apart <= least) [best, least] = [slot, apart];
  }
  return best ?? (anyPiece && least <= SLIVER ? BLANK.code : undefined);
}
