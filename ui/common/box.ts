import type { Display, Layer, LayerOptions } from "../../mod.ts";
import { check, NUMBER, type Rule } from "./checks.ts";

/** The part of the screen to draw in, as for `layer`. Default: all of it. */
export type Box = Omit<LayerOptions, "ms">;

/** `layer` itself checks that the box is on the screen. */
export const BOX_RULES: Readonly<Record<keyof Box, Rule>> = {
  row: NUMBER,
  col: NUMBER,
  rows: NUMBER,
  cols: NUMBER,
};

/** Opens the layer that `call` draws in. */
export function openLayer(call: string, lcd: Display, { row, col, rows, cols }: Box): Layer {
  check(`${call}: lcd`, lcd, ["an open display", () => typeof lcd?.layer === "function"]);
  return lcd.layer({ row, col, rows, cols });
}
