import { ACCENTED_RANGES, composeLetter } from "./accents.ts";
import { type Bitmap, toBitmap } from "./bitmap.ts";
import { findAlike } from "./look_alikes.ts";
import { findInSheet, parseSheet, type Picture } from "./sheet.ts";
import { ASCII } from "./sheets/ascii.ts";
import { BLOCKS, BOX_DRAWING } from "./sheets/blocks.ts";
import { HAN } from "./sheets/han.ts";
import { MEDIA, STATUS, WEATHER } from "./sheets/icons.ts";
import { CYRILLIC, GREEK, HEBREW, LATIN } from "./sheets/letters.ts";
import { ROM_ONLY } from "./sheets/rom_only.ts";
import { SYMBOLS } from "./sheets/symbols.ts";

const SHEET = ASCII + LATIN + CYRILLIC + GREEK + HEBREW + SYMBOLS + STATUS + WEATHER + MEDIA +
  BLOCKS + BOX_DRAWING + HAN;

const BRAILLE = [0x2801, 0x28ff] as const;

/** The bits of a Braille pattern's left and right dot, for each of its four rows. */
const BRAILLE_DOTS = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/** The built-in picture of a character or of one that looks like it. */
export function pictureOf(char: string): Picture | undefined {
  return drawn(char) ?? braille(char) ?? accented(char);
}

/** What a character of a ROM looks like, for the emulators. */
export function romPictureOf(char: string): Picture | undefined {
  return findInSheet(ROM_ONLY, char) ?? pictureOf(char) ??
    findAlike(char, (alike) => findInSheet(ROM_ONLY, alike));
}

/** Every built-in picture, under the first character that has it. */
export function builtInGlyphs(): ReadonlyMap<string, Bitmap> {
  const sheet = parseSheet(SHEET);
  const glyphs = new Map([...sheet].map(([char, { bitmap }]) => [char, bitmap]));
  for (const [first, last] of [...ACCENTED_RANGES, BRAILLE]) {
    for (let point = first; point <= last; point++) {
      const char = String.fromCharCode(point);
      if (findAlike(char, (alike) => glyphs.get(alike))) continue;
      const bitmap = braille(char)?.bitmap ??
        composeLetter(char, (base) => findAlike(base, (alike) => sheet.get(alike))?.bitmap);
      if (bitmap) glyphs.set(char, bitmap);
    }
  }
  return glyphs;
}

function drawn(char: string): Picture | undefined {
  return findAlike(char, (alike) => findInSheet(SHEET, alike));
}

function accented(char: string): Picture | undefined {
  const bitmap = findAlike(char, (alike) => composeLetter(alike, (base) => drawn(base)?.bitmap));
  return bitmap === undefined ? undefined : { bitmap };
}

function braille(char: string): Picture | undefined {
  const dots = char.charCodeAt(0);
  if (char.length > 1 || dots < BRAILLE[0] || dots > BRAILLE[1]) return;
  const rows = BRAILLE_DOTS.flatMap(([left, right]) => [
    (dots & left ? 0b11000 : 0) | (dots & right ? 0b00011 : 0),
    0,
  ]);
  const [high, low] = [rows[0] | rows[2], rows[4] | rows[6]];
  return { bitmap: toBitmap(rows), plain: high && low ? ":" : high ? "'" : "." };
}
