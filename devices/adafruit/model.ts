import { profileIn } from "../../core/family/family.ts";
import { checkPanel, type PanelOptions } from "../../core/profile/panel_options.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { checkBoolean } from "../../core/validate.ts";
import { ADAFRUIT } from "./family.ts";

/** The panel on one of Adafruit's USB + serial backpacks. */
export interface AdafruitUsbBackpackOptions extends PanelOptions {
  /**
   * Says that `native.saveAutoScroll(false)` was once run on this backpack. That spares a repaint of
   * the whole screen whenever the last cell changes. Default: false.
   */
  readonly scrollSavedOff?: boolean;
}

/** The profile of Adafruit's USB + serial backpack. Connect it with `serial()`. Its firmware drives up to 20x2, and 20x4. */
export function adafruitUsbBackpack(
  options: AdafruitUsbBackpackOptions,
): Profile<"adafruit", "serial", "backlight" | "contrast" | "brightness" | "color" | "outputs"> {
  const call = "adafruitUsbBackpack";
  const panel = checkPanel(call, options, {
    maxCols: [20, 20, 20, 20],
    more: ["scrollSavedOff"],
    // Its firmware obeys from 1.8 s after power-up.
    usualTiming: { powerUpUs: 2_000_000, eepromWriteUs: 3400 },
  });
  const scrollSavedOff = checkBoolean(`${call}: scrollSavedOff`, options.scrollSavedOff ?? false);
  return profileIn(ADAFRUIT, {
    ...panel,
    name: `Adafruit USB backpack ${panel.cols}x${panel.rows}`,
    interfaces: ["serial"],
    baudRates: [1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600, 115200],
    baudRate: 9600,
    capabilities: ["backlight", "contrast", "brightness", "color", "outputs"],
    limits: { outputs: 4 },
    quirks: { scrollSavedOff },
    factory: { usbIds: ["239A:0001"] },
  });
}
