// The one table of device names, for URLs and the command. A new model needs only its line here.
import { completeProfile } from "../../../core/profile/complete.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { ADAFRUIT_RGB_PLATE } from "../../../devices/hd44780/models/adafruit_rgb_plate.ts";
import { adafruitUsbBackpack } from "../../../devices/adafruit/model.ts";
import { aip31068 } from "../../../devices/hd44780/models/aip31068_panel.ts";
import { DFROBOT_LCD1602_RGB } from "../../../devices/hd44780/models/dfrobot_lcd1602_rgb.ts";
import { GROVE_LCD_RGB } from "../../../devices/hd44780/models/grove_lcd_rgb.ts";
import { hd44780 } from "../../../devices/hd44780/models/hd44780_panel.ts";
import { LCD0821 } from "../../../devices/matrix_orbital/models/lcd0821.ts";
import { LCD2041 } from "../../../devices/matrix_orbital/models/lcd2041.ts";
import { LK162_12 } from "../../../devices/matrix_orbital/models/lk162_12.ts";
import { LK202_25 } from "../../../devices/matrix_orbital/models/lk202_25.ts";
import { LK204_25 } from "../../../devices/matrix_orbital/models/lk204_25.ts";
import { LK204_7T_1U } from "../../../devices/matrix_orbital/models/lk204_7t_1u.ts";
import { LK402_25 } from "../../../devices/matrix_orbital/models/lk402_25.ts";
import { MOI_AL162A } from "../../../devices/matrix_orbital/models/moi_al162a.ts";
import { MOI_AL202C } from "../../../devices/matrix_orbital/models/moi_al202c.ts";
import { MOP_AL242A } from "../../../devices/hd44780/models/mop_al242a.ts";
import { st7032 } from "../../../devices/hd44780/models/st7032_panel.ts";
import { WAVESHARE_LCD1602 } from "../../../devices/hd44780/models/waveshare_lcd1602.ts";
import { WAVESHARE_LCD1602_RGB } from "../../../devices/hd44780/models/waveshare_lcd1602_rgb.ts";
import { ws0010 } from "../../../devices/hd44780/models/ws0010_panel.ts";

/** Makes the profile of a panel that comes in many sizes. */
export type Panel = (size: { cols: number; rows: number }) => Profile;

/** The models, by the names of their exports. */
export function models(): Record<string, Profile> {
  return {
    MOI_AL162A,
    MOI_AL202C,
    LCD0821,
    MOP_AL242A,
    LK162_12,
    LK202_25,
    LK204_25,
    LK402_25,
    LK204_7T_1U,
    LCD2041,
    GROVE_LCD_RGB,
    WAVESHARE_LCD1602,
    WAVESHARE_LCD1602_RGB,
    DFROBOT_LCD1602_RGB,
    ADAFRUIT_RGB_PLATE,
  };
}

/** The vacuum fluorescent twins of the models that have one: a VK204-25 for the LK204-25. */
export function vfdModels(): Record<string, Profile> {
  const twins: Record<string, Profile> = {};
  for (const model of Object.values(models())) {
    const { vfd, vfdUsb } = model.factory.variantTypes ?? {};
    if (vfd === undefined) continue;
    const name = model.name.replace(/^LK/, "VK").replace(/^LCD/, "VFD");
    const capabilities = new Set([...model.capabilities, "brightness"] as const);
    capabilities.delete("contrast");
    twins[name] = completeProfile(model, {
      name,
      capabilities: [...capabilities],
      quirks: { ...model.quirks, vfdBrightest: 0 },
      factory: { ...model.factory, moduleType: vfd, variantTypes: vfdUsb ? { usb: vfdUsb } : {} },
    });
  }
  return twins;
}

/** The kinds of panel, by names in which SIZE stands for one such as 20x4. */
export function panels(): Record<string, Panel> {
  return {
    "SIZE": hd44780,
    "ADAFRUIT-USB-SIZE": adafruitUsbBackpack,
    "AiP31068-SIZE": aip31068,
    // There is no default supply, since the booster that 3.3 V needs must stay off at 5 V.
    "ST7032-SIZE-3.3V": (size) => st7032({ ...size, volts: 3.3 }),
    "ST7032-SIZE-5V": (size) => st7032({ ...size, volts: 5 }),
    "WS0010-SIZE": ws0010,
    "WS0010-SIZE-FONT1": (size) => ws0010({ ...size, font: 1 }),
    "WS0010-SIZE-FONT2": (size) => ws0010({ ...size, font: 2 }),
    "WS0010-SIZE-FONT3": (size) => ws0010({ ...size, font: 3 }),
  };
}
