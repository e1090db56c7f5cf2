import { LcdError } from "../errors.ts";
import { checkBitmap, type GlyphBitmap } from "../glyphs/bitmap.ts";
import type { Capability, Profile } from "../profile.ts";
import { LIGHT_OFF, lightFor } from "../screen/screens.ts";
import { type Align, rowCells } from "../text/layout.ts";
import { isControl, scan } from "../text/scan.ts";
import {
  checkBoolean,
  checkInteger,
  checkNumber,
  checkOneOf,
  checkOptions,
  checkRows,
  checkSignal,
  checkText,
  invalid,
  MAX_DELAY_MS,
} from "../validate.ts";
import type { MarqueeOptions } from "./marquees.ts";
import type { Session, Step } from "./session.ts";
import type { CursorStyle } from "./types.ts";

/** Refuses a call that the profile does not allow. */
export function checkCapability(call: string, profile: Profile, capability: Capability): void {
  if (profile.capabilities.includes(capability)) return;
  throw new LcdError(
    "UNSUPPORTED",
    `${call}: ${profile.name} has no "${capability}" capability; it has ${
      profile.capabilities.join(", ") || "none"
    }`,
  );
}

/** The number of the cell at a user's position. */
export function checkCell(call: string, profile: Profile, row: number, col: number): number {
  return checkInteger(`${call}: row`, row, 0, profile.rows - 1) * profile.cols +
    checkInteger(`${call}: col`, col, 0, profile.cols - 1);
}

/** Refuses an output that the profile lacks, or a state that is no boolean. */
export function checkOutput(call: string, profile: Profile, output: number, on: boolean): void {
  checkInteger(`${call}: output`, output, 1, profile.limits.outputs);
  checkBoolean(`${call}: on`, on);
}

function checkAlign(call: string, options: { align?: Align } | undefined): Align {
  const { align = "left" } = checkOptions(call, options, ["align"]);
  return checkOneOf(`${call}: align`, align, ["left", "center", "right"]);
}

function levelCall(name: "contrast" | "brightness") {
  return ({ profile }: Session, level: number): Step => {
    checkCapability(name, profile, name);
    checkInteger(`${name}: level`, level, 0, profile.limits[name]);
    return { set: (patch) => patch.settings[name] = level };
  };
}

/** Each chainable call: checks its arguments, and says what to do once the chain is committed. */
export const CALLS = {
  clear: (): Step => ({ draw: (pen, patch) => pen.clear(patch) }),

  home: (): Step => ({ draw: (pen) => pen.moveTo(0, 0) }),

  at({ profile }: Session, row: number, col: number): Step {
    checkCell("at", profile, row, col);
    return { draw: (pen) => pen.moveTo(row, col) };
  },

  write(_: Session, text: string): Step {
    checkText("write: text", text);
    return { draw: (pen, patch) => pen.write(patch, text) };
  },

  line({ profile }: Session, row: number, text: string, options?: { align?: Align }): Step {
    checkCell("line", profile, row, 0);
    checkText("line: text", text);
    const align = checkAlign("line", options);
    return { draw: (pen, patch) => pen.line(patch, row, text, align) };
  },

  show({ profile }: Session, rows: string | readonly string[], options?: { align?: Align }): Step {
    const texts = checkRows("show: rows", rows, profile.rows);
    const align = checkAlign("show", options);
    return {
      draw(pen, patch) {
        for (let row = 0; row < profile.rows; row++) pen.line(patch, row, texts[row] ?? "", align);
      },
    };
  },

  glyph(_: Session, char: string, rows: GlyphBitmap): Step {
    const graphemes: string[] = [];
    scan(checkText("glyph: char", char), (grapheme) => graphemes.push(grapheme));
    if (graphemes.length !== 1 || isControl(graphemes[0])) {
      throw invalid("glyph: char", "one visible character", char);
    }
    const bitmap = checkBitmap("glyph", rows);
    return { draw: (pen, patch) => pen.glyph(patch, graphemes[0], bitmap) };
  },

  cursor(_: Session, style: CursorStyle): Step {
    checkOneOf("cursor: style", style, ["off", "underline", "block", "both"]);
    return {
      draw(_pen, { settings }) {
        settings.underline = style === "underline" || style === "both";
        settings.block = style === "block" || style === "both";
      },
    };
  },

  backlight(session: Session, on: boolean, options?: { minutes?: number }): Step {
    const { profile, driver, clock } = session;
    checkCapability("backlight", profile, "backlight");
    if (!driver.hasBacklight) {
      throw new LcdError(
        "UNSUPPORTED",
        "backlight: this wiring cannot switch the light; give gpio() a backlight pin",
      );
    }
    checkBoolean("backlight: on", on);
    const { minutes = 0 } = checkOptions("backlight", options, ["minutes"]);
    const name = on ? "backlight: minutes" : "backlight(false): minutes";
    checkInteger(name, minutes, 0, on ? profile.limits.backlightMinutes : 0);
    const light = on ? lightFor(minutes, clock.now()) : LIGHT_OFF;
    return { set: (patch) => patch.settings.backlight = light };
  },

  contrast: levelCall("contrast"),

  brightness: levelCall("brightness"),

  gpo({ profile, driver }: Session, output: number, on: boolean): Step {
    checkCapability("gpo", profile, "outputs");
    checkOutput("gpo", profile, output, on);
    const run = (): Promise<void> => driver.send([{ type: "output", output, on }]);
    return { name: `gpo(${output}, ${on})`, command: { run } };
  },

  refresh: (): Step => ({ set: (patch) => patch.refresh = true }),
};

/** Draws the start of the text, and sets it moving unless it fits. */
export function marqueeCall(
  { profile, pen, marquees }: Session,
  row: number,
  text: string,
  options: MarqueeOptions | undefined,
  stopped: AbortSignal,
): Step[] {
  checkCell("marquee", profile, row, 0);
  checkText("marquee: text", text);
  const { stepMs = 300, pauseMs = 1000, gap = 3, loops = Infinity, signal } = checkOptions(
    "marquee",
    options,
    ["stepMs", "pauseMs", "gap", "loops", "signal"],
  );
  checkNumber("marquee: stepMs", stepMs, 1, MAX_DELAY_MS >> 1);
  checkNumber("marquee: pauseMs", pauseMs, 0, MAX_DELAY_MS >> 1);
  checkInteger("marquee: gap", gap, 0, 1000);
  if (loops !== Infinity) checkInteger("marquee: loops", loops, 1, 1_000_000);
  checkSignal("marquee: signal", signal);
  const signals = signal ? [signal, stopped] : [stopped];
  return [{ draw: (_, patch) => pen.line(patch, row, text, "left") }, {
    begin() {
      const cells = rowCells(text, pen, Infinity);
      if (cells.length <= profile.cols || signals.some(({ aborted }) => aborted)) return;
      return marquees.start(row, cells, { stepMs, pauseMs, gap, loops, signals });
    },
  }];
}
