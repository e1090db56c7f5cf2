// An asynchronous function must `import()` this file, and not that of `defineProfile` or `emulator`.
// esbuild loads a file at the start if an entry point exports from it and an `import()` leads to it.
import { checkProfile } from "../core/family/check.ts";
import type { Profile } from "../core/profile/profile.ts";
import { FAMILY_RULES } from "./catalogue.ts";

/** The profile for a description of any built-in family, or of a plug-in. */
export function validate(given: unknown): Profile {
  return checkProfile(given, FAMILY_RULES);
}
