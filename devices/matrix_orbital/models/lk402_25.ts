import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";
import { LK202_25 } from "./lk202_25.ts";

/** Matrix Orbital LK402-25: 40x2, with six outputs and a 5x5 keypad whose keys are "A" to "Y". */
export const LK402_25: Profile<"matrix-orbital", "serial" | "i2c", MoiCapability | "keypad"> =
  /* @__PURE__ */ profileIn(MATRIX_ORBITAL, LK202_25, {
    name: "LK402-25",
    cols: 40,
    factory: {
      scroll: true,
      moduleType: 0x4b,
      variantTypes: { usb: 0x76, vfd: 0x4c },
      usbIds: ["1B3D:0100-01FF", "0403:FA00-FA06"],
    },
  });
