import { checkProfile } from "../core/family/check.ts";
import type { Capability, Profile, ProfileSpec, Protocol, Wire } from "../core/profile/profile.ts";
import { CATALOGUE } from "../devices/catalogue.ts";

/**
 * Checks a description of a model and fills in the defaults. Spread a profile to vary it.
 * Throws `INVALID_ARGUMENT`, naming each wrong field.
 */
export function defineProfile<P extends Protocol, W extends Wire, C extends Capability = never>(
  spec: ProfileSpec<P, W, C>,
): Profile<P, W, C> {
  return checkProfile(spec, CATALOGUE) as Profile<P, W, C>;
}
