// The one list of the built-in families. A new family needs its folder, and a line here.
import type { CatalogueEntry, KnownDevice } from "../core/family/entry.ts";
import { PLUG_IN_ENTRY } from "../core/plug_in/entry.ts";
import type { Profile } from "../core/profile/profile.ts";
import { ADAFRUIT_ENTRY } from "./adafruit/entry.ts";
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

export type { Guess, Identity } from "../core/family/entry.ts";

const FAMILIES_WITH_FEW_MODELS: CatalogueEntry[] = [
  ADAFRUIT_ENTRY,
  OLED_ENTRY,
  PLUG_IN_ENTRY,
];

/** Every family that a profile's `protocol` can name. */
export const CATALOGUE: readonly CatalogueEntry[] = /* @__PURE__ */ [
  MATRIX_ORBITAL_ENTRY,
  HD44780_ENTRY,
]
  .concat(FAMILIES_WITH_FEW_MODELS, CRYSTALFONTZ_ENTRY);

/**
 * What it takes to check a profile. It leaves out the long lists of models, which esbuild would
 * otherwise make every page fetch at its start.
 */
export const FAMILY_RULES: readonly CatalogueEntry[] = /* @__PURE__ */ [
  { family: MATRIX_ORBITAL, rules: MATRIX_ORBITAL_RULES } as CatalogueEntry,
  { family: HD44780, rules: HD44780_RULES },
].concat(FAMILIES_WITH_FEW_MODELS, { family: CRYSTALFONTZ, rules: CRYSTALFONTZ_RULES });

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
