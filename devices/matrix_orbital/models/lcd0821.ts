import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";

/** Matrix Orbital LCD0821: 8x2 on RS-232 or I²C, with one output. */
export const LCD0821: Profile<
  "matrix-orbital",
  "serial" | "i2c",
  "backlight" | "contrast" | "outputs"
> = /* @__PURE__ */ profileIn(MATRIX_ORBITAL, {
  name: "LCD0821",
  cols: 8,
  rows: 2,
  lineOffsets: [0x00, 0x40],
  charset: "a00",
  interfaces: ["serial", "i2c"],
  i2cAddress: 0x2e,
  baudRates: [1200, 2400, 9600, 19200],
  baudRate: 19200,
  capabilities: ["backlight", "contrast", "outputs"],
  limits: { outputs: 1, backlightMinutes: 180 },
  quirks: { numberedOutputs: false, lateRefusal: true },
  factory: { wrap: false, blockCursor: true, moduleType: 0x01 },
});
