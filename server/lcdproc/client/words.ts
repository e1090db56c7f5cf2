// A word is a string of bytes, one character each. Ids stay in that form, so that a client gets
// back exactly the bytes that it sent. Only what is shown is decoded, by a `ClientEncoding`.
import { Buffer } from "node:buffer";

const MAX_WORDS = 39;
/** An escape, a quoting mark, a run of blanks, or a run of anything else. */
const TOKEN = /\\[^]?|["{}]|[ \t]+|[^\\"{} \t]+/g;
const CLOSING_MARKS: Readonly<Record<string, string>> = { '"': '"', "{": "}" };
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Splits a line at spaces and tabs, minding quotes and backslashes. Undefined if it cannot. */
export function splitWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word = "";
  let closingMark: string | undefined;
  const endWord = (): void => {
    // The word is copied, since a slice of the line would keep all of the line in memory.
    words.push(Buffer.from(word, "latin1").toString("latin1"));
    word = "";
    closingMark = undefined;
  };
  for (const token of line.match(TOKEN) ?? []) {
    if (token === "\\" || words.length > MAX_WORDS) return;
    if (token[0] === "\\") word += CONTROLS[token[1]] ?? token[1];
    else if (token === closingMark) endWord();
    else if (closingMark) word += token;
    else if (token === '"' || token === "{") closingMark = CLOSING_MARKS[token];
    else if (token[0] !== " " && token[0] !== "\t") word += token;
    else if (word !== "") endWord();
  }
  if (closingMark) return;
  if (word !== "") endWord();
  return words.length <= MAX_WORDS ? words : undefined;
}

/** Whether text is printable ASCII, in which each character is one cell on every display. */
export function isPlain(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/** The decimal number that a word starts with, or 0. Clients rely on `12.5` reading as 12. */
export function leadingInteger(word: string): number {
  return within32Bits(parseInt(word, 10) || 0);
}

/** A whole word as a number in C's notation: decimal, `0x` hexadecimal or `0` octal. */
export function wholeInteger(word: string): number | undefined {
  const match = /^\s*([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(word);
  if (!match) return;
  const [, sign, digits] = match;
  const size = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return sign === "-" ? 0 - size : size;
}

/** Clamps a number to what LCDd can hold. */
export function within32Bits(number: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, number));
}

/** The name of an option whose dash is optional. */
export function undashed(word: string): string {
  return word.startsWith("-") ? word.slice(1) : word;
}
