import { completeProfile, isComplete } from "./complete.ts";
import { LcdError } from "../errors.ts";
import { onDemand } from "../on_demand.ts";
import type { CharsetName, Profile } from "./profile.ts";
import { checkRomTable } from "./rom_table.ts";

/** The validator of users' profiles, with zod. */
export const SCHEMA = onDemand(() => import("./schema.lazy.ts"));

/** The profile for a description, which is validated unless it is known to be right. */
export function checkProfile(given: unknown): Profile {
  if (isComplete(given)) return given;
  const { parseSpec, findConflict } = SCHEMA.get();
  const parsed = parseSpec(given);
  if ("problems" in parsed) throw wrongProfile(parsed.problems);
  const { rom } = parsed.spec;
  const table = rom === undefined ? rom : checkRomTable("Wrong profile: rom", rom);
  const profile = completeProfile(parsed.spec, { rom: table });
  const conflict = findConflict(profile);
  if (conflict) throw wrongProfile([conflict]);
  return profile;
}

/**
 * Like `checkProfile`, and loads the validator if that is needed. A `charset`, which the caller
 * has checked, replaces the profile's.
 */
export async function loadProfile(given: unknown, charset?: CharsetName): Promise<Profile> {
  if (!isComplete(given)) await SCHEMA.load();
  const profile = checkProfile(given);
  if (!charset || charset === profile.charset && !profile.rom) return profile;
  return completeProfile(profile, { charset, rom: undefined });
}

function wrongProfile(problems: string[]): LcdError {
  const shown = [...new Set(problems)].slice(0, 6);
  return new LcdError("INVALID_ARGUMENT", `Wrong profile: ${shown.join("; ")}`);
}
