import { Buffer } from "node:buffer";
import { LcdError, printable } from "../../core/errors.ts";
import { invalid } from "../../core/validate.ts";
import { decoderFor, encodingNamed } from "./encodings.ts";
import { guessLines } from "./guess.ts";
import { unitsOf, unmarkedOrder, type Utf16 } from "./utf16.ts";

/** How the bytes make up units: in pairs of either order, or singly. */
type Layout = Utf16 | "8-bit";

/** The checked options of `readLines`. */
export interface LineOptions {
  readonly encoding?: string;
  readonly name: string;
  readonly maxLength: number;
  readonly onError?: (error: LcdError) => void;
  /**
   * Reads the text as a terminal would. Each line then keeps its end: `\n`, a `\r` after which the
   * row is written again, or a `\f` for anything that clears the screen. Once there has been one of
   * the last two, a batch also has the line that is still unfinished, with no end.
   */
  readonly asTerminal?: boolean;
}

/** A terminal's commands to erase the screen, to go to its top left corner, or to reset. */
const CLEAR = new RegExp(String.raw`\x1b(?:\[[23]J|\[(?:1;1|0;0|;)?H|c)`, "g");

const SNIFFED_BYTES = 1024;

/** The byte-order mark of UTF-8, one character for each byte. */
const UTF8_MARK = "\xef\xbb\xbf";

/**
 * Turns chunks of text into batches of whole lines. A line is cut at `maxLength`, so that one
 * without an end takes no more memory. Lines are split before they are decoded, which works because
 * no 8-bit encoding uses the bytes of CR and LF inside a character.
 */
export async function* splitLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: LineOptions,
): AsyncGenerator<string[]> {
  let encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  let held = Buffer.alloc(0);
  let layout: Layout | undefined;
  let [partial, endedInCr, linesBefore] = ["", false, 0];

  /** Whether a CR alone ends a line, as on an old Mac. The start of the text decides. */
  let isOldMac: boolean | undefined = options.asTerminal ? undefined : true;
  let isRedrawn = false;

  const decode = (lines: string[], isWhole = true): string[] => {
    const first = linesBefore + 1;
    if (isWhole) linesBefore += lines.length;
    if (layout !== "8-bit") return lines.map((line) => line.replace(/^\ufeff/, ""));
    if (!encoding) {
      return guessLines(lines, first, options.name, isWhole ? options.onError : () => {});
    }
    if (first === 1 && lines[0].startsWith(UTF8_MARK)) encoding = "utf-8";
    const decodeLine = decoderFor(encoding);
    return lines.map((line) => decodeLine(Buffer.from(line, "latin1")));
  };

  for await (const chunk of chunks) {
    if (!ArrayBuffer.isView(chunk)) throw invalid("readLines: source", "chunks of bytes", chunk);
    const bytes = Buffer.concat([held, chunk]);
    if (!layout && bytes.length >= 2) {
      layout = sniff(bytes.subarray(0, SNIFFED_BYTES), encoding, options.name);
    }
    const usable = layout === "8-bit" ? bytes.length : bytes.length & ~1;
    held = bytes.subarray(usable);
    if (!layout || usable === 0) continue;
    const text = toUnits(bytes.subarray(0, usable), layout);
    isOldMac ??= /^[^\r\n\f]+\r[^\n\f]+$/.test(text) && !text.includes("\x1b");
    let joined = partial + (endedInCr && isOldMac ? text.replace(/^\n/, "") : text);
    endedInCr = text.endsWith("\r");
    joined = joined.replace(isOldMac ? /\r\n?/g : /\r\n/g, "\n");
    if (options.asTerminal) joined = joined.replace(CLEAR, "\f");
    isRedrawn ||= options.asTerminal === true && /[\r\f]/.test(joined);
    // The pieces are a line, its end, the next line, and so on.
    const pieces = joined.split(options.asTerminal ? /([\n\r\f])/ : /(\n)/);
    partial = pieces.pop()!.slice(0, options.maxLength);
    const lines = Array.from(
      { length: pieces.length / 2 },
      (_, at) =>
        pieces[2 * at].slice(0, options.maxLength) + (options.asTerminal ? pieces[2 * at + 1] : ""),
    );
    const batch = lines.length > 0 ? decode(lines) : [];
    if (isRedrawn && partial !== "") batch.push(...decode([partial], false));
    if (lines.length > 0 || batch.length > 0) yield batch;
  }
  if (!layout) [layout, partial] = ["8-bit", held.toString("latin1").trim()];
  if (partial !== "") yield decode([partial]);
}

function toUnits(bytes: Buffer, layout: Layout): string {
  return layout === "8-bit" ? bytes.toString("latin1") : unitsOf(bytes, layout);
}

/** Tells the layout from the start of a text, and refuses what is no text at all. */
function sniff(start: Buffer, encoding: string | undefined, name: string): Layout {
  const layout = layoutOf(start, encoding);
  const units = toUnits(start.subarray(0, start.length & ~1), layout);
  if ([...units].filter((unit) => unit < "\x07").length <= units.length / 8) return layout;
  const tried = encoding ?? "UTF-8, UTF-16 or Windows-1252";
  throw new LcdError("INVALID_ARGUMENT", `${printable(name)} is not text in ${tried}`);
}

function layoutOf(start: Buffer, encoding: string | undefined): Layout {
  const mark = start.readUInt16BE(0);
  if (mark === 0xfffe) return "utf-16le";
  if (mark === 0xfeff) return "utf-16be";
  if (start.toString("latin1", 0, 3) === UTF8_MARK) return "8-bit";
  if (encoding) return encoding === "utf-16le" || encoding === "utf-16be" ? encoding : "8-bit";
  return unmarkedOrder(start) ?? "8-bit";
}
