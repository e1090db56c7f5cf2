import type { CatalogueEntry } from "../family/entry.ts";
import type { FieldKit, Shape } from "../profile/rules.ts";
import { PLUG_IN_DEFAULTS } from "./defaults.ts";
import type { DeviceCode, DeviceProfile } from "./types.ts";

/** The most glyph slots of a device with a ROM. The code of each lies below the space's. */
const MAX_SLOTS = 32;

/** The limits that such a family's profiles may have. A device of dots has no limit on glyphs. */
export function plugInLimits({ where }: FieldKit): Shape {
  const isCount = (value: unknown): boolean =>
    value === Infinity ||
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MAX_SLOTS;
  return { glyphs: where(isCount, `a whole number from 0 to ${MAX_SLOTS}`) };
}

/** The devices from `defineDevice`. */
export const PLUG_IN_ENTRY: CatalogueEntry = {
  family: {
    defaults: PLUG_IN_DEFAULTS,
    protocol: "plug-in",
    loadCommandSet: async (profile) =>
      (await import("./command_set.ts")).commandSetOf(profile, (profile as DeviceProfile).plugIn),
  },
  rules: {
    ownFields: (kit) => ({
      top: {
        rows: kit.whole(1, 16),
        options: kit.where((value) => Object(value) === value, "an object"),
        plugIn: kit.where(
          isCode,
          "the driver that defineDevice puts there, which no file can hold",
        ),
      },
      limits: plugInLimits(kit),
    }),
    kindOf: () => "a plug-in",
    wires: () => ["i2c", "serial"],
    capabilities: () => ["backlight", "contrast", "brightness", "color", "outputs", "keypad"],
    findConflict: (profile) =>
      "plugIn" in profile ? undefined : `the protocol "plug-in" needs a driver; use defineDevice`,
  },
};

function isCode(value: unknown): boolean {
  return typeof (value as DeviceCode | null)?.driver === "function";
}
