import { type Buffer, isUtf8 } from "node:buffer";
import { romByte } from "../../mod.ts";

/** Reads bytes as UTF-8 where they are valid as such, and as ISO-8859-1 otherwise. */
export function decodeText(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

/**
 * Replaces the characters that stand for ROM bytes. Halves of surrogate pairs are replaced too,
 * because two of them would join into such a character once an escape between them is dropped.
 */
export function withoutRomBytes(text: string): string {
  return text.replace(/[\p{Cs}\u{100000}-\u{10ffff}]/gu, (char) => {
    return char.length === 1 || char >= romByte(0) && char <= romByte(255) ? "?" : char;
  });
}

/** Escapes what a terminal would act on, for a client's words in a list or an error. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu,
    (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`,
  );
}
