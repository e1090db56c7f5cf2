import { Buffer, isUtf8 } from "node:buffer";
import { romByte } from "../../mod.ts";

// These patterns work on strings of bytes, one character each.
/** One character of UTF-8 that is not ASCII. */
const SEQUENCE = new RegExp(
  [
    String.raw`[\xc2-\xdf][\x80-\xbf]`,
    String.raw`(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]`,
    String.raw`(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}`,
  ].join("|"),
  "g",
);
const SEQUENCES = new RegExp(`(?:${SEQUENCE.source})+`, "g");
/** The start of such a character at the end of a line, as a cut by bytes leaves it. */
const CUT_END = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})(?=[\r\n]|$)/g;

/**
 * Reads bytes as UTF-8 where they are valid as such, and as ISO-8859-1 otherwise. Each line is
 * decided alone, since a script may join the output of programs that differ.
 */
export function decodeText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes.toString("latin1").replace(/[^\r\n]+/g, (line) => {
    // A pair such as "ß»" is valid by chance, so UTF-8 must outnumber the bytes that are not.
    const valid = line.match(SEQUENCE)?.length ?? 0;
    // A last byte may as well be a whole letter, as in "fermé", unless "Ã" or "Â" shows UTF-8.
    const whole = /[\xc2\xc3][\x80-\xbf]/.test(line) ? line.replace(CUT_END, "") : line;
    const stray = whole.replace(SEQUENCES, "").match(/[\x80-\xff]/g)?.length;
    return valid > (stray ?? 0) ? mend(line) : line;
  });
}

/** Reads bytes that are known to be UTF-8, even if some of them are broken. */
export function decodeUtf8(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString("utf8") : mend(bytes.toString("latin1"));
}

/** Decodes what is UTF-8, drops a character that was cut, and leaves stray bytes as ISO-8859-1. */
function mend(bytes: string): string {
  return bytes.replace(CUT_END, "")
    .replace(SEQUENCES, (run) => Buffer.from(run, "latin1").toString("utf8"));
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
