import type { Bitmap } from "../glyphs/bitmap.ts";
import { type Cell, SPACE } from "../glyphs/cell.ts";
import { isEdge, type Page, type Word } from "./find_words.ts";

/** What may shift to make way for a longer spelling. Numbers, symbols and widgets never move. */
const LOOSE = /^[\p{L},.:;!?)]/u;

/** The bytes that are settled so far, and those that are on the screen. */
export interface Frame {
  /** The byte for each wanted cell. Those of words are yet to be filled in. */
  readonly codes: readonly number[];
  /** The code of each picture that has a slot. */
  readonly slotCodes: ReadonlyMap<Bitmap, number>;
  readonly shownCodes: readonly number[];
}

/**
 * The bytes of the screen with each word filled in: in its own script if it is among `inScript`, and
 * otherwise transliterated. A transliteration that is longer than its cells takes blanks from its
 * right, and is shortened if there are too few.
 */
export function placeWords(
  words: readonly Word[],
  inScript: ReadonlySet<Word>,
  page: Page,
  frame: Frame,
): number[] {
  const { slotCodes, shownCodes } = frame;
  const source = [...frame.codes];
  const codeInScript = ({ key, code, bitmap, letter }: Cell): number =>
    slotCodes.get(page.glyphs.get(key) ?? bitmap ?? "") ?? letter!.romCode ?? code;

  const whole = new Map<number, Word>();
  for (const word of words) {
    if (word.isElastic) whole.set(word.start, word);
    else if (inScript.has(word)) {
      for (let cell = word.start; cell < word.end; cell++) {
        source[cell] = codeInScript(page.cells[cell]!);
      }
    }
  }

  const codes: number[] = [];
  for (let cell = 0; cell < source.length;) {
    // After a word has shrunk, `codes` is shorter than `cell`. Blanks then keep what must not move
    // in its column. After a word has grown, `codes` is longer, and spare blanks are skipped.
    if (!isLoose(page, cell)) { while (codes.length < cell) codes.push(SPACE); }
    const word = whole.get(cell);
    if (!word) {
      if (codes.length <= cell || !isSpare(page, cell)) codes.push(source[cell]);
      cell++;
    } else {
      codes.push(...inScript.has(word) ? word.letters.map(codeInScript) : transliterate(word));
      cell = word.end;
    }
    if (isEdge(page, cell)) { while (codes.length < cell) codes.push(SPACE); }
  }
  return codes;

  function transliterate({ end, letters, fallback }: Word): number[] {
    const start = codes.length;
    const { spare, reachesEdge } = roomAfter(page, end);
    const widest = Math.min(fallback.width, end + spare - start);
    // The blanks before a right-aligned number change with its digits. A shortened spelling that is
    // on the screen is therefore kept, or the word would change with the number.
    for (let width = widest; !reachesEdge && width >= letters.length; width--) {
      const spelt = fallback.fit(width);
      const isShown = spelt.every((code, offset) => code === shownCodes[start + offset]);
      if (isShown && widest > end - start && width >= end - start) return spelt;
    }
    return fallback.fit(widest);
  }
}

/** How many blanks can be taken from `first` on, before something that must stay where it is. */
function roomAfter(page: Page, first: number): { spare: number; reachesEdge: boolean } {
  let spare = 0;
  for (let cell = first; !isEdge(page, cell); cell++) {
    if (isSpare(page, cell)) spare++;
    else if (!isBlank(page, cell) && !isLoose(page, cell)) return { spare, reachesEdge: false };
  }
  return { spare, reachesEdge: true };
}

function isBlank({ cells, glyphs }: Page, cell: number): boolean {
  const content = cells[cell];
  return content?.code === SPACE && !content.letter && !glyphs.has(content.key);
}

/** Whether a cell is a blank that is not needed to keep two things apart. */
function isSpare(page: Page, cell: number): boolean {
  if (!isBlank(page, cell)) return false;
  if (isBlank(page, cell - 1)) return true;
  while (!isEdge(page, cell + 1) && isBlank(page, cell + 1)) cell++;
  return (cell + 1) % page.cols === 0;
}

function isLoose({ cells, glyphs }: Page, cell: number): boolean {
  const content = cells[cell];
  if (!content) return false;
  return content.letter !== undefined || LOOSE.test(content.key) && !glyphs.has(content.key);
}
