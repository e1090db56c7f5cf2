import type { Clock } from "../clock.ts";
import type { Transport } from "../contracts/transport.ts";
import { LcdError } from "../errors.ts";
import { checkBitmap, type GlyphBitmap } from "../glyphs/bitmap.ts";
import type { Capability, Profile } from "../profile/profile.ts";
import {
  checkRow,
  checkRowText,
  checkScreen,
  type Piece,
  type Row,
  SCREEN_NUMBER,
} from "../scene/parts.ts";
import type { Pen } from "../scene/pen.ts";
import { stack, typesetterFor } from "../scene/row_layout.ts";
import { checkCapability, checkCell, checkOutput } from "../screen/checks.ts";
import { LIGHT_OFF, lightFor, type Settings } from "../screen/device_state.ts";
import type { Driver } from "../screen/protocol.ts";
import { type Align, ALIGNS } from "../text/layout.ts";
import { isControl, scan } from "../text/scan.ts";
import type { Typesetter } from "../text/typesetter.ts";
import {
  checkBoolean,
  checkInteger,
  checkOneOf,
  checkOptions,
  checkText,
  invalid,
} from "../validate.ts";
import { bigDigitRows } from "../widgets/big_digits.ts";
import { type Change, REFRESH, type Step } from "./queue.ts";
import type { CursorStyle } from "./types.ts";

/** What a call needs to know of its display, and the pen of the display or layer that it draws on. */
export interface CallContext {
  readonly pen: Pen;
  readonly profile: Profile;
  readonly typesetter: Typesetter;
  readonly transport: Transport;
  readonly driver: Driver;
  readonly clock: Clock;
}

/** Each function checks the arguments of one call, and returns the step to queue for it. */
export type CallTable = Readonly<Record<string, (context: CallContext, ...args: never[]) => Step>>;

/** The chainable calls of displays and layers alike. */
export const DRAWING_CALLS = {
  clear: ({ pen }: CallContext): Change => drawing((patch) => pen.clear(patch)),

  home: ({ pen }: CallContext): Step => drawing((patch) => pen.moveTo(patch, 0, 0)),

  at({ pen }: CallContext, row: number, col: number): Step {
    checkCell("at", pen.box, row, col);
    return drawing((patch) => pen.moveTo(patch, row, col));
  },

  write({ pen, typesetter }: CallContext, given: unknown): Step {
    const text = checkRowText("write: text", given);
    const block = bigDigitRows(text);
    return drawing(
      (patch) => block ? pen.writeBlock(patch, block) : pen.write(patch, text),
      tablesFor([text], typesetter),
    );
  },

  line(
    { pen, typesetter: usual }: CallContext,
    row: number,
    text: Row,
    options?: { align?: Align },
  ): Step {
    checkCell("line", pen.box, row, 0);
    const checked = checkRow("line: text", text);
    const align = checkAlign("line", options);
    return drawing((patch) => {
      const typesetter = typesetterFor([checked], usual);
      const contents = stack(checked, typesetter);
      for (let below = 0; below < contents.length && row + below < pen.box.rows; below++) {
        pen.line(patch, row + below, { content: contents[below], align, typesetter });
      }
    }, tablesFor([checked], usual));
  },

  show(
    { pen, typesetter: usual }: CallContext,
    rows: unknown,
    options?: { align?: Align },
  ): Change {
    const checked = checkScreen("show: rows", rows, pen.box.rows);
    const align = checkAlign("show", options);
    const screen = (options as { [SCREEN_NUMBER]?: number } | undefined)?.[SCREEN_NUMBER];
    return drawing((patch) => {
      const typesetter = typesetterFor(checked, usual);
      const contents = checked.flatMap((row) => stack(row, typesetter));
      if (screen !== undefined) pen.box.showsScreens = true;
      for (let row = 0; row < pen.box.rows; row++) {
        pen.line(patch, row, { content: contents[row] ?? "", align, typesetter, screen });
      }
    }, tablesFor(checked, usual));
  },

  glyph({ typesetter }: CallContext, char: string, rows: GlyphBitmap): Step {
    const graphemes: string[] = [];
    scan(checkText("glyph: char", char), (grapheme) => graphemes.push(grapheme));
    if (graphemes.length !== 1 || isControl(graphemes[0])) {
      throw invalid("glyph: char", "one visible character", char);
    }
    const bitmap = checkBitmap("glyph", rows);
    return drawing((patch) => {
      typesetter.usePicture(graphemes[0]);
      patch.glyphs.set(graphemes[0], bitmap);
    }, tablesFor(graphemes, typesetter));
  },

  cursor({ pen }: CallContext, style: CursorStyle): Change {
    checkOneOf("cursor: style", style, ["off", "underline", "block", "both"]);
    const underline = style === "underline" || style === "both";
    const block = style === "block" || style === "both";
    return drawing((patch) => {
      patch.within(pen.box).cursor = { underline, block };
    });
  },

  refresh: (): Step => REFRESH,
} satisfies CallTable;

/** The chainable calls that only a display has. */
export const SETTING_CALLS = {
  backlight(context: CallContext, on: boolean, options?: { minutes?: number }): Step {
    const { profile, clock } = context;
    checkSetting(context, "backlight");
    checkBoolean("backlight: on", on);
    const { minutes = 0 } = checkOptions("backlight", options, ["minutes"]);
    const name = on ? "backlight: minutes" : "backlight(false): minutes";
    checkInteger(name, minutes, 0, on ? profile.limits.backlightMinutes : 0);
    return setting({ backlight: on ? lightFor(minutes, clock.now()) : LIGHT_OFF });
  },

  contrast: (context: CallContext, level: number): Step => levelSetting(context, "contrast", level),

  brightness: (context: CallContext, level: number): Step =>
    levelSetting(context, "brightness", level),

  color(context: CallContext, red: number, green: number, blue: number): Step {
    checkSetting(context, "color");
    checkInteger("color: red", red, 0, 255);
    checkInteger("color: green", green, 0, 255);
    checkInteger("color: blue", blue, 0, 255);
    return setting({ color: [red, green, blue] });
  },

  gpo({ profile, driver }: CallContext, output: number, on: boolean): Step {
    checkCapability("gpo", profile, "outputs");
    checkOutput("gpo", profile, output, on);
    return {
      name: `gpo(${output}, ${on})`,
      command: { run: (before) => driver.send([{ type: "output", output, on }], before) },
    };
  },
} satisfies CallTable;

/** The step of a call that draws, or moves the cursor. */
export function drawing(merge: Change["merge"], ready?: Change["ready"]): Change {
  return { lock: "drawing", merge, ready };
}

/** What to wait for before these rows can be laid out, if anything. */
export function tablesFor(
  rows: readonly (string | Piece[])[],
  typesetter: Typesetter,
): Change["ready"] {
  const textsOf = (piece: Piece): string[] => {
    if (typeof piece === "string") return [piece];
    if (piece.kind === "gauge") return ["█▍"];
    return piece.kind === "field" ? [piece.text, piece.ellipsis] : [piece.text];
  };
  return typesetter.tablesFor(() => rows.flat().flatMap(textsOf));
}

/** Whether a call needs a backlight, and the wiring is known to have none that can be controlled. */
export function lacksLightFor(driver: Driver, call: string): boolean {
  if (call === "color" && driver.hasColors === false) return true;
  return ["backlight", "brightness", "color"].includes(call) && !driver.hasBacklight;
}

function checkSetting({ profile, driver, transport }: CallContext, call: Capability): void {
  checkCapability(call, profile, call);
  if (!lacksLightFor(driver, call)) return;
  if (driver.hasBacklight) {
    throw new LcdError("UNSUPPORTED", `${call}: this board's light has one colour`);
  }
  const remedy = transport.wire === "i2c"
    ? "no backlight chip answers on this board"
    : "give gpio() a backlight pin";
  throw new LcdError("UNSUPPORTED", `${call}: this wiring cannot switch the light; ${remedy}`);
}

function setting(settings: Settings): Change {
  return {
    lock: "settings",
    merge: (patch) => patch.settings = { ...patch.settings, ...settings },
  };
}

function levelSetting(
  context: CallContext,
  name: "contrast" | "brightness",
  level: number,
): Change {
  const { profile } = context;
  checkSetting(context, name);
  return setting({ [name]: checkInteger(`${name}: level`, level, 0, profile.limits[name]) });
}

function checkAlign(call: string, options: { align?: Align } | undefined): Align {
  const { align = "left" } = checkOptions(call, options, ["align"]);
  return checkOneOf(`${call}: align`, align, ALIGNS);
}
