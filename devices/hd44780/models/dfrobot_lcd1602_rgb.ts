import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { HD44780 } from "../family.ts";
import { GROVE_LCD_RGB } from "./grove_lcd_rgb.ts";
import { DFROBOT_V2, PCA9633_AT_0X60, SN3193_AT_10_MA } from "./light_chips.ts";

/**
 * DFRobot's Gravity LCD1602, v1.0 to v2.0: 16x2 on I²C. The board with its light at 0x6B has one
 * colour, and there `can("color")` is false.
 */
export const DFROBOT_LCD1602_RGB: Profile<"hd44780", "i2c", "backlight" | "brightness" | "color"> =
  /* @__PURE__ */ profileIn(HD44780, GROVE_LCD_RGB, {
    name: "DFRobot LCD1602 RGB",
    lights: [PCA9633_AT_0X60, SN3193_AT_10_MA, DFROBOT_V2],
  });
