import type { EmulatorClass } from "../../../core/contracts/emulator.ts";
import { isOnPlate, type Profile } from "../../../core/profile/profile.ts";
import { EmulatedI2cPanel } from "./i2c_panel.ts";
import { EmulatedPanel } from "./panel.ts";
import { EmulatedPlate } from "./plate.ts";

/** The emulator of the board that a panel is on. */
export function emulatorFor(profile: Profile): EmulatorClass {
  if (profile.interfaces.includes("i2c")) return EmulatedI2cPanel;
  return isOnPlate(profile) ? EmulatedPlate : EmulatedPanel;
}
