// The one list of the built-in families. A new family needs its folder, and a line here.
import type { CatalogueEntry, KnownDevice } from "../core/family/entry.ts";
import { PLUG_IN_ENTRY } from "../core/plug_in/entry.ts";
import type { Profile } from "../core/profile/profile.ts";
import { ADAFRUIT_ENTRY } from "./adafruit/entry.ts";
import { HD44780_ENTRY } from "./hd44780/models/entry.ts";
import { MATRIX_ORBITAL_ENTRY } from "./matrix_orbital/models/entry.ts";
import { OLED_ENTRY } from "./oled/entry.ts";

export type { Guess, Identity } from "../core/family/entry.ts";

/** Every family that a profile's `protocol` can name. */
export const CATALOGUE: readonly CatalogueEntry[] = [
  MATRIX_ORBITAL_ENTRY,
  HD44780_ENTRY,
  ADAFRUIT_ENTRY,
  OLED_ENTRY,
  PLUG_IN_ENTRY,
];

/** The entry of a checked profile's family. */
export function entryOf({ protocol }: Profile): CatalogueEntry {
  return CATALOGUE.find(({ family }) => family.protocol === protocol)!;
}

/** The models of one family, and then each of its kinds of panel at 16x2. */
export function devicesOf({ models, panels = {} }: CatalogueEntry): KnownDevice[] {
  return [
    ...Object.entries(models?.() ?? {}).map(([name, profile]) => (
      { name, profile, isAnySize: false }
    )),
    ...Object.entries(panels).map(([name, panel]) => (
      { name: name.replace("SIZE", "16x2"), profile: panel({ cols: 16, rows: 2 }), isAnySize: true }
    )),
  ];
}
