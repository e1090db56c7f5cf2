import type { Bitmap } from "./bitmap.ts";

/** What stands on the line of a text. Icons and the pieces of widgets do not. */
const ON_THE_LINE = /^[\p{L}\p{N}\p{P}\p{Sc}\p{Sm}]/u;

/**
 * A character's picture for a ROM whose letters stand on the last row, a dot below those of the
 * built-in font. One that reaches the last row already, such as `Ś` or `ą`, stays where it is.
 */
export function lowered(char: string, bitmap: Bitmap): Bitmap {
  return ON_THE_LINE.test(char) && bitmap[7] === "\0" ? `\0${bitmap.slice(0, 7)}` : bitmap;
}
