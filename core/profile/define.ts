import { checkProfile, SCHEMA } from "./check.ts";
import type { Capability, Profile, ProfileSpec, Protocol, Wire } from "./profile.ts";
import * as schema from "./schema.lazy.ts";

SCHEMA.supply(schema);

/**
 * Checks a description of a model and fills in the defaults. Spread a profile to vary it.
 * Throws `INVALID_ARGUMENT`, naming each wrong field.
 */
export function defineProfile<P extends Protocol, W extends Wire, C extends Capability = never>(
  spec: ProfileSpec<P, W, C>,
): Profile<P, W, C> {
  return checkProfile(spec) as Profile<P, W, C>;
}
