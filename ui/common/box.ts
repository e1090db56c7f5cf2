import { invalid } from "../../core/validate.ts";
import type { Display, Layer, LayerOptions } from "../../mod.ts";

/** The part of the screen to draw in, as for `layer`. Default: all of it. */
export type Box = Omit<LayerOptions, "ms">;

/** The options that make up a box. `layer` checks their values. */
export const BOX_OPTIONS = ["row", "col", "rows", "cols"] as const;

/** Opens the layer that `call` draws in. */
export function openLayer(
  call: string,
  lcd: Display,
  { row, col, rows, cols }: Box,
): Layer {
  if (typeof lcd?.layer !== "function") throw invalid(`${call}: lcd`, "an open display", lcd);
  return lcd.layer({ row, col, rows, cols });
}
