import type { Rules } from "../../core/profile/rules.ts";

/** What the profile of Adafruit's USB + serial backpack must be. */
export const RULES: Rules = {
  fields: ({ flag }) => ({ quirks: { scrollSavedOff: flag, savesLight: flag } }),
  wires: () => ["serial"],
  capabilities: () => ["backlight", "contrast", "brightness", "color", "outputs"],
};
