import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";
import { LK202_25 } from "./lk202_25.ts";

/** Matrix Orbital LK204-25: 20x4, with six outputs and a 5x5 keypad whose keys are "A" to "Y". */
export const LK204_25: Profile<
  "matrix-orbital",
  "serial" | "i2c",
  MoiCapability | "keypad" | "largeDigits"
> = /* @__PURE__ */ profileIn(MATRIX_ORBITAL, LK202_25, {
  name: "LK204-25",
  rows: 4,
  lineOffsets: [0x00, 0x40, 0x14, 0x54],
  capabilities: [
    "backlight",
    "contrast",
    "brightness",
    "outputs",
    "eeprom",
    "banks",
    "mediumDigits",
    "lock",
    "version",
    "keypad",
    "largeDigits",
  ],
  factory: {
    scroll: true,
    moduleType: 0x09,
    variantTypes: { usb: 0x57, vfd: 0x0f, vfdUsb: 0x58 },
    usbIds: ["1B3D:0100-01FF", "0403:FA00-FA06"],
  },
});
