import { isOnPlate, type Profile } from "../../core/profile.ts";
import { TABLES } from "../../core/text/tables.ts";
import type { Emulator, EmulatorOptions } from "./glass/types.ts";

/** The emulator for a checked profile. Unlike `emulator`, this loads the code of no other device. */
export async function loadEmulator(profile: Profile, options: EmulatorOptions): Promise<Emulator> {
  await TABLES.load();
  if (profile.protocol === "adafruit") {
    return new (await import("./adafruit/backpack.ts")).EmulatedBackpack(profile, options);
  }
  if (isOnPlate(profile)) {
    return new (await import("./hd44780/plate.ts")).EmulatedPlate(profile, options);
  }
  if (profile.protocol === "hd44780" && profile.interfaces.includes("i2c")) {
    return new (await import("./hd44780/i2c_panel.ts")).EmulatedI2cPanel(profile, options);
  }
  if (profile.protocol === "hd44780") {
    return new (await import("./hd44780/panel.ts")).EmulatedPanel(profile, options);
  }
  return new (await import("./matrix_orbital/module.ts")).EmulatedModule(profile, options);
}
