import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { HD44780 } from "../family.ts";
import { PCA9633, SGM31323 } from "./light_chips.ts";

/** Seeed's Grove LCD with an RGB backlight, of any version: 16x2 on I²C. */
export const GROVE_LCD_RGB: Profile<"hd44780", "i2c", "backlight" | "brightness" | "color"> =
  /* @__PURE__ */ profileIn(HD44780, {
    name: "Grove LCD RGB",
    chip: { type: "aip31068" },
    cols: 16,
    rows: 2,
    charset: "a00",
    interfaces: ["i2c"],
    i2cAddress: 0x3e,
    capabilities: ["backlight", "brightness", "color"],
    timing: { powerUpUs: 50_000, resetUs: 5000 },
    lights: [PCA9633, SGM31323],
  });
