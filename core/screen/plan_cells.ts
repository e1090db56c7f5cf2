import { EMPTY_SLOT } from "../glyphs/allocator.ts";
import { slotOf } from "../glyphs/slot_codes.ts";
import { BLANK } from "../text/charset.ts";
import { standInAt } from "../text/numbers.ts";
import { cursorAt, UNKNOWN } from "./device_state.ts";
import type { Command, CostModel } from "./protocol.ts";
import { type Route, route } from "./route.ts";
import { NO_SLOTS, type Shown, type Wanted } from "./screens.ts";
import { chooseTarget, type Target } from "./target.ts";

/** Commands, and the screen that they will leave once they have been sent. */
export interface Plan {
  readonly commands: readonly Command[];
  readonly shown: Shown;
}

type Slots = ReadonlySet<number | undefined>;

const NOTHING_KNOWN: readonly number[] = [];

/** The byte for each wanted cell, and the slot for each picture. */
export function targetOf(wanted: Wanted, shown: Shown): Target {
  if (wanted.mayLoadGlyphs) return chooseTarget(wanted, shown);
  const codes = wanted.cells.map((cell, at, cells) => cell ? standInAt(cells, at) : UNKNOWN);
  return { codes, slots: new Map() };
}

/** The cheapest way to the wanted cells and glyphs, which ends at the cell `end` if that is known. */
export function planCells(wanted: Wanted, shown: Shown, costModel: CostModel, end: number): Plan {
  const target = targetOf(wanted, shown);
  const { uploads, slots, replaced } = planUploads(wanted, target, shown);

  /** Goes on from `before`: uploads the glyphs, and writes each cell that differs from `codes`. */
  const finish = (before: Route, codes: readonly number[]): Route => {
    const start = uploads.length > 0 ? UNKNOWN : before.cursor;
    const rest = route(costModel, target.codes, codes, start, end);
    return {
      commands: [...before.commands, ...uploads, ...rest.commands],
      cost: before.cost + rest.cost,
      cursor: rest.cursor,
    };
  };

  const vacated = vacate(shown, target, replaced, costModel);
  let best = finish(vacated, shown.isStale ? NOTHING_KNOWN : vacated.codes);
  if (best.cost > leastAfterClear(target, costModel) && mayClear(shown, target, replaced)) {
    const { costs, origin } = costModel;
    const clear: Route = { commands: [{ type: "clear" }], cost: costs.clear, cursor: origin };
    const afterClear = finish(clear, target.codes.map(() => BLANK.code));
    if (afterClear.cost < best.cost) best = afterClear;
  }

  const { codes } = target;
  return {
    commands: best.commands,
    shown: {
      ...shown,
      codes,
      shows: codes.map((code, cell) => {
        if (code === UNKNOWN) return shown.shows[cell];
        const slot = slotOf(code, shown.slotCount);
        return slot === undefined ? NO_SLOTS : [slot];
      }),
      slots,
      sharing: target.sharing,
      loans: target.loans,
      cursor: best.commands.length > 0 ? cursorAt(best.cursor) : shown.cursor,
      isStale: false,
    },
  };
}

/** `replaced` are the slots that get another picture. */
function planUploads(
  { cells }: Wanted,
  target: Target,
  shown: Shown,
): { uploads: Command[]; slots: Shown["slots"]; replaced: Slots } {
  const uploads: Command[] = [];
  const slots = [...shown.slots];
  const lastUsed = 1 + Math.max(0, ...slots.map((slot) => slot.lastUsed));
  const replaced = new Set<number>();
  for (const [bitmap, slot] of target.slots) {
    while (slots.length <= slot) slots.push(EMPTY_SLOT);
    const before = slots[slot];
    const isNew = before.bitmap !== bitmap;
    const joins = isNew
      ? cells.some((cell) => cell?.joins && cell.bitmap === bitmap)
      : before.joins;
    if (isNew) replaced.add(slot);
    if (isNew || !before.loaded) {
      uploads.push({ type: "glyph", slot, bitmap, ...joins && { joins } });
    }
    slots[slot] = { bitmap, joins, loaded: true, native: false, lastUsed };
  }
  return { uploads, slots, replaced };
}

/**
 * Takes the slots that are about to be replaced off the screen, so that no cell shows another's
 * picture. A cell that wants the new picture of its own slot is left as it is.
 */
function vacate(
  shown: Shown,
  target: Target,
  replaced: Slots,
  costModel: CostModel,
): Route & { codes: readonly number[] } {
  const cursor = shown.cursor.kind === "ours" ? shown.cursor.cell : UNKNOWN;
  if (replaced.size === 0) return { commands: [], cost: 0, cursor, codes: shown.codes };
  const codes = [...shown.codes];
  const before = [...shown.codes];
  target.codes.forEach((code, cell) => {
    if (code === shown.codes[cell] || !shown.shows[cell].some((slot) => replaced.has(slot))) return;
    const slot = slotOf(code, shown.slotCount);
    const isReady = slot === undefined || !replaced.has(slot) && shown.slots[slot]?.loaded;
    codes[cell] = isReady ? code : BLANK.code;
    before[cell] = UNKNOWN;
  });
  return { ...route(costModel, codes, before, cursor, UNKNOWN), codes };
}

/** What a clear costs at the least, with the writes after it. It spares most frames a second route. */
function leastAfterClear({ codes }: Target, { costs }: CostModel): number {
  let cost = costs.clear;
  for (let cell = 0; cell < codes.length; cell++) {
    if (codes[cell] !== BLANK.code) cost += costs.write;
  }
  return cost;
}

/** A clear would undo native modes, and make any character that stays, or may stay, blink. */
function mayClear(shown: Shown, target: Target, replaced: Slots): boolean {
  return Object.keys(shown.modes).length === 0 && target.codes.every((code, cell) => {
    if (code === BLANK.code) return true;
    if (code === UNKNOWN || shown.codes[cell] === UNKNOWN) return false;
    return code !== shown.codes[cell] || replaced.has(slotOf(code, shown.slotCount));
  });
}
