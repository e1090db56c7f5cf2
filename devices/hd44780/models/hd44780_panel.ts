import { profileIn } from "../../../core/family/family.ts";
import { checkPanel, type PanelOptions } from "../../../core/profile/panel_options.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkBoolean, invalid } from "../../../core/validate.ts";
import { HD44780 } from "../family.ts";

/** The shape of an HD44780 panel. A 40x4 panel has two controllers, and so two enable lines. */
export interface Hd44780Options extends PanelOptions {
  /** A one-row panel that is two halves inside. Default: true for 16x1, as most are. */
  readonly split?: boolean;
}

/** The profile of any common HD44780 panel. */
export function hd44780(options: Hd44780Options): Profile<"hd44780", "parallel", "backlight"> {
  const panel = checkPanel("hd44780", options, { maxCols: [80, 40, 20, 40], more: ["split"] });
  const { cols, rows } = panel;
  const split = checkBoolean("hd44780: split", options.split ?? (cols === 16 && rows === 1));
  if (split && rows > 1) throw invalid("hd44780: rows", "1 on a split panel", rows);
  if (split && cols < 2) throw invalid("hd44780: cols", "at least 2 on a split panel", cols);
  return profileIn(HD44780, {
    ...panel,
    name: `HD44780 ${cols}x${rows}`,
    splitAt: split ? Math.ceil(cols / 2) : undefined,
    interfaces: ["parallel"],
    capabilities: ["backlight"],
  });
}
