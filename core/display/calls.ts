import { LcdError } from "../errors.ts";
import { checkBitmap, type GlyphBitmap } from "../glyphs/bitmap.ts";
import type { Capability } from "../profile/profile.ts";
import { checkRow, checkScreen, type Row } from "../scene/parts.ts";
import type { Pen } from "../scene/pen.ts";
import { typesetterFor } from "../scene/row_layout.ts";
import { stack } from "../scene/tall_rows.ts";
import { checkCapability, checkCell, checkOutput } from "../screen/checks.ts";
import { LIGHT_OFF, lightFor, type Settings } from "../screen/device_state.ts";
import { type Align, ALIGNS } from "../text/layout.ts";
import { isControl, scan } from "../text/scan.ts";
import {
  checkBoolean,
  checkInteger,
  checkOneOf,
  checkOptions,
  checkText,
  invalid,
} from "../validate.ts";
import { bigDigitRows } from "../widgets/big_digits.ts";
import type { Session } from "./session.ts";
import type { Change, Step } from "./steps.ts";
import type { CursorStyle } from "./types.ts";
import { REFRESH } from "./upkeep.ts";

/** Where a call draws: on a display, or on one of its layers. */
export interface Place {
  readonly session: Session;
  readonly pen: Pen;
}

/** Each function checks the arguments of one call, and returns the step to queue for it. */
export type CallTable = Readonly<Record<string, (place: Place, ...args: never[]) => Step>>;

/** The chainable calls of displays and layers alike. */
export const DRAWING_CALLS = {
  clear: ({ pen }: Place): Step => drawing((patch) => pen.clear(patch)),

  home: ({ pen }: Place): Step => drawing((patch) => pen.moveTo(patch, 0, 0)),

  at({ pen }: Place, row: number, col: number): Step {
    checkCell("at", pen.box, row, col);
    return drawing((patch) => pen.moveTo(patch, row, col));
  },

  write({ pen }: Place, text: string): Step {
    const block = bigDigitRows(checkText("write: text", text));
    return drawing((patch) => block ? pen.writeBlock(patch, block) : pen.write(patch, text));
  },

  line({ pen, session }: Place, row: number, text: Row, options?: { align?: Align }): Step {
    checkCell("line", pen.box, row, 0);
    const checked = checkRow("line: text", text);
    const typesetter = typesetterFor([checked], session.parts.typesetter);
    const contents = stack(checked, typesetter);
    const align = checkAlign("line", options);
    return drawing((patch) => {
      for (let below = 0; below < contents.length && row + below < pen.box.rows; below++) {
        pen.line(patch, row + below, { content: contents[below], align, typesetter });
      }
    });
  },

  show({ pen, session }: Place, rows: unknown, options?: { align?: Align }): Step {
    const checked = checkScreen("show: rows", rows, pen.box.rows);
    const typesetter = typesetterFor(checked, session.parts.typesetter);
    const contents = checked.flatMap((row) => stack(row, typesetter));
    const align = checkAlign("show", options);
    return drawing((patch) => {
      for (let row = 0; row < pen.box.rows; row++) {
        pen.line(patch, row, { content: contents[row] ?? "", align, typesetter });
      }
    });
  },

  glyph({ session }: Place, char: string, rows: GlyphBitmap): Step {
    const graphemes: string[] = [];
    scan(checkText("glyph: char", char), (grapheme) => graphemes.push(grapheme));
    if (graphemes.length !== 1 || isControl(graphemes[0])) {
      throw invalid("glyph: char", "one visible character", char);
    }
    const bitmap = checkBitmap("glyph", rows);
    return drawing((patch) => {
      session.parts.typesetter.usePicture(graphemes[0]);
      patch.glyphs.set(graphemes[0], bitmap);
    });
  },

  cursor({ pen }: Place, style: CursorStyle): Step {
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
  backlight({ session }: Place, on: boolean, options?: { minutes?: number }): Step {
    const { parts: { profile }, clock } = session;
    checkSetting(session, "backlight");
    checkBoolean("backlight: on", on);
    const { minutes = 0 } = checkOptions("backlight", options, ["minutes"]);
    const name = on ? "backlight: minutes" : "backlight(false): minutes";
    checkInteger(name, minutes, 0, on ? profile.limits.backlightMinutes : 0);
    return setting({ backlight: on ? lightFor(minutes, clock.now()) : LIGHT_OFF });
  },

  contrast: (place: Place, level: number): Step => levelSetting(place, "contrast", level),

  brightness: (place: Place, level: number): Step => levelSetting(place, "brightness", level),

  color({ session }: Place, red: number, green: number, blue: number): Step {
    checkSetting(session, "color");
    checkInteger("color: red", red, 0, 255);
    checkInteger("color: green", green, 0, 255);
    checkInteger("color: blue", blue, 0, 255);
    return setting({ color: [red, green, blue] });
  },

  gpo({ session: { parts: { profile }, driver } }: Place, output: number, on: boolean): Step {
    checkCapability("gpo", profile, "outputs");
    checkOutput("gpo", profile, output, on);
    return {
      name: `gpo(${output}, ${on})`,
      command: { run: (before) => driver.send([{ type: "output", output, on }], before) },
    };
  },
} satisfies CallTable;

/** The step of a call that draws, or moves the cursor. */
export function drawing(merge: Change["merge"]): Change {
  return { concern: "drawing", merge };
}

/** Whether a call needs a backlight, and the wiring is known to have none that can be controlled. */
export function lacksLightFor({ driver }: Session, call: string): boolean {
  return ["backlight", "brightness", "color"].includes(call) && !driver.hasBacklight;
}

function checkSetting(session: Session, call: Capability): void {
  checkCapability(call, session.parts.profile, call);
  if (!lacksLightFor(session, call)) return;
  const remedy = session.parts.transport.wire === "i2c"
    ? "no backlight chip answers on this board"
    : "give gpio() a backlight pin";
  throw new LcdError("UNSUPPORTED", `${call}: this wiring cannot switch the light; ${remedy}`);
}

function setting(settings: Settings): Change {
  return {
    concern: "settings",
    merge: (patch) => patch.settings = { ...patch.settings, ...settings },
  };
}

function levelSetting({ session }: Place, name: "contrast" | "brightness", level: number): Change {
  const { profile } = session.parts;
  checkSetting(session, name);
  return setting({ [name]: checkInteger(`${name}: level`, level, 0, profile.limits[name]) });
}

function checkAlign(call: string, options: { align?: Align } | undefined): Align {
  const { align = "left" } = checkOptions(call, options, ["align"]);
  return checkOneOf(`${call}: align`, align, ALIGNS);
}
