import type { Profile } from "../../core/profile/profile.ts";
import type { Rules } from "../../core/profile/rules.ts";
import type { CrystalfontzProfile } from "./types.ts";

/** What a Crystalfontz module's profile must be like. */
export const RULES: Rules = {
  fields: ({ flag }) => ({ quirks: { cellsTouch: flag } }),
  ownFields({ fields, flag, list, oneOf, whole }) {
    const options = {
      keyLayout: oneOf(["cross", "corners"]),
      repeatsKeys: flag,
      // Three waits in a row must end before a driver's method counts as hung.
      answerMs: whole(1, 1500),
      fillerBytes: whole(0, 255),
      wholeRows: flag,
      liveSlots: whole(0, 8),
      hasLegends: flag,
      bothCursors: whole(1, 4),
      rowAddresses: list(whole(0x80, 0xec)),
      hasStatus: flag,
    };
    return { top: { cols: whole(1, 20), options: fields(options, Object.keys(options)) } };
  },
  wires: () => ["serial"],
  capabilities: () => ["backlight", "contrast", "brightness", "keypad", "outputs", "leds"],
  keyCodes: (profile) =>
    (profile as CrystalfontzProfile).options?.keyLayout === "corners" ? [0x0d, 0x10] : [1, 6],
  findConflict,
};

function findConflict(profile: Profile): string | undefined {
  const { options, cols, rows, limits, capabilities } = profile as CrystalfontzProfile<"outputs">;
  if (!options) return "options is missing; start from what orbital-lcd devices cfa635 prints";
  if (limits.brightness > 100) {
    return `limits.brightness must be at most 100, not ${limits.brightness}`;
  }
  // Further pins of the module may be wired to the host's reset and power switches.
  if (capabilities.includes("outputs") && limits.outputs > 8) {
    return `limits.outputs must be at most 8, two for each LED, not ${limits.outputs}`;
  }
  if (options.wholeRows && (cols !== 16 || rows !== 2)) {
    return `options.wholeRows needs 16x2, not ${cols}x${rows}`;
  }
}
