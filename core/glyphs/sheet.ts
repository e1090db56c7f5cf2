import { type Bitmap, parseRow, toBitmap } from "./bitmap.ts";

/** Reads lines of a character and then its rows, top first. Blank rows at the bottom may be left out. */
export function parseSheet(sheet: string): Map<string, Bitmap> {
  const glyphs = new Map<string, Bitmap>();
  for (const line of sheet.split("\n")) {
    const [char, ...rows] = line.split(" ");
    if (char) glyphs.set(char, toBitmap(rows.map(parseRow)));
  }
  return glyphs;
}
