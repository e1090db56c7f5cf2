import { type Buffer, isUtf8 } from "node:buffer";
import { setImmediate } from "node:timers/promises";
import { describe, LcdError } from "../../core/errors.ts";
import { readLines } from "../../internal/text/read_lines.ts";
import { decodeText, decodeUtf8 } from "../model/client_text.ts";
import { Refusal } from "./refusal.ts";

/** How much of a body in another charset is decoded before other clients get a turn. */
const SLICE_BYTES = 2048;
const MAX_NAME_LENGTH = 40;

/** The charset that a `Content-Type` declares. ASCII counts as none, as it says nothing of the rest. */
export function charsetOf(contentType: string): string | undefined {
  const name = /;\s*charset\s*=\s*"?([^";]*)/i.exec(contentType)?.[1].trim().toLowerCase();
  return /^((us-)?ascii|ansi_x3\.4-1968|)$/.test(name ?? "") ? undefined : name;
}

/** A body as text. A byte-order mark overrules `charset`, as it does in browsers. */
export async function decodeBody(
  bytes: Buffer,
  charset: string | undefined,
  isJson: boolean,
): Promise<string> {
  const start = bytes.toString("hex", 0, 3);
  if (/^(fffe|feff)/.test(start)) return await decodeAs(bytes, "utf-16");
  // Unmarked UTF-16 is big-endian by its standard, unless the zero in an ASCII character comes last.
  if (charset === "utf-16") charset = bytes.indexOf(0) % 2 === 1 ? "utf-16le" : "utf-16be";
  const isMarked = start === "efbbbf";
  if (!isMarked && charset && !/^utf-?8$/.test(charset)) return await decodeAs(bytes, charset);
  if (isJson && !isUtf8(bytes)) {
    throw new Refusal(400, "JSON must be in UTF-8, unless Content-Type names its charset");
  }
  if (isMarked) return decodeUtf8(bytes.subarray(3));
  return charset ? decodeUtf8(bytes) : decodeText(bytes);
}

/** The runtimes' own decoders differ from one another, and `readLines` evens that out. */
async function decodeAs(bytes: Buffer, encoding: string): Promise<string> {
  const isKnown = encoding.length <= MAX_NAME_LENGTH &&
    await readLines([], { encoding }).next().then(() => true, () => false);
  if (!isKnown) {
    throw new Refusal(
      415,
      `The charset ${describe(encoding.slice(0, MAX_NAME_LENGTH))} is unknown; send UTF-8`,
    );
  }
  let text = "";
  try {
    for await (const lines of readLines(slicesOf(bytes), { encoding, name: "The body" })) {
      text += `${lines.join("\n")}\n`;
    }
  } catch (error) {
    if (!(error instanceof LcdError)) throw error;
    throw new Refusal(error.code === "UNSUPPORTED" ? 415 : 400, error.message);
  }
  return text;
}

async function* slicesOf(bytes: Buffer): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    if (at > 0) await setImmediate();
    yield bytes.subarray(at, at + SLICE_BYTES);
  }
}
