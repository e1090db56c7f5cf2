import { checkInteger } from "../validate.ts";

// The end of the last private-use plane, which icon fonts leave alone.
const FIRST = 0x10fe00;

/**
 * A character that stands for one byte of the display's ROM, for use inside any text.
 * 0 to 7 show the glyph slots. A byte that the device would take for a command shows as `?`.
 */
export function romByte(code: number): string {
  return String.fromCodePoint(FIRST + checkInteger("romByte: code", code, 0, 255));
}

/** The byte that a character from `romByte` stands for. */
export function romByteOf(grapheme: string): number | undefined {
  const code = grapheme.codePointAt(0)! - FIRST;
  return code >= 0 && code <= 255 ? code : undefined;
}
