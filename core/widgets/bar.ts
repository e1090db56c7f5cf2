import { checkInteger, checkNumber } from "../validate.ts";

/** The eighth-blocks that are nearest to 0, 1, 2, 3 and 4 of a cell's five columns of pixels. */
const PARTIAL = ["", "▎", "▍", "▋", "▊"];

/**
 * A horizontal bar, exactly `width` cells wide, exact to one pixel. `fraction` is clamped to 0..1,
 * and NaN or a missing one is empty.
 */
export function bar(fraction: number | null | undefined | false, width: number): string {
  const known = fraction === false || Number.isNaN(fraction ?? NaN)
    ? 0
    : checkNumber("bar: fraction", fraction);
  const filled = Math.min(1, Math.max(0, known));
  const pixels = Math.round(filled * checkInteger("bar: width", width, 0, 1000) * 5);
  return ("█".repeat(Math.floor(pixels / 5)) + PARTIAL[pixels % 5]).padEnd(width);
}
