import { defineProfile } from "../../core/define_profile.ts";
import type { Profile } from "../../core/profile.ts";
import * as tables from "../../core/text/tables.lazy.ts";
import { TABLES } from "../../core/text/tables.ts";
import { checkOneOf, checkOptions } from "../../core/validate.ts";
import { EmulatedPanel } from "./hd44780/panel.ts";
import { EmulatedModule } from "./matrix_orbital/module.ts";
import type { Emulator, EmulatorOptions } from "./glass/types.ts";

TABLES.supply(tables);

/** The device model alone, just powered up. It reads wire bytes or pin levels. */
export function emulator<P extends Profile>(
  profile: P,
  options?: EmulatorOptions,
): Extract<Emulator, { protocol: P["protocol"] }> {
  const given = checkOptions("emulator", options, ["nowUs", "wire", "glyphs"]);
  if (given.wire !== undefined) checkOneOf("emulator: wire", given.wire, ["i2c", "serial"]);
  const checked = defineProfile(profile);
  const device: Emulator = checked.protocol === "hd44780"
    ? new EmulatedPanel(checked, given)
    : new EmulatedModule(checked, given);
  return device as Extract<Emulator, { protocol: P["protocol"] }>;
}
