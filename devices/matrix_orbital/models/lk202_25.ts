import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";

/** Matrix Orbital LK202-25: 20x2, with six outputs and a 5x5 keypad whose keys are "A" to "Y". */
export const LK202_25: Profile<"matrix-orbital", "serial" | "i2c", MoiCapability | "keypad"> =
  /* @__PURE__ */ profileIn(MATRIX_ORBITAL, {
    name: "LK202-25",
    cols: 20,
    rows: 2,
    charset: "a00",
    interfaces: ["serial", "i2c"],
    i2cAddress: 0x28,
    baudRates: [1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600, 115200],
    baudRate: 19200,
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
    ],
    limits: { outputs: 6, backlightMinutes: 90, banks: 4 },
    quirks: { routeReplies: true },
    keypad: {
      // deno-fmt-ignore
      keys: {
      A: "A", B: "B", C: "C", D: "D", E: "E",
      F: "F", G: "G", H: "H", I: "I", J: "J",
      K: "K", L: "L", M: "M", N: "N", O: "O",
      P: "P", Q: "Q", R: "R", S: "S", T: "T",
      U: "U", V: "V", W: "W", X: "X", Y: "Y",
    },
    },
    factory: {
      scroll: true,
      moduleType: 0x08,
      variantTypes: { usb: 0x55, vfd: 0x0e, vfdUsb: 0x56 },
      usbIds: ["1B3D:0100-01FF", "0403:FA00-FA06"],
    },
  });
