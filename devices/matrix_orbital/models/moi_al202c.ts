import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";

/** Matrix Orbital MOI-AL202C: 20x2 on I²C, with three outputs and EEPROM. */
export const MOI_AL202C: Profile<"matrix-orbital", "i2c", MoiCapability> =
  /* @__PURE__ */ profileIn(MATRIX_ORBITAL, {
    name: "MOI-AL202C",
    cols: 20,
    rows: 2,
    lineOffsets: [0x00, 0x40],
    charset: "st0b",
    interfaces: ["i2c"],
    i2cAddress: 0x28,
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
    ],
    limits: { outputs: 3, backlightMinutes: 90, banks: 4 },
    quirks: { routeReplies: true },
    factory: { scroll: true, moduleType: 0x50 },
  });
