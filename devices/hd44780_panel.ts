import { defineProfile } from "../core/define_profile.ts";
import type { CharsetName, Profile, Timing } from "../core/profile.ts";
import { checkBoolean, checkInteger, checkOptions, invalid } from "../core/validate.ts";

/** The shape of an HD44780 panel. */
export interface Hd44780Options {
  /** Characters in a row. */
  readonly cols: number;
  /** Rows. A 40x4 panel has two controllers, and so two enable lines. */
  readonly rows: number;
  /** Its character ROM. Default: `a00`. */
  readonly charset?: CharsetName;
  /** A one-row panel that is two halves inside. Default: true for 16x1, as most are. */
  readonly split?: boolean;
  /** Longer delays, such as `{ clearUs: 6200 }` for some OLED clones. */
  readonly timing?: Partial<Timing>;
}

/** The profile of any common HD44780 panel. */
export function hd44780(options: Hd44780Options): Profile<"hd44780", "parallel", "backlight"> {
  const given = checkOptions("hd44780", options, ["cols", "rows", "charset", "split", "timing"]);
  const rows = checkInteger("hd44780: rows", given.rows, 1, 4);
  const cols = checkInteger("hd44780: cols", given.cols, 1, [80, 40, 20, 40][rows - 1]);
  const split = checkBoolean("hd44780: split", given.split ?? (cols === 16 && rows === 1));
  if (split && rows > 1) throw invalid("hd44780: rows", "1 on a split panel", rows);
  return defineProfile({
    name: `HD44780 ${cols}x${rows}`,
    protocol: "hd44780",
    cols,
    rows,
    splitAt: split ? Math.ceil(cols / 2) : undefined,
    charset: given.charset,
    interfaces: ["parallel"],
    capabilities: ["backlight"],
    timing: given.timing,
  });
}
