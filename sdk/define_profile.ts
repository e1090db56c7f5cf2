import type { Capability, Profile, ProfileSpec, Protocol, Wire } from "../core/profile/profile.ts";
import { validate } from "../devices/validate.lazy.ts";

/**
 * Checks a description of a model and fills in the defaults. Spread a profile to vary it.
 * Throws `INVALID_ARGUMENT`, naming each wrong field.
 */
export function defineProfile<P extends Protocol, W extends Wire, C extends Capability = never>(
  spec: ProfileSpec<P, W, C>,
): Profile<P, W, C> {
  return validate(spec) as Profile<P, W, C>;
}
