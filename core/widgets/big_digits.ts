import { checkText, invalid } from "../validate.ts";

/** Each character's two rows. They take five glyph slots between them, and four on `a00`. */
const SHAPES: Readonly<Record<string, readonly [string, string]>> = {
  "0": ["█▀█", "█▄█"],
  "1": ["▀█ ", "▄█▄"],
  "2": ["▀▀█", "██▄"],
  "3": ["▀██", "▄▄█"],
  "4": ["█ █", "▀▀█"],
  "5": ["██▀", "▄▄█"],
  "6": ["█▄▄", "█▄█"],
  "7": ["▀▀█", "  █"],
  "8": ["▄██", "█▄█"],
  "9": ["█▀█", "▀▀█"],
  ":": ["▪", "▪"],
  ".": [" ", "▗"],
  "-": ["▄▄", "  "],
  " ": [" ", " "],
};

/**
 * Digits two rows high, as two lines for `show`. Takes digits, `:`, `.`, `-` and spaces.
 * A digit is three cells wide and `12:34` takes 15. A space is as wide as a colon, to blink it.
 */
export function bigDigits(text: string): string {
  let [top, bottom] = ["", ""];
  let wideBefore = false;
  for (const char of checkText("bigDigits: text", text)) {
    const shape = SHAPES[char];
    if (!shape) throw invalid("bigDigits: each character", `a digit, ":", ".", "-" or " "`, char);
    const wide = shape[0].length > 1;
    const gap = wide && wideBefore ? " " : "";
    top += gap + shape[0];
    bottom += gap + shape[1];
    wideBefore = wide;
  }
  return `${top}\n${bottom}`;
}
