import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { HD44780 } from "../family.ts";

/**
 * Adafruit's RGB LCD plate: 16x2 with five buttons. Each colour is either on or off. Connect it
 * with `backpack({ bus, board: "adafruit-plate" })`.
 */
export const ADAFRUIT_RGB_PLATE: Profile<"hd44780", "parallel", "backlight" | "color" | "keypad"> =
  /* @__PURE__ */ profileIn(HD44780, {
    name: "Adafruit RGB plate",
    cols: 16,
    rows: 2,
    charset: "a00",
    interfaces: ["parallel"],
    i2cAddress: 0x20,
    capabilities: ["backlight", "color", "keypad"],
    // The button that is marked "Select" is "enter".
    keypad: { keys: { enter: 0, right: 1, down: 2, up: 3, left: 4 }, pollMs: 20, debounceMs: 15 },
  });
