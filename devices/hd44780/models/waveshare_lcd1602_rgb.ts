import { completeProfile } from "../../../core/profile/complete.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { GROVE_LCD_RGB } from "./grove_lcd_rgb.ts";
import { PCA9633_AT_0X60 } from "./light_chips.ts";

/** Waveshare's LCD1602 RGB module: 16x2 on I²C. */
export const WAVESHARE_LCD1602_RGB: Profile<
  "hd44780",
  "i2c",
  "backlight" | "brightness" | "color"
> = /* @__PURE__ */ completeProfile(GROVE_LCD_RGB, {
  name: "Waveshare LCD1602 RGB",
  lights: [PCA9633_AT_0X60],
});
