import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { HD44780 } from "../family.ts";
import { GROVE_LCD_RGB } from "./grove_lcd_rgb.ts";
import { PCA9633_AT_0X60 } from "./light_chips.ts";

/** Waveshare's LCD1602 RGB module: 16x2 on I²C. */
export const WAVESHARE_LCD1602_RGB: Profile<
  "hd44780",
  "i2c",
  "backlight" | "brightness" | "color"
> = /* @__PURE__ */ profileIn(HD44780, GROVE_LCD_RGB, {
  name: "Waveshare LCD1602 RGB",
  lights: [PCA9633_AT_0X60],
});
