import type { EmulatorClass } from "../contracts/emulator.ts";
import { completeProfile, type Defaults } from "../profile/complete.ts";
import type {
  Capability,
  CharsetName,
  Profile,
  ProfileSpec,
  Protocol,
  Wire,
} from "../profile/profile.ts";
import type { CommandSet } from "../screen/protocol.ts";

/** The displays that share a command set. Its code is loaded when one of them is opened. */
export interface Family<P extends Protocol = Protocol> {
  readonly protocol: P;
  readonly defaults?: Defaults;
  loadCommandSet(profile: Profile): Promise<CommandSet>;
  /** A plug-in has none here, since it brings its own. */
  loadEmulator?(profile: Profile): Promise<EmulatorClass>;
}

/** Profiles are frozen all the way down, so one that was right once stays right. */
const families = /* @__PURE__ */ new WeakMap<object, Family>();

/** The family of a profile from `profileIn`. Any other object has none until it is checked. */
export function familyOf(profile: unknown): Family | undefined {
  return families.get(profile as object);
}

/**
 * The profile of a model whose description is known to be right. Nothing is validated here, so
 * that built-in models load no validator; a unit test validates them all. The fields of `changes`
 * replace those of `base`.
 */
export function profileIn<P extends Protocol, W extends Wire, C extends Capability = never>(
  family: Family<P>,
  base: Omit<ProfileSpec<P, W, C>, "protocol">,
  changes?: Partial<ProfileSpec<P, W, C>>,
): Profile<P, W, C> {
  const profile = completeProfile(
    { ...base, ...changes, protocol: family.protocol },
    family.defaults,
  );
  families.set(profile, family);
  return profile as Profile<P, W, C>;
}

/** A checked profile with some fields replaced by values that are known to be right. */
export function withFields(profile: Profile, changes: Partial<ProfileSpec>): Profile {
  return profileIn(familyOf(profile)!, profile, changes);
}

/** A checked profile with another built-in ROM, if one is named. */
export function withCharset(profile: Profile, charset: CharsetName | undefined): Profile {
  if (!charset || charset === profile.charset && !profile.rom) return profile;
  return withFields(profile, { charset, rom: undefined });
}
