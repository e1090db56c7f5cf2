import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";
import { LK202_25 } from "./lk202_25.ts";

/** Matrix Orbital LK162-12: 16x2, with seven pins that serve as a 3x4 keypad or as outputs. */
export const LK162_12: Profile<"matrix-orbital", "serial" | "i2c", MoiCapability | "keypad"> =
  /* @__PURE__ */ profileIn(MATRIX_ORBITAL, LK202_25, {
    name: "LK162-12",
    cols: 16,
    limits: { outputs: 7, backlightMinutes: 90, banks: 4 },
    keypad: {
      // deno-fmt-ignore
      keys: {
      A: "A", F: "F", K: "K", P: "P",
      B: "B", G: "G", L: "L", Q: "Q",
      C: "C", H: "H", M: "M", R: "R",
    },
      sharesOutputs: true,
    },
    factory: {
      scroll: true,
      moduleType: 0x34,
      variantTypes: { usb: 0x40, vfd: 0x3b },
      usbIds: ["1B3D:0100-01FF", "0403:FA00-FA06"],
    },
  });
