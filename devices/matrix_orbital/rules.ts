import { describe } from "../../core/errors.ts";
import { type Capability, keyCode, type Profile } from "../../core/profile/profile.ts";
import { findDuplicateKey, type Rules } from "../../core/profile/rules.ts";
import { RELEASE_OFFSET } from "./key_codes.ts";

/** What the profile of a Matrix Orbital module must be. */
export const RULES: Rules = {
  fields: ({ flag, oneOf, whole }) => ({
    quirks: {
      numberedOutputs: flag,
      invertOutputs: flag,
      lateRefusal: flag,
      routeReplies: flag,
      backlightTimer: oneOf(["for", "after"]),
      mediumDigitCols: whole(1, 3),
      startupScreenBytes: whole(1, 320),
      vfdBrightest: oneOf([0, 3]),
      ledDark: oneOf(["both-on", "both-off"]),
    },
  }),
  wires: () => ["i2c", "serial"],
  // The reply to a poll is 0 for no key, and has bit 7 set while more keys wait.
  keyCodes: ({ keypad }) => [1, 0x7e - (keypad?.reports === "presses" ? 0 : RELEASE_OFFSET)],
  findConflict: (profile) => findCapabilityConflict(profile) ?? findReleaseConflict(profile),
};

function findCapabilityConflict(profile: Profile): string | undefined {
  const { capabilities, quirks, limits, rows, cols } = profile;
  const has = (capability: Capability): boolean => capabilities.includes(capability);
  if (!quirks.numberedOutputs && limits.outputs > 1) {
    return `limits.outputs must be 1 without quirks.numberedOutputs, not ${limits.outputs}`;
  }
  if (has("contrast") && quirks.vfdBrightest !== undefined) {
    return `capabilities cannot hold "contrast" on a VFD, which has none`;
  }
  if (has("largeDigits") && (rows < 4 || cols < 3)) {
    return `capabilities cannot hold "largeDigits" on ${cols}x${rows}: a large digit is 3x4`;
  }
  if (has("leds") && !(has("outputs") && limits.outputs >= 2)) {
    return `the capability "leds" needs "outputs", with two outputs for each LED`;
  }
}

/** The release of one key must not have the code of another key's press. */
function findReleaseConflict({ keypad }: Profile): string | undefined {
  if (!keypad || keypad.reports === "presses") return undefined;
  return findDuplicateKey(
    Object.entries(keypad.keys).flatMap(([name, code]): [number, string][] => [
      [keyCode(code), describe(name)],
      [keyCode(code) + RELEASE_OFFSET, `the release of ${describe(name)}`],
    ]),
  );
}
