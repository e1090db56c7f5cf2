import type { CatalogueEntry } from "../../../core/family/entry.ts";
import { HD44780 } from "../family.ts";
import { ADAFRUIT_RGB_PLATE } from "./adafruit_rgb_plate.ts";
import { aip31068 } from "./aip31068_panel.ts";
import { DFROBOT_LCD1602_RGB } from "./dfrobot_lcd1602_rgb.ts";
import { GROVE_LCD_RGB } from "./grove_lcd_rgb.ts";
import { hd44780 } from "./hd44780_panel.ts";
import { MOP_AL242A } from "./mop_al242a.ts";
import { st7032 } from "./st7032_panel.ts";
import { WAVESHARE_LCD1602 } from "./waveshare_lcd1602.ts";
import { WAVESHARE_LCD1602_RGB } from "./waveshare_lcd1602_rgb.ts";
import { ws0010 } from "./ws0010_panel.ts";
import { RULES } from "../rules.ts";

/** The HD44780 and its relatives, in the catalogue. */
export const HD44780_ENTRY: CatalogueEntry = {
  family: HD44780,
  rules: RULES,
  models: () => ({
    "MOP-AL242A": MOP_AL242A,
    "GROVE-LCD-RGB": GROVE_LCD_RGB,
    "WAVESHARE-LCD1602": WAVESHARE_LCD1602,
    "WAVESHARE-LCD1602-RGB": WAVESHARE_LCD1602_RGB,
    "DFROBOT-LCD1602-RGB": DFROBOT_LCD1602_RGB,
    "ADAFRUIT-RGB-PLATE": ADAFRUIT_RGB_PLATE,
  }),
  panels: {
    "SIZE": hd44780,
    "AiP31068-SIZE": aip31068,
    // There is no default supply, since the booster that 3.3 V needs must stay off at 5 V.
    "ST7032-SIZE-3.3V": (size) => st7032({ ...size, volts: 3.3 }),
    "ST7032-SIZE-5V": (size) => st7032({ ...size, volts: 5 }),
    "WS0010-SIZE": ws0010,
    "WS0010-SIZE-FONT1": (size) => ws0010({ ...size, font: 1 }),
    "WS0010-SIZE-FONT2": (size) => ws0010({ ...size, font: 2 }),
    "WS0010-SIZE-FONT3": (size) => ws0010({ ...size, font: 3 }),
  },
  usualName: (typed) => typed.replace(/^hd44780/, ""),
  lightsItself: ({ chip }) => chip?.type === "ws0010",
  loadRecogniser: async () => (await import("../recogniser.ts")).RECOGNISER,
};
