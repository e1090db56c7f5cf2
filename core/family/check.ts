import { LcdError } from "../errors.ts";
import type { Profile } from "../profile/profile.ts";
import { checkRomTable } from "../profile/rom_table.ts";
import { findSharedConflict } from "../profile/rules.ts";
import * as schema from "../profile/schema.lazy.ts";
import type { CatalogueEntry } from "./entry.ts";
import { familyOf, profileIn } from "./family.ts";

/** The profile for a description of one of `entries`, validated unless it is known to be right. */
export function checkProfile(given: unknown, entries: readonly CatalogueEntry[]): Profile {
  if (familyOf(given)) return given as Profile;
  const rules = new Map(entries.map(({ family, rules }) => [family.protocol, rules]));
  const parsed = schema.parseSpec(given, rules);
  if ("problems" in parsed) throw wrongProfile(parsed.problems);
  const { protocol, rom } = parsed.spec;
  const table = rom === undefined ? rom : checkRomTable("Wrong profile: rom", rom);
  const { family } = entries.find(({ family }) => family.protocol === protocol)!;
  const profile = profileIn(family, parsed.spec, { rom: table });
  const conflict = findSharedConflict(profile, rules);
  if (conflict) throw wrongProfile([conflict]);
  return profile;
}

function wrongProfile(problems: string[]): LcdError {
  const shown = [...new Set(problems)].slice(0, 6);
  return new LcdError("INVALID_ARGUMENT", `Wrong profile: ${shown.join("; ")}`);
}
