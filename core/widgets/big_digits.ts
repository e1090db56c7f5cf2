import { checkOneOf, checkOptions, checkText, invalid } from "../validate.ts";

/** Which face `bigDigits` uses. */
export interface BigDigitsOptions {
  /** How many rows high the digits are. Default: 2. */
  readonly rows?: 2 | 4;
}

const CHARACTERS = "0123456789:.-° ";

/** The rows of each face, with the characters in the order above. */
const FACES = {
  2: [
    "█⎺█|⎺█ |⚌⚌█|⎺⚌█|█▂█|█⚌⚌|█⚌⚌|⎺⎺█|█⚌█|█⚌█|▪| |▂▂|⚬| ",
    "█▂█|▂█▂|█▂▂|▂▂█|  █|▂▂█|█▂█|  █|█▂█|▂▂█|▪|⬝|  | | ",
  ],
  4: [
    "█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█| | |  |⚬| ",
    "█ █| █ |▄▄█| ▄█|█▄█|█▄▄|█▄▄|  █|█▄█|█▄█|▪| |▄▄| | ",
    "█ █| █ |█  |  █|  █|  █|█ █| █ |█ █|  █|▪| |  | | ",
    "█▄█|▄█▄|█▄▄|▄▄█|  █|▄▄█|█▄█| █ |█▄█|▄▄█| |⬝|  | | ",
  ],
};

/** For each character, its rows. */
function shapesOf(rows: 2 | 4): string[][] {
  const pieces = FACES[rows].map((row) => row.split("|"));
  return Array.from(CHARACTERS, (_, index) => pieces.map((row) => row[index]));
}

/**
 * Large digits, as lines of text. `show`, `line` and `write` keep the lines one above the other,
 * wherever they start. Takes a number, or digits, `:`, `.`, `-`, `°` and spaces.
 * A digit is three cells wide and `12:34` takes 15. A space is as wide as a colon, to blink it.
 * A missing value, NaN and Infinity are blank.
 */
export function bigDigits(
  text: string | number | null | undefined | false,
  options?: BigDigitsOptions,
): string {
  // As the callback of `map`, this is given an index where the options would be.
  const given = typeof options === "number" ? undefined : options;
  const { rows = 2 } = checkOptions("bigDigits", given, ["rows"]);
  const shapes = shapesOf(checkOneOf("bigDigits: rows", rows, [2, 4]));
  const lines: string[] = new Array(rows).fill("");
  let wideBefore = false;
  for (const char of charactersOf(text)) {
    const shape = shapes[CHARACTERS.indexOf(char)];
    if (!shape) {
      throw invalid("bigDigits: each character", `a digit, ":", ".", "-", "°" or " "`, char);
    }
    const wide = shape[0].length > 1;
    const gap = wide && wideBefore ? " " : "";
    shape.forEach((piece, row) => lines[row] += gap + piece);
    wideBefore = wide;
  }
  return lines.join("\n");
}

function charactersOf(text: unknown): string {
  // A space still takes the digits' rows, so what is beneath them does not move up.
  if (text === null || text === undefined || text === false) return " ";
  if (typeof text !== "number") return checkText("bigDigits: text", text);
  if (!Number.isFinite(text)) return " ";
  const [mantissa, exponent] = String(Math.abs(text)).split("e");
  if (exponent === undefined) return String(text);
  const digits = mantissa.replace(".", "");
  const whole = +exponent < 0
    ? `0.${"0".repeat(-exponent - 1)}${digits}`
    : digits.padEnd(+exponent + 1, "0");
  return text < 0 ? `-${whole}` : whole;
}

/** The rows of a text that `bigDigits` made, or undefined for any other text. */
export function bigDigitRows(text: string): string[] | undefined {
  if (!text.includes("\n") || !/^[█▀▄▂⎺⚌⚬▪⬝ \n]+$/.test(text)) return;
  const lines = text.split("\n");
  if (lines.length !== 2 && lines.length !== 4) return;
  if (lines[0] === "" || lines.some(({ length }) => length !== lines[0].length)) return;
  const shapes = shapesOf(lines.length);
  for (let col = 0; col < lines[0].length;) {
    const shape = shapes.find((rows) =>
      rows.every((piece, row) => lines[row].startsWith(piece, col))
    );
    if (!shape) return;
    col += shape[0].length;
  }
  return lines;
}
