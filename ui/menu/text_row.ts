import { field, type Row } from "../../mod.ts";
import type { Canvas } from "./canvas.ts";

const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;
const LEFT_TO_RIGHT = /[\p{L}\p{N}]/u;
/** What takes no glyph slot on any display: ASCII, its look-alikes, and the scripts of East Asia. */
const NEEDS_NO_GLYPH = /^[ -~АВЕКМНОРСТХаеорсухΑΒΕΖΗΙΚΜΝΟΡΤΥΧο\u3000-\ud7ff\uff61-\uff9f]$/;

/**
 * The row of a text that is being edited, and the column of the character at `position`. Each
 * character is a field of its own. As one string, the display would reorder Hebrew and respell
 * whole words as the wheel turns, and the cursor would lose its letter.
 */
export function textRow(
  chars: readonly string[],
  position: number,
  label: string,
  canvas: Canvas,
): { row: Row; col: number } {
  const { cols, measure } = canvas;
  const widthOf = (index: number): number => Math.min(Math.max(measure(chars[index]), 1), cols);
  // The text starts as early as it can while the cursor stays in sight.
  let [start, end, room] = [position, position + 1, cols - widthOf(position)];
  const takeSlot = slotCounter(label, canvas.glyphSlots);
  const fits = (index: number): boolean => widthOf(index) <= room && takeSlot(chars[index]);
  while (start > 0 && fits(start - 1)) room -= widthOf(--start);
  while (end < chars.length && fits(end)) room -= widthOf(end++);

  const inSight = Array.from({ length: end - start }, (_, index) => start + index);
  const firstLetter = chars.find((char) => /\p{L}/u.test(char)) ?? "";
  const order = visualOrder(inSight, chars, RIGHT_TO_LEFT.test(firstLetter));
  return {
    row: order.map((index) => field(chars[index], { width: widthOf(index) })),
    col: order.slice(0, order.indexOf(position)).reduce((col, index) => col + widthOf(index), 0),
  };
}

/**
 * Returns a function that says if one more character can be in sight in its own shape. One slot
 * stays free for the wheel, so a long Russian word shows only its letters nearest to the cursor.
 */
function slotCounter(label: string, slots: number): (char: string) => boolean {
  const needsGlyph = (char: string): boolean => !NEEDS_NO_GLYPH.test(char);
  const ofLabel = new Set([...label].filter(needsGlyph));
  // A label that would leave too few slots for the text gives way, and shows in Latin letters.
  const taken = ofLabel.size <= slots / 2 ? ofLabel : new Set<string>();
  return (char) => {
    if (slots < 2 || !needsGlyph(char) || taken.has(char)) return true;
    if (taken.size + 1 >= slots) return false;
    taken.add(char);
    return true;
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
