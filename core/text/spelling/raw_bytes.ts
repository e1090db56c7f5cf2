/**
 * The character for byte 0. It is at the end of the last private-use plane, which icon fonts leave
 * alone.
 */
export const FIRST_RAW_BYTE = 0x10fe00;

/** The byte that a character from `romByte` stands for. */
export function romByteOf(grapheme: string): number | undefined {
  const code = grapheme.codePointAt(0)! - FIRST_RAW_BYTE;
  return code >= 0 && code <= 255 ? code : undefined;
}
