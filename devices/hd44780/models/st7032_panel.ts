import { profileIn } from "../../../core/family/family.ts";
import { checkPanel, type PanelOptions } from "../../../core/profile/panel_options.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkInteger, checkOneOf } from "../../../core/validate.ts";
import { HD44780 } from "../family.ts";

/** The shape and the supply of a panel with an ST7032. */
export interface St7032Options extends PanelOptions {
  /** Its supply. At 3.3 V the voltage booster runs, which at 5 V must stay off. */
  readonly volts: 3.3 | 5;
  /** The contrast until the program sets one, from 0 to 63. Default: 32. */
  readonly contrast?: number;
}

/** What is confirmed of its ROM beside ASCII. 0x5C is left out, as it may be `\` or `¥`. */
const ROM = {
  "0x5C": [""],
  "0x7E": "→←",
  "0xA1": "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
};

/** The profile of an ST7032 panel, such as an AQM0802 or AQM1602. Connect it with `i2c()`. */
export function st7032(options: St7032Options): Profile<"hd44780", "i2c", "contrast"> {
  const panel = checkPanel("st7032", options, {
    maxCols: [80, 40],
    more: ["volts", "contrast"],
    // The data sheet's 27 µs and 1.1 ms are at the nominal clock. The defaults allow for a slow one.
    usualTiming: { instructionUs: 39, clearUs: 1600 },
  });
  const volts = checkOneOf("st7032: volts", options.volts, [3.3, 5]);
  const contrast = checkInteger("st7032: contrast", options.contrast ?? 32, 0, 63);
  return profileIn(HD44780, {
    ...panel,
    name: `ST7032 ${panel.cols}x${panel.rows}`,
    chip: { type: "st7032", booster: volts === 3.3, contrast },
    rom: options.charset ? undefined : ROM,
    interfaces: ["i2c"],
    i2cAddress: 0x3e,
    capabilities: ["contrast"],
    limits: { contrast: 63 },
  });
}
