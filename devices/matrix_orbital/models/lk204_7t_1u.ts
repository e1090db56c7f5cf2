import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";
import { LK202_25 } from "./lk202_25.ts";

/** Matrix Orbital LK204-7T-1U: 20x4, with seven lit keys and three two-colour LEDs. */
export const LK204_7T_1U: Profile<
  "matrix-orbital",
  "serial" | "i2c",
  MoiCapability | "keypad" | "largeDigits" | "leds" | "keyLight"
> = /* @__PURE__ */ profileIn(MATRIX_ORBITAL, LK202_25, {
  name: "LK204-7T-1U",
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
    "leds",
    "keyLight",
  ],
  quirks: { routeReplies: true, ledDark: "both-on" },
  // "back" is the key at the bottom left, and "menu" the one at the top left.
  keypad: { keys: { up: "B", down: "H", left: "D", right: "C", enter: "E", back: "G", menu: "A" } },
  factory: {
    scroll: true,
    moduleType: 0x2b,
    variantTypes: { usb: 0x2c },
    usbIds: ["1B3D:0100-01FF", "0403:FA00-FA06"],
  },
});
