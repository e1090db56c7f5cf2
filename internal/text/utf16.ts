import { Buffer, isUtf8 } from "node:buffer";
import { countStrange } from "./western.ts";

/** The two byte orders of UTF-16. */
export type Utf16 = "utf-16le" | "utf-16be";

/** What real text is made of: Latin letters and signs, with the letters of one other script. */
const SCRIPTS = [
  "\u0370-\u052f",
  "\u0590-\u06ff",
  "\u0900-\u0eff",
  "\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef",
  "\uac00-\ud7a3",
].map((letters) =>
  new RegExp(`^[\t\n\r -\u017f\u2000-\u27bf\ud83c-\ud83e\udc00-\udfff${letters}]+$`)
);

/** The units of UTF-16 as a string. An odd byte at the end is left out. */
export function unitsOf(bytes: Buffer, order: Utf16): string {
  const whole = bytes.subarray(0, bytes.length & ~1);
  return (order === "utf-16be" ? Buffer.from(whole).swap16() : whole).toString("utf16le");
}

/** The byte order of a text that has no byte-order mark, if its start shows it to be UTF-16. */
export function unmarkedOrder(start: Buffer): Utf16 | undefined {
  // UTF-16 gives itself away by the zero half of each ASCII character.
  const zeros = [0, 0];
  start.forEach((byte, index) => zeros[index & 1] += Number(byte === 0));
  const mostly = (half: number): boolean =>
    zeros[half] > Math.max(zeros[1 - half] * 4, start.length / 8);
  if (mostly(1) || mostly(0)) return mostly(1) ? "utf-16le" : "utf-16be";

  // Text in another script has few of those, so it is tried in both orders.
  if (!start.some((byte) => byte < 0x07) || isTerminatedText(start)) return;
  const [best] = (["utf-16le", "utf-16be"] as const)
    .map((order) => ({ order, clues: cluesIn(unitsOf(start, order)) }))
    .sort((a, b) => b.clues - a.clues);
  return best.clues > 1 ? best.order : undefined;
}

/** Counts what 8-bit text would hardly give by chance. Any two letters may make a Han character. */
function cluesIn(text: string): number {
  if (!SCRIPTS.some((script) => script.test(text))) return 0;
  return (text.match(/[ -~\u0370-\u06ff]/g)?.length ?? 0) + 2 * (text.match(/\n/g)?.length ?? 0);
}

/** Whether bytes read as 8-bit text with zero bytes after its strings, as a C program may write. */
function isTerminatedText(bytes: Buffer): boolean {
  const text = bytes.toString("latin1");
  if (text.includes("\r\0\n") || bytes.some(isRareControl)) return false;
  return isUtf8(bytes) || !/[\x80-\xaf\xb1-\xbf]/.test(text) && countStrange(text) === 0;
}

/** Text for a terminal has no controls but those from the bell to CR, and the escape. */
function isRareControl(byte: number): boolean {
  return byte > 0 && byte < 0x07 || byte > 0x0d && byte < 0x20 && byte !== 0x1b;
}
