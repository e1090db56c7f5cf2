// The manuals do not show the firmware's own pieces, so these are plausible ones, not copies.

/** A set of eight characters that the firmware can load. */
export type SetName = "blank" | "horizontal" | "wide" | "narrow" | "digits" | "large";

/** Pieces of a digit: which of its left side, right side, top and bottom are drawn. */
const PIECES = ["lrt", "lrb", "r", "rtb", "ltb", "lrtb", "rt", "rb"];

/** The upper and lower piece of each digit. */
const DIGITS = [
  ["lrt", "lrb"],
  ["r", "r"],
  ["rt", "ltb"],
  ["rtb", "rb"],
  ["lrb", "r"],
  ["ltb", "rb"],
  ["ltb", "lrb"],
  ["rt", "r"],
  ["lrtb", "lrb"],
  ["lrtb", "rb"],
];

/** The large digits, each as seven rows of three squares. A square is half a cell high. */
const LARGE_DIGITS = [
  "7555557",
  "2622227",
  "7117447",
  "7117117",
  "5557111",
  "7447117",
  "7447557",
  "7111111",
  "7557557",
  "7557117",
];

function eight<T>(make: (index: number) => T): T[] {
  return Array.from({ length: 8 }, (_, index) => make(index));
}

/** The pictures of a set, by slot. */
export function characterSet(name: SetName): number[][] {
  return eight((slot) =>
    eight((y) => {
      if (name === "blank") return 0;
      if (name === "wide" || name === "narrow") {
        return 8 - y > slot + 1 ? 0 : name === "wide" ? 0b11111 : 0b01100;
      }
      // Bit 1 of the slot fills the upper half of the cell, and bit 0 the lower.
      if (name === "large") return slot >> (y < 4 ? 1 : 0) & 1 ? 0b11111 : 0;
      if (name === "horizontal") {
        // 1..5 pixels from the left, then 1, 2 and 4 from the right.
        return [0b10000, 0b11000, 0b11100, 0b11110, 0b11111, 0b00001, 0b00011, 0b01111][slot];
      }
      const has = (side: string): boolean => PIECES[slot].includes(side);
      if (y === 0 && has("t") || y === 7 && has("b")) return 0b11111;
      return (has("l") ? 0b10000 : 0) | (has("r") ? 0b00001 : 0);
    })
  );
}

/** The slot for a cell of a horizontal bar that has 1 to 5 pixels in it. */
export function horizontalPiece(pixels: number, leftwards: boolean): number {
  // Eight slots are one short of every length in both directions.
  return leftwards ? [5, 6, 6, 7, 4][pixels - 1] : pixels - 1;
}

/** The slots for the upper and lower cell of a digit. */
export function digitPieces(digit: number): number[] {
  return DIGITS[digit].map((piece) => PIECES.indexOf(piece));
}

/** The slot for one of the 3x4 cells of a large digit. */
export function largePiece(digit: number, row: number, col: number): number {
  const square = (y: number): number => Number(LARGE_DIGITS[digit][y] ?? 0) >> 2 - col & 1;
  return square(row * 2) << 1 | square(row * 2 + 1);
}
