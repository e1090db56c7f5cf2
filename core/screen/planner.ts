import { BLANK } from "../text/charset.ts";
import {
  type Caret,
  LOST_CURSOR,
  type Modes,
  sameModes,
  standsAt,
  UNKNOWN,
} from "./device_state.ts";
import { type Plan, planCells } from "./plan_cells.ts";
import type { GlyphLoad } from "./program_glyphs.ts";
import type { Command, CostModel } from "./protocol.ts";
import { cellsShowing, NO_SLOTS, type Shown, type Wanted } from "./screens.ts";

/**
 * The commands that turn the shown screen into the wanted one, and the screen that they will leave.
 * Like everything in this folder it is pure: it changes nothing and sends nothing.
 */
export function plan(wanted: Wanted, shown: Shown, costModel: CostModel, now: number): Plan {
  const { caret, modes, settings: { underline, block } } = wanted;
  const cursorShows = underline || block;
  const end = cursorShows && caret.kind === "ours" ? caret.cell : UNKNOWN;
  const draw = (from: Shown): Plan => planCells(wanted, from, costModel, end);
  const start = costModel.addressesEachRun ? { ...shown, cursor: LOST_CURSOR } : shown;

  // Native modes that would misplace text are lifted while it is written, and then put back.
  const lifted = planModes(liftHindrances(modes, costModel), start);
  let result = andThen(lifted, draw);
  const onlyModesChange = result.commands.length === lifted.commands.length;
  if (onlyModesChange && lifted.commands.length > 0) {
    result = { commands: [], shown: { ...result.shown, modes: shown.modes, cursor: shown.cursor } };
  }
  result = andThen(result, (from) => planModes(modes, from));
  if (cursorShows) result = andThen(result, (from) => planCursor(caret, from));
  return andThen(result, (from) => planSettings(wanted, from, now));
}

/** Brings the device's cursor to the caret. */
export function planCursor(caret: Caret, shown: Shown): Plan {
  if (standsAt(shown.cursor, caret)) return { commands: [], shown };
  const command: Command = caret.kind === "ours"
    ? { type: "move", cell: caret.cell }
    : { type: "return", address: caret.address };
  return { commands: [command], shown: { ...shown, cursor: { ...caret, wasMovedBack: true } } };
}

/** Readies the device for a load of the program's pictures to run again. */
export function planReload(load: GlyphLoad, shown: Shown, costModel: CostModel): Plan {
  // The cells that show the SDK's pictures in those slots are blanked, or they would flash.
  const cells = cellsShowing(shown, load.slots.filter((slot) => shown.slots[slot]?.bitmap));
  const blank = (from: Shown): Plan => ({
    commands: cells.flatMap((cell): Command[] => [
      { type: "move", cell },
      { type: "text", codes: [BLANK.code] },
    ]),
    shown: {
      ...from,
      codes: from.codes.map((code, cell) => cells.includes(cell) ? BLANK.code : code),
      shows: from.shows.map((shows, cell) => cells.includes(cell) ? NO_SLOTS : shows),
      cursor: LOST_CURSOR,
    },
  });
  const lifted = liftHindrances(shown.modes, costModel);
  const blanked = andThen(planModes(lifted, shown), blank);
  if (!load.command.usesCursor) return blanked;
  const hindrances = Object.entries(load.modes)
    .filter(([name]) => costModel.hinderingModes.includes(name));
  const modes = { ...lifted, ...Object.fromEntries(hindrances) };
  return andThen(
    andThen(blanked, (from) => planModes(modes, from)),
    (from) => planCursor(load.caret, from),
  );
}

/** Sends the settings that differ. `now` tells how long a timed backlight has left. */
export function planSettings({ settings: wanted }: Wanted, shown: Shown, now: number): Plan {
  const commands: Command[] = [];
  const { underline = false, block = false, backlight, color } = wanted;
  if (underline !== shown.settings.underline || block !== shown.settings.block) {
    commands.push({ type: "cursor", underline, block });
  }
  if (backlight && backlight !== shown.settings.backlight) {
    const { on, until } = backlight;
    const minutes = until === undefined ? 0 : Math.ceil(Math.floor(until - now) / 60_000) || 1;
    commands.push({ type: "backlight", on, minutes });
  }
  for (const type of ["contrast", "brightness"] as const) {
    const level = wanted[type];
    if (level !== undefined && level !== shown.settings[type]) commands.push({ type, level });
  }
  if (color?.some((level, index) => level !== shown.settings.color?.[index])) {
    commands.push({ type: "color", color });
  }
  return { commands, shown: { ...shown, settings: wanted } };
}

/** Changes the native modes. */
export function planModes(to: Modes, shown: Shown): Plan {
  if (sameModes(to, shown.modes)) return { commands: [], shown };
  return {
    commands: [{ type: "modes", from: shown.modes, to }],
    shown: { ...shown, modes: to, cursor: LOST_CURSOR },
  };
}

function liftHindrances(modes: Modes, { hinderingModes }: CostModel): Modes {
  if (!hinderingModes.some((name) => name in modes)) return modes;
  return Object.fromEntries(
    Object.entries(modes).filter(([name]) => !hinderingModes.includes(name)),
  );
}

function andThen(first: Plan, next: (shown: Shown) => Plan): Plan {
  const second = next(first.shown);
  if (first.commands.length === 0) return second;
  return { commands: [...first.commands, ...second.commands], shown: second.shown };
}
