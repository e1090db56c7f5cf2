// Looks ahead for words that scroll. A letter needs its slot only while it is in the box, so a long
// line can stay in its own script with far more than eight different letters.
import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Motion } from "../glyphs/cell.ts";

/** The way of one word through its box. Times are counted in steps from now. */
export interface Passage {
  /** The box's first cell, and its width. */
  readonly box: number;
  readonly width: number;
  /** When its last letter leaves. */
  readonly endsIn: number;
  /** Each picture that it still needs, and when the letter with that picture leaves. */
  readonly needs: readonly { readonly bitmap: Bitmap; readonly leavesIn: number }[];
}

/** When the letter that is `offset` cells to the right of a moving cell leaves the box. */
export function stepsToLeave({ col, width, isRightToLeft }: Motion, offset: number): number {
  return isRightToLeft ? width - col - offset : col + offset + 1;
}

/** The most slots that some words will take at once, not counting pictures that are `free`. */
export function peakSlots(passages: readonly Passage[], free: (bitmap: Bitmap) => boolean): number {
  const all = new Set<Bitmap>();
  let sum = 0;
  for (const [box, width] of new Map(passages.map(({ box, width }) => [box, width]))) {
    const needs = passages.flatMap((passage) => passage.box === box ? passage.needs : [])
      .filter(({ bitmap }) => !free(bitmap));
    let peak = 0;
    // The box is at its fullest just before some letter leaves.
    for (const { bitmap, leavesIn: first } of needs) {
      const inBox = needs.filter(({ leavesIn }) => leavesIn >= first && leavesIn < first + width);
      peak = Math.max(peak, new Set(inBox.map((need) => need.bitmap)).size);
      all.add(bitmap);
    }
    // Boxes step at their own pace, so their peaks may fall together.
    sum += peak;
  }
  return Math.min(sum, all.size);
}
