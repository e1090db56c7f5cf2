import { rowsOf } from "../../core/glyphs/bitmap.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { type Modes, UNKNOWN } from "../../core/screen/device_state.ts";
import type { Command, CostModel } from "../../core/screen/protocol.ts";
import { range } from "../../core/screen/native_support.ts";
import { positionOf } from "./cursor_rules.ts";

/** Begins every command. It has no escape, so it can never be text. */
export const PREFIX = 0xfe;

/** The byte after the prefix. */
export const Op = {
  largeDigit: 0x23,
  pollKey: 0x26,
  setAddress: 0x33,
  writeCustomerData: 0x34,
  readCustomerData: 0x35,
  readVersion: 0x36,
  readModuleType: 0x37,
  verticalBar: 0x3d,
  startupScreen: 0x40,
  sendKeys: 0x41,
  backlightOn: 0x42,
  wrapOn: 0x43,
  wrapOff: 0x44,
  clearKeys: 0x45,
  backlightOff: 0x46,
  setCursor: 0x47,
  home: 0x48,
  underlineOn: 0x4a,
  underlineOff: 0x4b,
  left: 0x4c,
  right: 0x4d,
  defineCharacter: 0x4e,
  keepKeys: 0x4f,
  contrast: 0x50,
  scrollOn: 0x51,
  scrollOff: 0x52,
  blockOn: 0x53,
  blockOff: 0x54,
  debounce: 0x55,
  outputOff: 0x56,
  outputOn: 0x57,
  clear: 0x58,
  vfdBrightness: 0x59,
  noRepeat: 0x60,
  initHorizontalBar: 0x68,
  initMediumDigits: 0x6d,
  initLargeDigits: 0x6e,
  mediumDigit: 0x6f,
  initNarrowBar: 0x73,
  initWideBar: 0x76,
  horizontalBar: 0x7c,
  repeatMode: 0x7e,
  color: 0x82,
  saveContrast: 0x91,
  remember: 0x93,
  saveBrightness: 0x98,
  brightness: 0x99,
  keyLightOff: 0x9b,
  keyLight: 0x9c,
  routeReplies: 0xa0,
  loadBank: 0xc0,
  saveCharacter: 0xc1,
  saveStartupCharacter: 0xc2,
  saveStartupOutput: 0xc3,
  lock: 0xca,
  saveLock: 0xcb,
} as const;

/** 0x08..0x0F hold the control characters, so they cannot stand for glyph slots here. */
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
    // With auto-scroll on, writing the last cell would scroll the screen.
    hinderingModes: ["autoScroll"],
  };
}

/** How many bytes `FE 40` takes. */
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
      // The host switches it off in any case; the module's timer covers a host that has died.
      return [PREFIX, Op.backlightOn, quirks.backlightTimer === "for" ? command.minutes : 0];
    case "contrast":
    case "brightness":
      return [PREFIX, ...levelBytes(command.type, command.level, profile)];
    case "output": {
      const op = command.on !== quirks.invertOutputs ? Op.outputOn : Op.outputOff;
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
  // A VFD has no contrast, and saves its brightness with the command that does so on an LCD.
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
