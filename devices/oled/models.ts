import { profileIn } from "../../core/family/family.ts";
import {
  badInput,
  checkBoolean,
  checkInteger,
  checkOneOf,
  checkOptions,
} from "../../core/validate.ts";
import { OLED } from "./family.ts";
import { gridOf, PANEL_SIZES, TEXT_SIZES } from "./grid.ts";
import type { OledOptions, OledPanel, OledProfile, Ssd1306Options } from "./types.ts";

/** The profile of an OLED with an SSD1306, such as the 0.96-inch one. Connect it with `i2c()`. */
export function ssd1306(options?: Ssd1306Options): OledProfile {
  return oled("ssd1306", options);
}

/** The profile of an OLED with an SH1106, as most 1.3-inch ones have. Connect it with `i2c()`. */
export function sh1106(options?: OledOptions): OledProfile {
  return oled("sh1106", options);
}

/** The profile of an OLED with an SSD1309, such as the 2.42-inch one. Connect it with `i2c()`. */
export function ssd1309(options?: OledOptions): OledProfile {
  return oled("ssd1309", options);
}

/** The profile of an OLED with any of the chips. */
export function oled(chip: OledPanel["chip"], options: Ssd1306Options | undefined): OledProfile {
  const checks: Record<keyof Ssd1306Options, (name: string, value: unknown) => unknown> = {
    width: (name, value) => checkInteger(name, value, 1, 1024),
    height: (name, value) => checkInteger(name, value, 1, 1024),
    flip: checkBoolean,
    size: (name, value) => checkOneOf(name, value, TEXT_SIZES),
    drift: checkBoolean,
    firstColumn: (name, value) => checkInteger(name, value, 0, 132 - (options?.width ?? 128)),
    rowWiring: (name, value) => checkOneOf(name, value, ["sequential", "alternating"]),
    brightness: (name, value) => checkInteger(name, value, 0, 255),
    resetMs: (name, value) => checkInteger(name, value, 0, 5000),
  };
  const names = Object.keys(checks) as (keyof Ssd1306Options)[];
  const given = checkOptions(chip, options, names);
  const checked = names.filter((name) => given[name] !== undefined)
    .map((name) => [name, checks[name](`${chip}: ${name}`, given[name])]);
  const panel: OledPanel = { chip, width: 128, height: 64, ...Object.fromEntries(checked) };
  const dots = `${panel.width}x${panel.height}`;
  if (!PANEL_SIZES[chip].includes(dots)) {
    const sizes = PANEL_SIZES[chip].join(", ");
    throw badInput(`${chip}: no panel has a width and height of ${dots}; the sizes are ${sizes}`);
  }
  const { cols, rows } = gridOf(panel);
  return profileIn(OLED, {
    name: `${chip.toUpperCase()} ${dots}`,
    cols,
    rows,
    interfaces: ["i2c"],
    i2cAddress: 0x3c,
    capabilities: ["backlight", "brightness"],
    options: panel,
  }) as OledProfile;
}
