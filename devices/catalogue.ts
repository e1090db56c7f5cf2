// The built-in families. A new one needs its folder, and a line in each of the two lists here.
import type { CatalogueEntry, KnownDevice } from "../core/family/entry.ts";
import { PLUG_IN_ENTRY } from "../core/plug_in/entry.ts";
import type { Profile } from "../core/profile/profile.ts";
import { ADAFRUIT_ENTRY } from "./adafruit/entry.ts";
import { ADAFRUIT } from "./adafruit/family.ts";
import { RULES as ADAFRUIT_RULES } from "./adafruit/rules.ts";
import { CRYSTALFONTZ_ENTRY } from "./crystalfontz/entry.ts";
import { CRYSTALFONTZ } from "./crystalfontz/family.ts";
import { RULES as CRYSTALFONTZ_RULES } from "./crystalfontz/rules.ts";
import { HD44780 } from "./hd44780/family.ts";
import { HD44780_ENTRY } from "./hd44780/models/entry.ts";
import { RULES as HD44780_RULES } from "./hd44780/rules.ts";
import { MATRIX_ORBITAL } from "./matrix_orbital/family.ts";
import { MATRIX_ORBITAL_ENTRY } from "./matrix_orbital/models/entry.ts";
import { RULES as MATRIX_ORBITAL_RULES } from "./matrix_orbital/rules.ts";
import { OLED_ENTRY } from "./oled/entry.ts";
import { OLED } from "./oled/family.ts";
import { RULES as OLED_RULES } from "./oled/rules.ts";

export type { Guess, Identity } from "../core/family/entry.ts";

/** Every family that a profile's `protocol` can name. */
export const CATALOGUE: readonly CatalogueEntry[] = [
  MATRIX_ORBITAL_ENTRY,
  HD44780_ENTRY,
  ADAFRUIT_ENTRY,
  OLED_ENTRY,
  CRYSTALFONTZ_ENTRY,
  PLUG_IN_ENTRY,
];

/**
 * The same, as far as it takes to check a profile. With the models in it, esbuild would make a
 * page fetch all of them at its start.
 */
export const FAMILY_RULES: readonly CatalogueEntry[] = [
  { family: MATRIX_ORBITAL, rules: MATRIX_ORBITAL_RULES },
  { family: HD44780, rules: HD44780_RULES },
  { family: ADAFRUIT, rules: ADAFRUIT_RULES },
  { family: OLED, rules: OLED_RULES },
  { family: CRYSTALFONTZ, rules: CRYSTALFONTZ_RULES },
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
