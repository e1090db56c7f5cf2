import { messageOf } from "../../core/errors.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { defineProfile } from "../define_profile.ts";
import { Bench } from "./bench.ts";
import { CHECKS } from "./checks.ts";

/** Runs each check on a new emulator for each wire of the profile, and lists the failures. */
export async function runConformance(given: Profile): Promise<string[]> {
  const profile = defineProfile(given);
  const failures: string[] = [];
  for (const wire of profile.interfaces) {
    const where = profile.interfaces.length > 1 ? ` on ${wire}` : "";
    for (const [name, check] of Object.entries(CHECKS)) {
      const bench = new Bench(profile, wire);
      try {
        await bench.open();
      } catch (error) {
        // Every other check would fail in the same way.
        failures.push(`It opens${where}: ${messageOf(error)}`);
        break;
      }
      try {
        await check(bench);
      } catch (error) {
        // What failed in the background, such as the reading of keys, is often the cause.
        const [earlier] = bench.errors.filter((each) => each !== error);
        const hint = earlier ? `. Before that: ${earlier.message}` : "";
        failures.push(`${name}${where}: ${messageOf(error)}${hint}`);
      }
      await bench.lcd.close().catch(() => {});
    }
  }
  return failures;
}
