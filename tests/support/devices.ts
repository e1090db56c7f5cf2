import {
  ADAFRUIT_RGB_PLATE,
  adafruitUsbBackpack,
  aip31068,
  defineProfile,
  DFROBOT_LCD1602_RGB,
  GROVE_LCD_RGB,
  hd44780,
  LCD0821,
  LCD2041,
  LK162_12,
  LK202_25,
  LK204_25,
  LK204_7T_1U,
  LK402_25,
  MOI_AL162A,
  MOI_AL202C,
  MOP_AL242A,
  st7032,
  WAVESHARE_LCD1602,
  WAVESHARE_LCD1602_RGB,
  ws0010,
} from "../../mod.ts";
import { CFAS } from "./crystalfontz.ts";

/** A profile with some fields of its groups changed. */
export function varied(profile, groups) {
  const merged = Object.entries(groups).map(([name, value]) => {
    const isGroup = typeof value === "object" && !Array.isArray(value);
    return [name, isGroup ? { ...profile[name], ...value } : value];
  });
  return defineProfile({ ...profile, ...Object.fromEntries(merged) });
}

export const VK204_25 = varied(LK204_25, {
  name: "VK204-25",
  capabilities: LK204_25.capabilities.filter((capability) => capability !== "contrast"),
  quirks: { vfdBrightest: 0 },
});

export const TRICOLOR = varied(LK202_25, {
  name: "LK202-25 with three colours",
  capabilities: [...LK202_25.capabilities, "color"],
});

export const BACKPACK_16X2 = adafruitUsbBackpack({ cols: 16, rows: 2 });

/** Every built-in model, and each factory with the options that change what it sends. */
export const DEVICES = [
  ...[MOI_AL162A, MOI_AL202C, LCD0821, MOP_AL242A, hd44780({ cols: 40, rows: 4 })],
  ...[LK162_12, LK202_25, LK204_25, LK402_25, LK204_7T_1U, LCD2041, VK204_25, TRICOLOR],
  ...[BACKPACK_16X2, adafruitUsbBackpack({ cols: 20, rows: 4, scrollSavedOff: true })],
  ...[GROVE_LCD_RGB, WAVESHARE_LCD1602, WAVESHARE_LCD1602_RGB, DFROBOT_LCD1602_RGB],
  ...[aip31068({ cols: 20, rows: 4 }), aip31068({ cols: 8, rows: 2, light: "sn3193-rgb" })],
  ...[st7032({ cols: 8, rows: 2, volts: 3.3 }), st7032({ cols: 16, rows: 2, volts: 5 })],
  ADAFRUIT_RGB_PLATE,
  varied(ADAFRUIT_RGB_PLATE, { name: "A plate that streams", quirks: { plateStreams: true } }),
  ...[ws0010({ cols: 16, rows: 2 }), ws0010({ cols: 20, rows: 4, font: 1 })],
  ...CFAS,
];
