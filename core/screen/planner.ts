import { slotBit } from "../glyphs/bitmap.ts";
import { type Command, type Terrain, UNKNOWN } from "./protocol.ts";
import { BLANK } from "../text/charset.ts";
import { type Route, route } from "./route.ts";
import { LIGHT_OFF, type Shown, type Wanted } from "./screens.ts";
import { chooseTarget, type Target } from "./target.ts";

/** The commands that turn the shown cells into the wanted ones. `shown` is updated to match. */
export function planDrawing(wanted: Wanted, shown: Shown, terrain: Terrain): Command[] {
  const target = chooseTarget(wanted, shown);
  const { underline, block } = wanted.settings;
  const end = underline || block ? wanted.caret : UNKNOWN;

  const uploads: Command[] = [];
  let replaced = 0;
  shown.frame++;
  for (const [bitmap, slot] of target.slots) {
    const before = shown.slots[slot];
    if (before.bitmap !== bitmap) replaced |= 1 << slot;
    if (before.bitmap !== bitmap || !before.loaded) uploads.push({ type: "glyph", slot, bitmap });
    shown.slots[slot] = { bitmap, loaded: true, native: false, lastUsed: shown.frame };
  }

  /** Uploads the glyphs and writes every cell that differs from `codes`. */
  const finish = (before: Route, codes: readonly number[], stale: boolean): Route => {
    const isDirty = (cell: number): boolean =>
      target.codes[cell] !== UNKNOWN && (stale || target.codes[cell] !== codes[cell]);
    const start = uploads.length > 0 ? UNKNOWN : before.cursor;
    const rest = route(terrain, target.codes, isDirty, start, end);
    return {
      commands: [...before.commands, ...uploads, ...rest.commands],
      cost: before.cost + rest.cost,
      cursor: rest.cursor,
    };
  };

  const vacated = vacate(wanted, shown, target, replaced, terrain);
  let best = finish(vacated, vacated.codes, shown.stale);
  if (best.cost > terrain.costs.clear && mayClear(shown, target, replaced)) {
    const { costs, origin } = terrain;
    const clear: Route = { commands: [{ type: "clear" }], cost: costs.clear, cursor: origin };
    const afterClear = finish(clear, target.codes.map(() => BLANK.code), false);
    if (afterClear.cost < best.cost) best = afterClear;
  }

  target.codes.forEach((code, cell) => {
    if (code !== UNKNOWN) shown.shows[cell] = slotBit(code);
  });
  shown.codes = target.codes;
  shown.cursor = best.cursor;
  shown.stale = false;
  return best.commands;
}

/** Takes the slots that are about to be replaced off the screen, so that no cell flashes. */
function vacate(
  wanted: Wanted,
  shown: Shown,
  target: Target,
  replaced: number,
  terrain: Terrain,
): Route & { codes: readonly number[] } {
  if (replaced === 0) return { commands: [], cost: 0, cursor: shown.cursor, codes: shown.codes };
  const isDirty = (cell: number): boolean => (shown.shows[cell] & replaced) !== 0;
  const codes = shown.codes.map((code, cell) => {
    if (!isDirty(cell)) return code;
    return slotBit(target.codes[cell]) & replaced ? wanted.cells[cell]!.code : target.codes[cell];
  });
  return { ...route(terrain, codes, isDirty, shown.cursor, UNKNOWN), codes };
}

/** A clear would make any character that stays, or may stay, blink. */
function mayClear(shown: Shown, target: Target, replaced: number): boolean {
  return target.codes.every((code, cell) => {
    if (code === BLANK.code) return true;
    if (code === UNKNOWN || shown.codes[cell] === UNKNOWN) return false;
    return code !== shown.codes[cell] || (slotBit(code) & replaced) !== 0;
  });
}

/** The commands for the settings that differ. `shown` is updated to match. */
export function planSettings({ settings: wanted }: Wanted, shown: Shown, now: number): Command[] {
  const commands: Command[] = [];
  const { underline = false, block = false } = wanted;
  if (underline !== shown.settings.underline || block !== shown.settings.block) {
    commands.push({ type: "cursor", underline, block });
  }
  const msLeft = (wanted.backlight?.until ?? Infinity) - now;
  const backlight = msLeft > 0 ? wanted.backlight : LIGHT_OFF;
  if (backlight && backlight !== shown.settings.backlight) {
    const minutes = backlight.until === undefined ? 0 : Math.ceil(Math.floor(msLeft) / 60_000) || 1;
    commands.push({ type: "backlight", on: backlight.on, minutes });
  }
  for (const type of ["contrast", "brightness"] as const) {
    const level = wanted[type];
    if (level !== undefined && level !== shown.settings[type]) commands.push({ type, level });
  }
  shown.settings = { ...wanted, backlight };
  return commands;
}
