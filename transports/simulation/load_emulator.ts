import { isOnPlate, type Profile } from "../../core/profile/profile.ts";
import { TABLES } from "../../core/text/tables.ts";
import type { Emulator, EmulatorOptions } from "../../core/contracts/emulator.ts";

/** The emulator for a checked profile. Unlike `emulator`, this loads the code of no other device. */
export async function loadEmulator(profile: Profile, options: EmulatorOptions): Promise<Emulator> {
  await TABLES.load();
  if (profile.protocol === "adafruit") {
    return new (await import("../../devices/adafruit/emulator/backpack.ts")).EmulatedBackpack(
      profile,
      options,
    );
  }
  if (isOnPlate(profile)) {
    return new (await import("../../devices/hd44780/emulator/plate.ts")).EmulatedPlate(
      profile,
      options,
    );
  }
  if (profile.protocol === "hd44780" && profile.interfaces.includes("i2c")) {
    return new (await import("../../devices/hd44780/emulator/i2c_panel.ts")).EmulatedI2cPanel(
      profile,
      options,
    );
  }
  if (profile.protocol === "hd44780") {
    return new (await import("../../devices/hd44780/emulator/panel.ts")).EmulatedPanel(
      profile,
      options,
    );
  }
  return new (await import("../../devices/matrix_orbital/emulator/module.ts")).EmulatedModule(
    profile,
    options,
  );
}
