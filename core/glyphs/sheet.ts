import { type Bitmap, parseRow, toBitmap } from "./bitmap.ts";

/** A built-in picture. */
export interface Picture {
  readonly bitmap: Bitmap;
  /**
   * The ASCII character to show when no slot is free. Letters that fall back by the word have none.
   */
  readonly plain?: string;
}

/**
 * Reads a sheet. Each line has a character, its plain stand-in if it has one, and its rows from the
 * top. Blank rows at the bottom may be left out.
 */
export function parseSheet(sheet: string): Map<string, Picture> {
  const pictures = new Map<string, Picture>();
  for (const line of sheet.split("\n")) {
    const picture = parseLine(line);
    if (picture) pictures.set(line.slice(0, line.indexOf(" ")), picture);
  }
  return pictures;
}

/** Reads only the line of one character, which spares a program the time to read them all. */
export function findInSheet(sheet: string, char: string): Picture | undefined {
  const start = sheet.indexOf(`\n${char} `) + 1;
  return start > 0 ? parseLine(sheet.slice(start, sheet.indexOf("\n", start))) : undefined;
}

function parseLine(line: string): Picture | undefined {
  const [char, ...rows] = line.split(" ");
  if (!char) return;
  const plain = rows[0].length === 1 ? rows.shift() : undefined;
  return { bitmap: toBitmap(rows.map(parseRow)), plain };
}
