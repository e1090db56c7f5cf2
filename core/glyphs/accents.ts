import { findAlike } from "./look_alikes.ts";
import { type Bitmap, parseRow, rowsOf, toBitmap } from "./bitmap.ts";

const ABOVE: Readonly<Record<string, string>> = {
  "\u0300": ".#... ..#..", // grave
  "\u0301": "...#. ..#..", // acute
  "\u0302": "..#.. .#.#.", // circumflex
  "\u0303": ".##.# #..#.", // tilde
  "\u0304": "#####", // macron
  "\u0306": "#...# .###.", // breve
  "\u0307": "..#..", // dot
  "\u0308": ".#.#.", // diaeresis
  "\u030b": ".#..# #..#.", // double acute
  "\u030c": ".#.#. ..#..", // caron
};

const BELOW: Readonly<Record<string, string>> = {
  "\u0327": ".##..", // cedilla
  "\u0328": "...##", // ogonek
};

const DOTLESS: Readonly<Record<string, string>> = { i: "ı", "і": "ı", j: "ȷ" };

/** Latin-1 and Latin Extended-A, Greek, Cyrillic, and the Welsh letters. */
const RANGES = [[0xc0, 0x17f], [0x386, 0x3ce], [0x400, 0x45f], [0x1e80, 0x1e85], [0x1ef2, 0x1ef3]];

/** Adds to `glyphs` each European letter that is one of them with one accent. */
export function addAccentedLetters(glyphs: Map<string, Bitmap>): void {
  for (const [first, last] of RANGES) {
    for (let point = first; point <= last; point++) {
      const letter = String.fromCharCode(point);
      const [base, mark, more] = letter.normalize("NFD");
      if (!mark || more || findAlike(letter, glyphs)) continue;
      const body = findAlike(ABOVE[mark] ? DOTLESS[base] ?? base : base, glyphs);
      const rows = body && compose(rowsOf(body), mark);
      if (rows) glyphs.set(letter, toBitmap(rows));
    }
  }
}

function compose(body: number[], mark: string): number[] | undefined {
  if (BELOW[mark]) return [...body.slice(0, 7), parseRow(BELOW[mark])];
  if (!ABOVE[mark]) return;
  const [top, second = 0] = ABOVE[mark].split(" ").map(parseRow);
  const isSmall = body[0] === 0 && body[1] === 0;
  // A tall letter loses a row and stands a row lower, so that it still differs from its small one.
  return [top, second, ...isSmall ? body.slice(2) : shorten(body.slice(0, 7))];
}

function shorten(rows: number[]): number[] {
  const repeated = rows.findIndex((row, index) => row === rows[index - 1]);
  const dropped = repeated < 0 ? 1 : repeated;
  return rows.filter((_, index) => index !== dropped);
}
