import { profileIn } from "../../../core/family/family.ts";
import { checkPanel, type PanelOptions } from "../../../core/profile/panel_options.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkInteger } from "../../../core/validate.ts";
import { HD44780 } from "../family.ts";

/** The shape and the font of an OLED with a WS0010. */
export interface Ws0010Options extends PanelOptions {
  /** Its font table: 0 Japanese, 1 Western I, 2 Russian or 3 Western II. Default: 0. */
  readonly font?: 0 | 1 | 2 | 3;
}

/** The profile of a WS0010 OLED, for `gpio()` or `backpack()`. `backlight` switches its dots. */
export function ws0010(options: Ws0010Options): Profile<"hd44780", "parallel", "backlight"> {
  const panel = checkPanel("ws0010", options, {
    maxCols: [80, 40, 20, 20],
    more: ["font"],
    usualTiming: { powerUpUs: 500_000, resetUs: 5000, clearUs: 6200 },
  });
  const font = checkInteger("ws0010: font", options.font ?? 0, 0, 3);
  return profileIn(HD44780, {
    ...panel,
    name: `WS0010 ${panel.cols}x${panel.rows}`,
    chip: { type: "ws0010", font },
    charset: options.charset ?? (font === 2 ? "cyrillic" : "a00"),
    // Of the two Western fonts only ASCII is known, so other letters become custom glyphs.
    rom: font % 2 === 1 && !options.charset ? { "0x5C": [""] } : undefined,
    interfaces: ["parallel"],
    capabilities: ["backlight"],
  });
}
