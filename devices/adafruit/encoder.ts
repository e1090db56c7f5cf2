import { Declined } from "../../core/errors.ts";
import { rowsOf } from "../../core/glyphs/bitmap.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { UNKNOWN } from "../../core/screen/device_state.ts";
import type { Command, CostModel, ScreenState } from "../../core/screen/protocol.ts";
import { range } from "../../core/screen/native_support.ts";

/** Begins every command. It has no escape, so it can never be text. */
export const PREFIX = 0xfe;

/** The byte after the prefix. The arguments of any command that the firmware lacks would print. */
export const Op = {
  startupScreen: 0x40,
  backlightOn: 0x42,
  nothing: 0x43,
  backlightOff: 0x46,
  setCursor: 0x47,
  home: 0x48,
  underlineOn: 0x4a,
  cursorsOff: 0x4b,
  left: 0x4c,
  right: 0x4d,
  defineCharacter: 0x4e,
  contrast: 0x50,
  scrollOn: 0x51,
  scrollOff: 0x52,
  blockOn: 0x53,
  outputOff: 0x56,
  outputOn: 0x57,
  clear: 0x58,
  brightness: 0x99,
  color: 0xd0,
  size: 0xd1,
} as const;

const SPACE = 0x20;

/** 0x08..0x0F hold the control characters, so they cannot stand for glyph slots here. */
export function isText(code: number): boolean {
  return code !== PREFIX && (code < 0x08 || code > 0x0f);
}

/** Costs are bytes. Text always goes on in the next row. */
export function costModelOf({ cols, rows }: Profile): CostModel {
  const order = range(0, cols * rows);
  return {
    order,
    next: order.map((cell) => order[cell + 1] ?? UNKNOWN),
    origin: 0,
    costs: { write: 1, move: 4, home: 2, step: 2, clear: 2 },
    hinderingModes: [],
  };
}

/** Enough commands that do nothing to complete any that the backpack was left in. */
export function flushBytes({ cols, rows }: Profile): number[] {
  const longest = Math.max(10, cols * rows);
  return range(0, Math.ceil(longest / 2)).flatMap(() => [PREFIX, Op.nothing]);
}

/** The bytes of a command that writes no EEPROM. */
export function encode(command: Command, { cols, name, quirks }: Profile): number[] {
  switch (command.type) {
    case "text":
      return command.codes;
    case "clear":
    case "home":
    case "left":
    case "right":
      return [PREFIX, Op[command.type]];
    case "move":
      return [PREFIX, Op.setCursor, command.cell % cols + 1, Math.floor(command.cell / cols) + 1];
    case "glyph":
      return [PREFIX, Op.defineCharacter, command.slot, ...rowsOf(command.bitmap)];
    case "cursor":
      // The firmware can only hide both cursors at once.
      return [
        ...[PREFIX, Op.cursorsOff],
        ...command.underline ? [PREFIX, Op.underlineOn] : [],
        ...command.block ? [PREFIX, Op.blockOn] : [],
      ];
    case "backlight":
      return command.on ? [PREFIX, Op.backlightOn, 0] : [PREFIX, Op.backlightOff];
    case "output":
      return [
        PREFIX,
        command.on !== quirks.invertOutputs ? Op.outputOn : Op.outputOff,
        command.output,
      ];
    default:
      throw new Declined("UNSUPPORTED", `${name} has no "${command.type}" command`);
  }
}

/**
 * Rewrites commands so that they are right whether or not the backpack scrolls. We cannot ask it,
 * and switching scrolling off wears the EEPROM. So if the commands write the last cell, that cell
 * goes first and all others after it. A backpack that scrolls then lacks only that one cell.
 */
export function withLastCellFirst(
  commands: readonly Command[],
  before: ScreenState,
): readonly Command[] {
  const codes = [...before.codes];
  const cursor = before.cursor.kind === "ours" ? before.cursor.cell : UNKNOWN;
  // The writes that come before a glyph take its slot off the screen, so they must stay before it.
  const firstGlyph = Math.max(0, commands.findIndex(({ type }) => type === "glyph"));
  return [
    ...reordered(commands.slice(0, firstGlyph), codes, cursor),
    ...reordered(commands.slice(firstGlyph), codes, cursor),
  ];
}

/** Updates `codes` to what the commands leave on the screen. */
function reordered(
  commands: readonly Command[],
  codes: number[],
  cursor: number,
): readonly Command[] {
  const last = codes.length - 1;
  const others: Command[] = [];
  let writesLast = false;
  for (const command of commands) {
    if (command.type === "text") {
      for (const code of command.codes) codes[cursor++] = code;
      writesLast ||= cursor > last;
    } else if (command.type === "move") cursor = command.cell;
    else if (command.type === "home") cursor = 0;
    else if (command.type === "left") cursor--;
    else if (command.type === "right") cursor++;
    else if (command.type === "clear") [cursor] = [0, codes.fill(SPACE)];
    else others.push(command);
  }
  if (!writesLast) return commands;

  const repaint: Command[] = [{ type: "move", cell: last }, { type: "text", codes: [codes[last]] }];
  for (const [cell, code] of codes.slice(0, last).entries()) {
    if (code === UNKNOWN) continue;
    if ((codes[cell - 1] ?? UNKNOWN) === UNKNOWN) repaint.push({ type: "move", cell });
    repaint.push({ type: "text", codes: [code] });
  }
  if (cursor <= last) repaint.push({ type: "move", cell: cursor });
  return [...others, ...repaint];
}
