import { LcdError } from "../../core/errors.ts";
import { keyCode, type Profile } from "../../core/profile/profile.ts";
import { checkOneOf } from "../../core/validate.ts";

/** The error for a key that is pressed on a model that has none. */
export function noKeypad(call: string, { name }: Profile): LcdError {
  return new LcdError("UNSUPPORTED", `${call}: ${name} has no keypad; memory() has press(key)`);
}

/** The code of a key of the model's own keypad, by its name in the profile. */
export function codeOfKey(call: string, profile: Profile, key: string): number {
  if (!profile.keypad) throw noKeypad(call, profile);
  const { keys } = profile.keypad;
  return keyCode(keys[checkOneOf(`${call}: key`, key, Object.keys(keys))]);
}
