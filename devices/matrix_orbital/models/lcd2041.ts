import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";

/** Matrix Orbital LCD2041: 20x4 with one output and no keypad, as its oldest firmware has it. */
export const LCD2041: Profile<
  "matrix-orbital",
  "serial" | "i2c",
  "backlight" | "contrast" | "outputs" | "largeDigits"
> = /* @__PURE__ */ profileIn(MATRIX_ORBITAL, {
  name: "LCD2041",
  cols: 20,
  rows: 4,
  charset: "a00",
  interfaces: ["serial", "i2c"],
  i2cAddress: 0x28,
  baudRates: [1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600, 115200],
  baudRate: 19200,
  capabilities: ["backlight", "contrast", "outputs", "largeDigits"],
  limits: { outputs: 1, backlightMinutes: 90 },
  quirks: { numberedOutputs: false },
  factory: { moduleType: 0x05, variantTypes: { vfd: 0x0c } },
});
