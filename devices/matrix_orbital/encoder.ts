// "MOI 5.8" is a section of the manuals of the MOI-AL162A and MOI-AL202C, which are numbered alike.
// "LCD0821 3.4.5" is one of the LCD0821's. The other files of this folder cite them in the same way.
import { rowsOf } from "../../core/glyphs/bitmap.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { type Modes, UNKNOWN } from "../../core/screen/device_state.ts";
import type { Command, CostModel } from "../../core/screen/protocol.ts";
import { range } from "../../core/screen/native_support.ts";
import { positionOf } from "./cursor_rules.ts";

/** Begins every command (LCD0821 6.2). It has no escape, so it can never be text. */
export const PREFIX = 0xfe;

/** The byte after the prefix. */
export const Op = {
  routeReplies: 0xa0, // MOI 4.1.1
  setAddress: 0x33, // MOI 4.2
  scrollOn: 0x51, // MOI 5.2, LCD0821 3.4.3
  scrollOff: 0x52, // MOI 5.3, LCD0821 3.4.4
  clear: 0x58, // MOI 5.4, LCD0821 5.1.1
  startupScreen: 0x40, // MOI 5.5
  wrapOn: 0x43, // MOI 5.6, LCD0821 3.4.1
  wrapOff: 0x44, // MOI 5.7, LCD0821 3.4.2
  setCursor: 0x47, // MOI 5.8, LCD0821 3.4.5
  home: 0x48, // MOI 5.9, LCD0821 3.4.6
  left: 0x4c, // MOI 5.10, LCD0821 3.4.11
  right: 0x4d, // MOI 5.11, LCD0821 3.4.12
  underlineOn: 0x4a, // MOI 5.12, LCD0821 3.4.7
  underlineOff: 0x4b, // MOI 5.13, LCD0821 3.4.8
  blockOn: 0x53, // MOI 5.14, LCD0821 3.4.9
  blockOff: 0x54, // MOI 5.15, LCD0821 3.4.10
  defineCharacter: 0x4e, // MOI 6.2, LCD0821 4.1.6
  saveCharacter: 0xc1, // MOI 6.3
  loadBank: 0xc0, // MOI 6.4
  saveStartupCharacter: 0xc2, // MOI 6.5
  initMediumDigits: 0x6d, // MOI 6.6
  mediumDigit: 0x6f, // MOI 6.7
  initHorizontalBar: 0x68, // MOI 6.8, LCD0821 4.1.4
  horizontalBar: 0x7c, // MOI 6.9, LCD0821 4.1.5
  initNarrowBar: 0x73, // MOI 6.10, LCD0821 4.1.2
  initWideBar: 0x76, // MOI 6.11, LCD0821 4.1.1
  verticalBar: 0x3d, // MOI 6.12, LCD0821 4.1.3
  // The LCD0821's headings have these two the other way round. We follow its notes in 6.6.
  outputOff: 0x56, // MOI 7.2, LCD0821 5.1.5
  outputOn: 0x57, // MOI 7.3, LCD0821 5.1.6
  saveStartupOutput: 0xc3, // MOI 7.4
  backlightOn: 0x42, // MOI 8.2, LCD0821 5.1.3
  backlightOff: 0x46, // MOI 8.3, LCD0821 5.1.4
  brightness: 0x99, // MOI 8.4
  saveBrightness: 0x98, // MOI 8.5
  contrast: 0x50, // MOI 8.6, LCD0821 5.1.2
  saveContrast: 0x91, // MOI 8.7
  remember: 0x93, // MOI 9.2
  lock: 0xca, // MOI 9.3
  saveLock: 0xcb, // MOI 9.4
  writeCustomerData: 0x34, // MOI 9.5
  readCustomerData: 0x35, // MOI 9.6
  readVersion: 0x36, // MOI 10.2
  readModuleType: 0x37, // MOI 10.3, LCD0821 5.1.7

  // The keypad modules and VFDs add these, which are in none of those manuals.
  largeDigit: 0x23,
  pollKey: 0x26,
  sendKeys: 0x41,
  clearKeys: 0x45,
  keepKeys: 0x4f,
  debounce: 0x55,
  vfdBrightness: 0x59,
  noRepeat: 0x60,
  initLargeDigits: 0x6e,
  repeatMode: 0x7e,
  color: 0x82,
  keyLightOff: 0x9b,
  keyLight: 0x9c,
} as const;

/** The bits of a lock level (MOI 9.3). */
export const Lock = { address: 0x08, settings: 0x10, commands: 0x40, display: 0x80 } as const;

/** 0x08..0x0F hold the control characters (MOI 5.1.2), so they cannot stand for glyph slots here. */
export function isText(code: number): boolean {
  return code !== PREFIX && (code < 0x08 || code > 0x0f);
}

/** Costs are bytes. What follows the end of a row differs by firmware. */
export function costModelOf({ cols, rows }: Profile): CostModel {
  const order = range(0, cols * rows);
  return {
    order,
    next: order.map((cell) => (cell + 1) % cols === 0 ? UNKNOWN : cell + 1),
    origin: 0,
    costs: { write: 1, move: 4, home: 2, step: 2, clear: 2 },
    // With auto-scroll on, writing the last cell would scroll the screen (MOI 5.2, LCD0821 3.4.3).
    hinderingModes: ["autoScroll"],
  };
}

/** How many bytes `FE 40` takes. MOI 5.5 gives no count, so the default is one for each cell. */
export function startupScreenLength({ cols, rows, quirks }: Profile): number {
  return quirks.startupScreenBytes ?? cols * rows;
}

/** The bytes of one command. */
export function encode(command: Command, profile: Profile): number[] {
  const { cols, quirks } = profile;
  switch (command.type) {
    case "text":
      return command.codes;
    case "modes":
      return encodeModes(command.from, command.to);
    case "clear":
    case "home":
    case "left":
    case "right":
      return [PREFIX, Op[command.type]];
    case "move":
      // The column comes first, and both count from 1 (MOI 5.8, 5.9; LCD0821 3.4.5).
      return [PREFIX, Op.setCursor, command.cell % cols + 1, Math.floor(command.cell / cols) + 1];
    case "return": {
      const { row, col } = positionOf(profile, { kind: "native", address: command.address });
      return [PREFIX, Op.setCursor, Math.min(col + 1, cols), row + 1];
    }
    case "color":
      return [PREFIX, Op.color, ...command.color];
    case "glyph":
      return [PREFIX, Op.defineCharacter, command.slot, ...rowsOf(command.bitmap)];
    case "cursor":
      return [
        ...[PREFIX, command.underline ? Op.underlineOn : Op.underlineOff],
        ...[PREFIX, command.block ? Op.blockOn : Op.blockOff],
      ];
    case "backlight":
      if (!command.on) return [PREFIX, Op.backlightOff];
      // The SDK switches a timed light off itself. The module's timer covers a program that has died.
      // LCD0821 5.1.3 lights it for that many minutes, and MOI 8.2 says after them.
      return [PREFIX, Op.backlightOn, quirks.backlightTimer === "for" ? command.minutes : 0];
    case "contrast":
    case "brightness":
      return [PREFIX, ...levelBytes(command.type, command.level, profile)];
    case "output": {
      const op = command.on !== quirks.invertOutputs ? Op.outputOn : Op.outputOff;
      // MOI 7.2 and 7.3 take the output's number. LCD0821 5.1.5 and 5.1.6 take none.
      return quirks.numberedOutputs ? [PREFIX, op, command.output] : [PREFIX, op];
    }
  }
}

/** The bytes after the prefix that set or save a level. A VFD has four steps of brightness. */
export function levelBytes(
  name: "contrast" | "brightness" | "saveContrast" | "saveBrightness",
  level: number,
  { quirks: { vfdBrightest }, limits }: Profile,
): number[] {
  if (vfdBrightest === undefined) return [Op[name], level];
  const step = Math.floor(level * 4 / (limits.brightness + 1));
  // A VFD has no contrast. It uses the opcode of "save contrast" to save its brightness.
  return [
    name === "brightness" ? Op.vfdBrightness : Op.saveContrast,
    vfdBrightest === 0 ? 3 - step : step,
  ];
}

/** The native modes are `autoScroll`, and `wrapOn` or `wrapOff` once the program has chosen. */
function encodeModes(from: Modes, to: Modes): number[] {
  const ops = [
    Boolean(from.autoScroll) !== Boolean(to.autoScroll) &&
    (to.autoScroll ? Op.scrollOn : Op.scrollOff),
    !from.wrapOn && to.wrapOn && Op.wrapOn,
    !from.wrapOff && to.wrapOff && Op.wrapOff,
  ];
  return ops.flatMap((op) => op ? [PREFIX, op] : []);
}
