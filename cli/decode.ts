import { Buffer } from "node:buffer";
import { badInput } from "./mistakes.ts";

type Encoding = "utf-16le" | "utf-16be" | "8-bit";

const SNIFFED_BYTES = 1024;

/**
 * Turns chunks of text, in whichever usual encoding, into batches of whole lines. A line is cut
 * at `maxLength`, so that one without an end takes no more memory.
 */
export async function* decodeLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  source: string,
  maxLength: number,
): AsyncGenerator<string[]> {
  let held = Buffer.alloc(0);
  let encoding: Encoding | undefined;
  let [partial, endedInCr] = ["", false];
  const finish = (line: string): string =>
    encoding === "8-bit" ? decodeBytes(line) : line.replace(/^\ufeff/, "");

  for await (const chunk of chunks) {
    const bytes = Buffer.concat([held, chunk]);
    encoding ??= bytes.length < 2 ? undefined : sniff(bytes.subarray(0, SNIFFED_BYTES), source);
    const usable = encoding === "8-bit" ? bytes.length : bytes.length & ~1;
    held = bytes.subarray(usable);
    if (!encoding || usable === 0) continue;
    const text = toUnits(bytes.subarray(0, usable), encoding);
    const lines = (partial + (endedInCr ? text.replace(/^\n/, "") : text)).split(/\r\n?|\n/)
      .map((line) => line.slice(0, maxLength));
    endedInCr = text.endsWith("\r");
    partial = lines.pop()!;
    if (lines.length > 0) yield lines.map(finish);
  }
  if (!encoding) [encoding, partial] = ["8-bit", held.toString("latin1").trim()];
  if (partial !== "") yield [finish(partial)];
}

function toUnits(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "8-bit") return bytes.toString("latin1");
  return (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
}

function sniff(start: Buffer, source: string): Encoding {
  // Without a byte-order mark, UTF-16 gives itself away by the zero half of each ASCII character.
  const zeros = [0, 0];
  start.forEach((byte, index) => zeros[index & 1] += Number(byte === 0));
  const mostly = (half: number): boolean =>
    zeros[half] > Math.max(zeros[1 - half] * 4, start.length / 8);
  const mark = start.readUInt16BE(0);
  let encoding: Encoding = "8-bit";
  if (mark === 0xfffe || mark !== 0xfeff && mostly(1)) encoding = "utf-16le";
  else if (mark === 0xfeff || mostly(0)) encoding = "utf-16be";
  const units = toUnits(start.subarray(0, start.length & ~1), encoding);
  if ([...units].filter((unit) => unit < "\x07").length <= units.length / 8) return encoding;
  throw badInput(`${source} is not text in UTF-8, UTF-16 or Windows-1252`);
}

/** Decided line by line, since a pipe cannot be read ahead. One stray byte does not undo UTF-8. */
function decodeBytes(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const bytes = Buffer.from(line, "latin1");
  const text = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (count(/\ufffd/g) <= count(/[^\p{ASCII}\ufffd]/gu)) return text;
  // Streaming, because some releases of Node otherwise take a short cut through Latin-1.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}
