import type { EmulatorClass, EmulatorFor, EmulatorOptions } from "../../core/contracts/emulator.ts";
import { checkProfile } from "../../core/family/check.ts";
import { type Family, familyOf } from "../../core/family/family.ts";
import type { DeviceProfile } from "../../core/plug_in/types.ts";
import type { Profile } from "../../core/profile/profile.ts";
import * as tables from "../../core/text/tables.lazy.ts";
import { TABLES } from "../../core/text/tables.ts";
import { checkInteger, checkOneOf, checkOptions } from "../../core/validate.ts";
import { EmulatedBackpack } from "../../devices/adafruit/emulator/backpack.ts";
import { ADAFRUIT } from "../../devices/adafruit/family.ts";
import { CATALOGUE } from "../../devices/catalogue.ts";
import { plugInEmulator } from "../../devices/glass/plug_in.ts";
import { emulatorFor } from "../../devices/hd44780/emulator/boards.ts";
import { HD44780 } from "../../devices/hd44780/family.ts";
import { EmulatedModule } from "../../devices/matrix_orbital/emulator/module.ts";
import { MATRIX_ORBITAL } from "../../devices/matrix_orbital/family.ts";
import { crystalfontzEmulator } from "../../devices/crystalfontz/emulator.ts";
import { CRYSTALFONTZ } from "../../devices/crystalfontz/family.ts";
import { oledEmulator } from "../../devices/oled/emulator.ts";
import { OLED } from "../../devices/oled/family.ts";

TABLES.supply(tables);

/** The device model alone, just powered up. It reads wire bytes or pin levels. */
export function emulator<P extends Profile>(
  profile: P,
  options?: EmulatorOptions,
): EmulatorFor<P["protocol"]> {
  const given = checkOptions("emulator", options, ["nowUs", "wire", "busHz", "glyphs"]);
  if (given.wire !== undefined) checkOneOf("emulator: wire", given.wire, ["i2c", "serial"]);
  if (given.busHz !== undefined) checkInteger("emulator: busHz", given.busHz, 10_000, 3_400_000);
  const valid = checkProfile(profile, CATALOGUE);
  return new (emulatorOf(valid))(valid, given) as EmulatorFor<P["protocol"]>;
}

/**
 * What a family's `loadEmulator` gives. `emulator` cannot wait for an import, so this file imports
 * them all. A test fails if it lacks a family of the catalogue.
 */
function emulatorOf(profile: Profile): EmulatorClass {
  const builtIn = new Map<Family, (profile: Profile) => EmulatorClass>([
    [MATRIX_ORBITAL, () => EmulatedModule],
    [HD44780, emulatorFor],
    [ADAFRUIT, () => EmulatedBackpack],
    [OLED, oledEmulator],
    [CRYSTALFONTZ, crystalfontzEmulator],
  ]);
  return builtIn.get(familyOf(profile)!)?.(profile) ??
    plugInEmulator(profile, (profile as DeviceProfile).plugIn.emulator);
}
