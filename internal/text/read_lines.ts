import type { LcdError } from "../../core/errors.ts";
import { checkNumber, checkOptions, checkText, invalid } from "../../core/validate.ts";

/** How `readLines` reads. */
export interface ReadLinesOptions {
  /**
   * The encoding of text that does not show its own, such as `"windows-1251"` or `"shift_jis"`.
   * A byte-order mark overrules it. Default: UTF-8, UTF-16 or Windows-1252, whichever fits.
   */
  readonly encoding?: string;
  /** What messages call the text. Default: its path, or "The input". */
  readonly name?: string;
  /** Lines are cut at this many bytes, or units of UTF-16. Default: 10,000,000. */
  readonly maxLength?: number;
  /** Gets the error for lines that cannot be decoded, which are left out. Default: it is thrown. */
  readonly onError?: (error: LcdError) => void;
}

/**
 * Reads text as people save it, with any line ends, and gives its whole lines as they arrive.
 * `source` is the path of a file of up to 10 MB, or chunks of bytes that need never end, such as
 * standard input.
 */
export async function* readLines(
  source: string | AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options?: ReadLinesOptions,
): AsyncGenerator<string[]> {
  const given = checkOptions("readLines", options, ["encoding", "name", "maxLength", "onError"]);
  const isPath = typeof source === "string";
  const { encoding, name = isPath ? source : "The input", maxLength = 10_000_000, onError } = given;
  if (!isPath && !(Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source))) {
    throw invalid("readLines: source", "a path or chunks of bytes", source);
  }
  if (encoding !== undefined) checkText("readLines: encoding", encoding);
  checkText("readLines: name", name);
  checkNumber("readLines: maxLength", maxLength, 1);
  if (onError !== undefined && typeof onError !== "function") {
    throw invalid("readLines: onError", "a function", onError);
  }
  // Most programs read no file, and should not pay for the decoders.
  const { splitLines } = await import("./lines.ts");
  const chunks = isPath ? [await (await import("./file.ts")).readSmallFile(source)] : source;
  yield* splitLines(chunks, { encoding, name, maxLength, onError });
}
