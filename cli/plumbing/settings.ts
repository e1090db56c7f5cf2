import { entryOf } from "../../devices/catalogue.ts";
import type { Display, Profile } from "../../mod.ts";
import { choiceOf, type Flags, type FlagTable, numberOf, refuseFlags } from "./arguments.ts";
import { parseColor } from "../../internal/color.ts";
import { badInput } from "../../core/validate.ts";

/** The settings. Each is the name of a flag, and of the capability that it needs. */
export const SETTINGS = ["backlight", "contrast", "brightness", "color"] as const;

/** The flags that change a setting. */
export const SETTING_FLAGS: FlagTable = {
  backlight: ["on|off", "Switches the light"],
  contrast: ["LEVEL", "From 0 to the model's limit"],
  brightness: ["LEVEL", "From 0 to 255"],
  color: ["COLOR", 'A name such as orange, or 255,128,0, or "#ff8000"'],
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
  const needsPin = flags.has("gpio") && !entryOf(profile).lightsItself?.(profile);
  if (flags.has("backlight") && needsPin && !flags.has("backlight-pin")) {
    throw badInput("--backlight needs --backlight-pin on this wiring");
  }
  const light = choiceOf(flags, "backlight", ["on", "off"]);
  if (light === "off") {
    const reason = `cannot go with --backlight off, since ${name} lights up when it is set`;
    refuseFlags(flags, entryOf(profile).relightingSettings ?? [], reason);
  }
  const contrast = numberOf(flags, "contrast", 0, limits.contrast);
  const brightness = numberOf(flags, "brightness", 0, limits.brightness);
  const color = flags.has("color") ? parseColor("--color", flags.get("color")!) : undefined;
  return async (lcd) => {
    await Promise.all([
      light !== undefined && lcd.backlight(light === "on"),
      contrast !== undefined && lcd.contrast(contrast),
      brightness !== undefined && lcd.brightness(brightness),
      color !== undefined && lcd.can("color") && lcd.color(color[0], color[1], color[2]),
    ]);
  };
}
