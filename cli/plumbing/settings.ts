import { entryOf } from "../../devices/catalogue.ts";
import type { Display, Profile } from "../../mod.ts";
import { choiceOf, type Flags, type FlagTable, numberOf, refuseFlags } from "./arguments.ts";
import { badInput, unknownName } from "../../core/validate.ts";

/** The settings. Each is the name of a flag, and of the capability that it needs. */
export const SETTINGS = ["backlight", "contrast", "brightness", "color"] as const;

/** The flags that change a setting. */
export const SETTING_FLAGS: FlagTable = {
  backlight: ["on|off", "Switches the light"],
  contrast: ["LEVEL", "From 0 to the model's limit"],
  brightness: ["LEVEL", "From 0 to 255"],
  color: ["COLOR", 'A name such as orange, or 255,128,0, or "#ff8000"'],
};

const COLORS: Readonly<Record<string, string>> = {
  red: "ff0000",
  orange: "ff8000",
  yellow: "ffff00",
  green: "00ff00",
  cyan: "00ffff",
  blue: "0000ff",
  magenta: "ff00ff",
  white: "ffffff",
};

/** Sends the settings that the flags ask for. */
export type Settings = (lcd: Display<Profile>) => Promise<void>;

/** Whether any flag changes a setting. */
export function hasSettings(flags: Flags): boolean {
  return SETTINGS.some((flag) => flags.has(flag));
}

/** Checks the settings. Call it before the display is opened, so that a wrong one changes nothing. */
export function chosenSettings(flags: Flags, profile: Profile): Settings {
  const { name, capabilities, limits } = profile;
  for (const flag of SETTINGS) {
    if (flags.has(flag) && !capabilities.includes(flag)) {
      throw badInput(`--${flag}: ${name} cannot set its ${flag}`);
    }
  }
  if (flags.has("backlight") && flags.has("gpio") && !flags.has("backlight-pin")) {
    throw badInput("--backlight needs --backlight-pin on this wiring");
  }
  const light = choiceOf(flags, "backlight", ["on", "off"]);
  if (light === "off") {
    const reason = `cannot go with --backlight off, since ${name} lights up when it is set`;
    refuseFlags(flags, entryOf(profile).relightingSettings ?? [], reason);
  }
  const contrast = numberOf(flags, "contrast", 0, limits.contrast);
  const brightness = numberOf(flags, "brightness", 0, limits.brightness);
  const color = flags.has("color") ? parseColor(flags.get("color")!) : undefined;
  return async (lcd) => {
    await Promise.all([
      light !== undefined && lcd.backlight(light === "on"),
      contrast !== undefined && lcd.contrast(contrast),
      brightness !== undefined && lcd.brightness(brightness),
      color !== undefined && lcd.can("color") && lcd.color(color[0], color[1], color[2]),
    ]);
  };
}

/** Red, green and blue from a name, `255,128,0` or `#ff8000`. */
function parseColor(text: string): number[] {
  const lower = text.trim().toLowerCase();
  const digits = Object.hasOwn(COLORS, lower) ? COLORS[lower] : lower.replace(/^(#|0x)/, "");
  if (/^[\da-f]{6}$/.test(digits)) return digits.match(/../g)!.map((pair) => parseInt(pair, 16));
  if (/^#[\da-f]{3}$/.test(lower)) return [...digits].map((digit) => parseInt(digit, 16) * 0x11);
  if (/^[a-z]+$/.test(lower)) throw unknownName("--color", text, Object.keys(COLORS));
  const levels = /^\d+ *, *\d+ *, *\d+$/.test(lower) ? lower.split(",").map(Number) : [];
  if (levels.length > 0 && levels.every((level) => level <= 255)) return levels;
  throw badInput(`--color needs a name, #ff8000, or three numbers from 0 to 255, not "${text}"`);
}
