// The options that `i2c()` and `backpack()` share.
import { checkInteger } from "../../core/validate.ts";

/** The bus's clock, which is 100 kHz unless the user says otherwise. */
export function checkBusHz(call: string, busHz: unknown): number {
  return checkInteger(`${call}: busHz`, busHz ?? 100_000, 10_000, 1_700_000);
}

/** The user's limit on the length of a message, if there is one. i2c-dev takes at most 8192. */
export function checkMessageLimit(call: string, bytes: unknown): number | undefined {
  return bytes === undefined ? undefined : checkInteger(`${call}: maxMessageBytes`, bytes, 2, 8192);
}
