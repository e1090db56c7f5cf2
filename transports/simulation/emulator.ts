import { defineProfile } from "../../core/profile/define.ts";
import { isOnPlate, type Profile } from "../../core/profile/profile.ts";
import * as tables from "../../core/text/tables.lazy.ts";
import { TABLES } from "../../core/text/tables.ts";
import { checkInteger, checkOneOf, checkOptions } from "../../core/validate.ts";
import { EmulatedBackpack } from "../../devices/adafruit/emulator/backpack.ts";
import type { Emulator, EmulatorFor, EmulatorOptions } from "../../core/contracts/emulator.ts";
import { EmulatedI2cPanel } from "../../devices/hd44780/emulator/i2c_panel.ts";
import { EmulatedPanel } from "../../devices/hd44780/emulator/panel.ts";
import { EmulatedPlate } from "../../devices/hd44780/emulator/plate.ts";
import { EmulatedModule } from "../../devices/matrix_orbital/emulator/module.ts";

TABLES.supply(tables);

/** The device model alone, just powered up. It reads wire bytes or pin levels. */
export function emulator<P extends Profile>(
  profile: P,
  options?: EmulatorOptions,
): EmulatorFor<P["protocol"]> {
  const given = checkOptions("emulator", options, ["nowUs", "wire", "busHz", "glyphs"]);
  if (given.wire !== undefined) checkOneOf("emulator: wire", given.wire, ["i2c", "serial"]);
  if (given.busHz !== undefined) checkInteger("emulator: busHz", given.busHz, 10_000, 3_400_000);
  const checked = defineProfile(profile);
  return new (modelOf(checked))(checked, given) as EmulatorFor<P["protocol"]>;
}

/** The same choice as in load.ts, among classes that are loaded already. */
function modelOf(profile: Profile): new (profile: Profile, options: EmulatorOptions) => Emulator {
  if (profile.protocol === "matrix-orbital") return EmulatedModule;
  if (profile.protocol === "adafruit") return EmulatedBackpack;
  if (profile.interfaces.includes("i2c")) return EmulatedI2cPanel;
  return isOnPlate(profile) ? EmulatedPlate : EmulatedPanel;
}
