import { addAccentedLetters } from "./accents.ts";
import type { Bitmap } from "./bitmap.ts";
import { parseSheet } from "./sheet.ts";
import { ASCII } from "./sheets/ascii.ts";
import { CYRILLIC, GREEK, LATIN } from "./sheets/letters.ts";
import { BLOCKS, SYMBOLS } from "./sheets/symbols.ts";

let glyphs: Map<string, Bitmap> | undefined;

/** Every built-in picture. Built on first use, which plain ASCII never makes. */
export function builtInGlyphs(): ReadonlyMap<string, Bitmap> {
  if (!glyphs) {
    glyphs = parseSheet(ASCII + LATIN + CYRILLIC + GREEK + SYMBOLS + BLOCKS);
    addAccentedLetters(glyphs);
  }
  return glyphs;
}

/** Whether widgets are made of this character. */
export function isBlock(char: string): boolean {
  return /^[▀-▟▪]$/.test(char);
}
