import { type Bitmap, parseRow, rowsOf, toBitmap } from "./bitmap.ts";

/** The two rows above a letter. Where Vietnamese stacks two marks, they stand side by side. */
const ABOVE: Readonly<Record<string, string>> = {
  "\u0300": ".#... ..#..", // grave
  "\u0301": "...#. ..#..", // acute
  "\u0302": "..#.. .#.#.", // circumflex
  "\u0303": ".##.# #..#.", // tilde
  "\u0304": "#####", // macron
  "\u0306": "#...# .###.", // breve
  "\u0307": "..#..", // dot
  "\u0308": ".#.#.", // diaeresis
  "\u0309": ".##.. ..#..", // hook
  "\u030b": ".#..# #..#.", // double acute
  "\u030c": ".#.#. ..#..", // caron
  "\u0302\u0300": "#..#. ..#.#",
  "\u0302\u0301": ".#..# #.#..",
  "\u0302\u0303": "##.## .#.#.",
  "\u0302\u0309": ".#.## #.#.#",
  "\u0306\u0300": "#.#.# ..###",
  "\u0306\u0301": "#.#.# ###..",
  "\u0306\u0303": "##.## .###.",
  "\u0306\u0309": "#..## .##.#",
};

/** The row below a letter. */
const BELOW: Readonly<Record<string, string>> = {
  "\u0323": "..#..", // dot
  "\u0327": ".##..", // cedilla
  "\u0328": "...##", // ogonek
};

const HORN = "\u031b";
const DOTLESS: Readonly<Record<string, string>> = { i: "ı", "і": "ı", j: "ȷ" };

/** The European and Vietnamese letters, and the vowels of pinyin. */
export const ACCENTED_RANGES: readonly (readonly [first: number, last: number])[] = [
  [0xc0, 0x17f],
  [0x1cd, 0x1d4],
  [0x386, 0x3ce],
  [0x400, 0x45f],
  [0x1e80, 0x1e85],
  [0x1ea0, 0x1ef9],
];

/** Draws a letter as its base with marks, if each of them has a place in the cell. */
export function composeLetter(
  letter: string,
  bitmapOf: (base: string) => Bitmap | undefined,
): Bitmap | undefined {
  const point = letter.length === 1 ? letter.charCodeAt(0) : 0;
  if (!ACCENTED_RANGES.some(([first, last]) => point >= first && point <= last)) return;
  const [bare, ...marks] = letter.normalize("NFD");
  const hasHorn = marks.includes(HORN);
  const below = marks.find((mark) => mark in BELOW);
  const above = marks.filter((mark) => mark !== below && mark !== HORN).join("");
  if (above ? !(above in ABOVE) : !below) return;
  const base = hasHorn ? (bare + HORN).normalize("NFC") : above && DOTLESS[bare] || bare;
  const body = bitmapOf(base);
  if (body === undefined) return;

  let rows = rowsOf(body);
  const isSmall = rows[0] === 0;
  if (above) {
    const [top, second = 0] = ABOVE[above].split(" ").map((row) =>
      parseRow(row) << Number(hasHorn)
    );
    // A tall letter loses a row and stands a row lower, so that it differs from its small one.
    rows = isSmall
      ? [top & 0x1f, second & 0x1f | rows[1], ...rows.slice(2)]
      : [top & 0x1f, second & 0x1f, ...shorten(rows.slice(0, 7))];
  }
  if (below) {
    // A dot reads better with a gap above it, which a capital can make room for.
    const needsRoom = !isSmall && (above !== "" || below === "\u0323" && bare < "a");
    const letterRows = needsRoom ? shorten(rows.slice(0, above ? 8 : 7)) : rows;
    rows = [...[...letterRows, 0].slice(0, 7), parseRow(BELOW[below])];
  }
  return toBitmap(rows);
}

/** Drops a row that repeats the one above it, or else one near the top of the letter. */
function shorten(rows: number[]): number[] {
  const repeated = rows.findIndex((row, index) => row === rows[index - 1]);
  const dropped = repeated < 0 ? rows.length > 7 ? 3 : 1 : repeated;
  return rows.filter((_, index) => index !== dropped);
}
