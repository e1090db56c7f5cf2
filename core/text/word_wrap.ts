import { widthOf } from "./layout.ts";
import { overwriteLines } from "./overwrite.ts";
import { isControl, scan } from "./scan.ts";
import type { Typesetter } from "./typesetter.ts";

/** A word, and the spaces and direction marks before it. */
interface Token {
  readonly gap: string;
  readonly graphemes: string[];
}

/**
 * Breaks text at spaces into rows of at most `width` cells. A longer word is split. The rows are
 * in reading order, and each is measured whole, since a word's spelling depends on its neighbours.
 */
export function wrapWords(text: string, typesetter: Typesetter, width: number): string[] {
  const rows: string[] = [];
  // A row of kanji is read as Japanese beside the other rows, but may also be shown without them.
  const readers = [...new Set([typesetter, typesetter.amid(text)])];
  const fits = (row: string): boolean => readers.every((reader) => widthOf(row, reader) <= width);
  let tokens: Token[] = [];
  let gap = "";
  let word: string[] | undefined;
  const add = (grapheme: string): void => {
    if (!word) tokens.push({ gap, graphemes: word = [] });
    word.push(grapheme);
    gap = "";
  };
  // Direction marks matter only beside letters that run from right to left.
  const addMark = (mark: string): void => word ? add(mark) : void (gap += mark);
  const visitMark = /[\u0590-\u08ff]/.test(text) ? addMark : undefined;
  scan(overwriteLines(text.replaceAll("\b", "")), (grapheme) => {
    if (grapheme === "\r") return;
    if (grapheme !== " " && !isControl(grapheme)) return add(grapheme);
    word = undefined;
    if (grapheme === " " || grapheme === "\t") gap += " ";
    else {
      if (tokens.length === 0) rows.push("");
      wrapParagraph(tokens, fits, rows);
      [tokens, gap] = [[], ""];
    }
  }, visitMark);
  wrapParagraph(tokens, fits, rows);
  return rows;
}

function wrapParagraph(tokens: Token[], fits: (row: string) => boolean, rows: string[]): void {
  const words = tokens.map(({ graphemes }) => graphemes.join(""));
  let count = 1;
  for (let first = 0; first < tokens.length; first += count) {
    const { gap, graphemes } = tokens[first];
    // Only the first row keeps its indent.
    let head = (first === 0 ? gap : gap.replaceAll(" ", "")) + words[first];
    if (!fits(head)) head = splitWord(graphemes, fits, rows);
    const rowOf = (length: number): string => {
      let row = head;
      for (let at = first + 1; at < first + length; at++) row += tokens[at].gap + words[at];
      return row;
    };
    count = mostThatFit(tokens.length - first, count, (length) => fits(rowOf(length)));
    rows.push(rowOf(count));
  }
}

/** Adds the full rows of a word to `rows`, and returns what is left of it. */
function splitWord(graphemes: string[], fits: (row: string) => boolean, rows: string[]): string {
  for (let first = 0, count = 1;; first += count) {
    const partOf = (length: number): string => graphemes.slice(first, first + length).join("");
    count = mostThatFit(graphemes.length - first, count, (length) => fits(partOf(length)));
    if (first + count === graphemes.length) return partOf(count);
    rows.push(partOf(count));
  }
}

/** The greatest count from 1 to `most` that fits, or 1. It takes few tries if `guess` is close. */
function mostThatFit(most: number, guess: number, fits: (count: number) => boolean): number {
  let [low, high] = [1, most];
  let next = Math.min(Math.max(2, guess), most);
  for (let stride = 1; low < high; stride *= 2) {
    if (fits(next)) low = next;
    else high = next - 1;
    const middle = Math.ceil((low + high) / 2);
    next = low === next ? Math.min(low + stride, middle) : Math.max(high + 1 - stride, middle);
  }
  return low;
}
