import type { OledPanel } from "./types.ts";

/** The sizes that panels with each chip are made in. */
export const PANEL_SIZES: Readonly<Record<OledPanel["chip"], readonly string[]>> = {
  ssd1306: ["128x64", "128x32", "96x16", "72x40", "64x48", "64x32"],
  sh1106: ["128x64"],
  ssd1309: ["128x64"],
};

/** The sizes of text. */
export const TEXT_SIZES = ["normal", "tall", "large"] as const;

/** How a panel is divided into cells. */
export interface Grid {
  readonly cols: number;
  readonly rows: number;
  /** How many dots wide each dot of a character is. */
  readonly scaleX: number;
  /** How many dots high it is, which is also the pages of RAM that a row takes. */
  readonly scaleY: number;
}

/** A cell is a character of 5x8 dots with a gap on its right, and then scaled. */
export function gridOf({ width, height, size = "normal" }: OledPanel): Grid {
  const [scaleX, scaleY] = [size === "large" ? 2 : 1, size === "normal" ? 1 : 2];
  const [cols, rows] = [Math.floor(width / 6 / scaleX), Math.floor(height / 8 / scaleY)];
  return { cols, rows, scaleX, scaleY };
}
