import { type Fallback, SPACE } from "../../glyphs/cell.ts";
import type { Spellings } from "./alphabets.ts";

/** Turns text into ROM bytes, one a character. */
export type Encode = (text: string) => number[];

/**
 * The order in which spellings are shortened. Apostrophes go first, as they only fill cells that
 * would be blank, and `zh`, `ch` and `sh` last, as they lose the most.
 */
const SHORTEN_FIRST = [/^'$/, /^(?![zcs]h$)/i, /^/];

/** The fallback of a word whose letters can each be spelt in fewer cells. */
export function fallbackByLetters(
  letters: readonly Spellings[],
  encode: Encode,
  keepsScript = false,
): Fallback {
  const total = letters.reduce((sum, [text]) => sum + text.length, 0);
  const fillers = letters.filter((spellings) => spellings.at(-1) === "").length;
  return withFit(Math.max(letters.length, total - fillers), keepsScript, (width) => {
    const picks = letters.map(() => 0);
    let excess = total - width;
    for (const mayShorten of SHORTEN_FIRST) {
      for (let at = letters.length - 1; at >= 0 && excess > 0; at--) {
        const spellings = letters[at];
        while (
          excess > 0 && picks[at] < spellings.length - 1 && mayShorten.test(spellings[picks[at]])
        ) {
          excess -= spellings[picks[at]].length - spellings[++picks[at]].length;
        }
      }
    }
    return letters.flatMap((spellings, at) => encode(spellings[picks[at]]));
  });
}

/**
 * The fallback of a word of `length` graphemes: the first of its spellings that fits, or else the
 * last one cut short.
 */
export function fallbackByCutting(spellings: readonly number[][], length: number): Fallback {
  return withFit(
    Math.max(length, spellings[0].length),
    false,
    (width) => spellings.find((codes) => codes.length <= width) ?? spellings.at(-1)!,
  );
}

function withFit(
  width: number,
  keepsScript: boolean,
  spell: (width: number) => number[],
): Fallback {
  const fitted = new Map<number, number[]>();
  const fit = (cells: number): number[] => {
    if (!fitted.has(cells)) {
      const codes = spell(cells).slice(0, cells);
      while (codes.length < cells) codes.push(SPACE);
      fitted.set(cells, codes);
    }
    return fitted.get(cells)!;
  };
  return { width, keepsScript, fit };
}
