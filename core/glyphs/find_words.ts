import type { Bitmap } from "./bitmap.ts";
import type { Cell, Fallback } from "./cell.ts";

/** As much of the wanted screen as words need. */
export interface Page {
  readonly cells: readonly (Cell | undefined)[];
  readonly cols: number;
  /** The program's own pictures, by grapheme. */
  readonly glyphs: ReadonlyMap<string, Bitmap>;
}

/** A word as it lies on the screen. */
export interface Word {
  /** Its first cell, and the one after its last. */
  readonly start: number;
  readonly end: number;
  /** The cells that have its letters, from left to right. */
  readonly letters: readonly Cell[];
  /** The pictures without which it cannot be in its own script, each once. */
  readonly needs: readonly Bitmap[];
  /** The pictures that it looks better with. */
  readonly accents: readonly Bitmap[];
  readonly hasOwnGlyphs: boolean;
  /** It is all there, and in one row. */
  readonly isWhole: boolean;
  readonly fallback: Fallback;
}

/** Finds the words from the cells, so that it does not matter how many calls drew a word. */
export function findWords(page: Page): Word[] {
  const words: Word[] = [];
  for (let start = 0; start < page.cells.length; start++) {
    if (!page.cells[start]?.letter) continue;
    let end = start + 1;
    while (goesOn(page, end)) end++;
    words.push(readWord(page, start, end));
    start = end - 1;
  }
  return words;
}

/** Whether a cell belongs to the word in the cell before it. */
function goesOn({ cells, cols }: Page, cell: number): boolean {
  const before = cells[cell - 1]!.letter!;
  const letter = cells[cell]?.letter;
  if (letter?.script !== before.script) return false;
  if (cell % cols > 0) return !cells[cell]!.isFence;
  // At the start of a row, only the rest of a word that was wrapped belongs to it.
  return before.joinsRight && letter.joinsLeft && !letter.script.isRightToLeft;
}

function readWord({ cells, cols, glyphs }: Page, start: number, end: number): Word {
  const span = cells.slice(start, end) as Cell[];
  const letters = span.filter((cell) => !cell.letter!.isRoom);
  const needs = new Set<Bitmap>();
  const accents: Bitmap[] = [];
  for (const { key, bitmap, dispensable } of letters) {
    const needed = glyphs.get(key) ?? (dispensable ? undefined : bitmap);
    if (needed !== undefined) needs.add(needed);
    else if (bitmap !== undefined) accents.push(bitmap);
  }
  const { script, joinsLeft } = span[0].letter!;
  const graphemes = letters.map(({ key }) => key);
  return {
    start,
    end,
    letters,
    needs: [...needs],
    accents,
    hasOwnGlyphs: graphemes.some((key) => glyphs.has(key)),
    isWhole: !joinsLeft && !span.at(-1)!.letter!.joinsRight && start % cols + span.length <= cols,
    fallback: script.fallBack(script.isRightToLeft ? graphemes.reverse() : graphemes),
  };
}
