import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Cell, Fallback, Motion, Sign } from "../glyphs/cell.ts";
import { type Passage, stepsToLeave } from "./passage.ts";

/** As much of the wanted screen as words need. */
export interface Page {
  readonly cells: readonly (Cell | undefined)[];
  readonly cols: number;
  /** The program's own pictures, by grapheme. */
  readonly glyphs: ReadonlyMap<string, Bitmap>;
}

/** A word as it lies on the screen. */
export interface Word {
  /** The same in every frame, however much of the word can be seen. */
  readonly id: string;
  /** Its first cell, and the one after its last. */
  readonly start: number;
  readonly end: number;
  /** The cells that have its letters, from left to right. */
  readonly letters: readonly Cell[];
  /**
   * The pictures without which it cannot be in its own script now. The hidden letters of a word at
   * rest count too, so that it has the form that it would have whole.
   */
  readonly needs: readonly Bitmap[];
  /** The pictures that it looks better with. */
  readonly accents: readonly Bitmap[];
  readonly hasOwnGlyphs: boolean;
  /** Set if it scrolls. */
  readonly passage?: Passage;
  /** It is all there, in one row and at rest, so that it can take more or fewer cells. */
  readonly isElastic: boolean;
  readonly fallback: Fallback;
}

/** Finds the words from the cells, so that it does not matter how many calls drew a word. */
export function findWords(page: Page): Word[] {
  const words: Word[] = [];
  const ids = new Set<string>();
  for (let start = 0; start < page.cells.length; start++) {
    if (!page.cells[start]?.letter) continue;
    let end = start + 1;
    while (goesOn(page, end)) end++;
    const word = readWord(page, start, end);
    // A word that stands twice in a row counts twice.
    let { id } = word;
    while (ids.has(id)) id += "+";
    ids.add(id);
    words.push({ ...word, id });
    start = end - 1;
  }
  return words;
}

/** Whether a cell is the first of a row, of a box, or of what follows a box. */
export function isEdge({ cells, cols }: Page, cell: number): boolean {
  return cell % cols === 0 || cells[cell]?.isFence === true;
}

/** Whether a cell belongs to the word in the cell before it. */
function goesOn(page: Page, cell: number): boolean {
  const { cells, cols } = page;
  const before = cells[cell - 1]!.letter!;
  const letter = cells[cell]?.letter;
  if (letter?.script !== before.script) return false;
  if (cells[cell]!.motion || cells[cell - 1]!.motion) {
    return before.joinsRight && letter.joinsLeft && !isEdge(page, cell);
  }
  if (cell % cols > 0) return !cells[cell]!.isFence;
  // At the start of a row, only the rest of a word that was wrapped belongs to it.
  return before.joinsRight && letter.joinsLeft && !letter.script.isRightToLeft;
}

/** The picture that a character cannot do without. The program's own glyph always is one. */
function neededPicture(sign: Sign, glyphs: Page["glyphs"]): Bitmap | undefined {
  return glyphs.get(sign.key) ?? (sign.dispensable ? undefined : sign.bitmap);
}

function readWord({ cells, cols, glyphs }: Page, start: number, end: number): Word {
  const span = cells.slice(start, end) as Cell[];
  const letters = span.filter((cell) => !cell.letter!.isRoom);
  const [first, last] = [span[0].letter!, span.at(-1)!.letter!];
  const hidden = first.place?.at ?? 0;
  const signs: Sign[] = [
    ...first.place?.word.slice(0, hidden) ?? [],
    ...span,
    ...last.place?.word.slice(last.place.at + 1) ?? [],
  ];
  const needOf = (sign: Sign): Bitmap | [] => neededPicture(sign, glyphs) ?? [];
  const accentOf = (sign: Sign): Bitmap | [] =>
    neededPicture(sign, glyphs) === undefined ? sign.bitmap ?? [] : [];
  const graphemes = signs.flatMap(({ key }) => key || []);
  const { motion } = span[0];
  const counted = motion ? span : signs;
  const isWhole = !first.joinsLeft && !last.joinsRight && start % cols + span.length <= cols;
  const pictures = new Set(signs.flatMap(needOf)).size;
  return {
    id: `${Math.floor(start / cols)} ${!motion} ${pictures} ${graphemes.join("")} `,
    start,
    end,
    letters,
    needs: [...new Set(counted.flatMap(needOf))],
    accents: counted.flatMap(accentOf),
    hasOwnGlyphs: graphemes.some((key) => glyphs.has(key)),
    passage: motion && passageOf(motion),
    isElastic: isWhole && !motion,
    fallback: first.script.fallBack(first.script.isRightToLeft ? graphemes.reverse() : graphemes),
  };

  function passageOf(motion: Motion): Passage {
    const { col, width } = motion;
    const times = signs.map((_, at) => stepsToLeave(motion, at - hidden));
    return {
      box: start - col,
      width,
      endsIn: Math.max(times[0], times.at(-1)!),
      needs: signs.flatMap((sign, at) => {
        const bitmap = neededPicture(sign, glyphs);
        return bitmap !== undefined && times[at] > 0 ? { bitmap, leavesIn: times[at] } : [];
      }),
    };
  }
}
