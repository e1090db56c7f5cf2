import { field, type Row } from "../../mod.ts";
import type { Canvas } from "./canvas.ts";

const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;
const LEFT_TO_RIGHT = /[\p{L}\p{N}]/u;

/**
 * The row of a text that is being edited, and the column of the character at `position`. Each
 * character is a field of its own. As one string, the display would reorder Hebrew and respell
 * whole words as the wheel turns, and the cursor would lose its letter.
 */
export function textRow(
  chars: readonly string[],
  position: number,
  { cols, measure }: Canvas,
): { row: Row; col: number } {
  const widthOf = (index: number): number => Math.min(Math.max(measure(chars[index]), 1), cols);
  // The text starts as early as it can while the cursor stays in sight.
  let [start, end, room] = [position, position + 1, cols - widthOf(position)];
  while (start > 0 && widthOf(start - 1) <= room) room -= widthOf(--start);
  while (end < chars.length && widthOf(end) <= room) room -= widthOf(end++);

  const inSight = Array.from({ length: end - start }, (_, index) => start + index);
  const firstLetter = chars.find((char) => /\p{L}/u.test(char)) ?? "";
  const order = visualOrder(inSight, chars, RIGHT_TO_LEFT.test(firstLetter));
  return {
    row: order.map((index) => field(chars[index], { width: widthOf(index) })),
    col: order.slice(0, order.indexOf(position)).reduce((col, index) => col + widthOf(index), 0),
  };
}

/** Puts the indices in order from left to right. A run of the other direction is turned round. */
function visualOrder(indices: number[], chars: readonly string[], isFromRight: boolean): number[] {
  const goesAgainst = (index: number): boolean =>
    RIGHT_TO_LEFT.test(chars[index])
      ? !isFromRight
      : isFromRight && LEFT_TO_RIGHT.test(chars[index]);
  const runs: number[][] = [];
  for (const index of indices) {
    const run = runs.at(-1);
    if (run && goesAgainst(index) && goesAgainst(run[0])) run.unshift(index);
    else runs.push([index]);
  }
  return isFromRight ? runs.flat().reverse() : runs.flat();
}
