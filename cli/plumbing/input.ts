import { readLines } from "../../internal/text/read_lines.ts";
import type { LcdError } from "../../mod.ts";
import type { Arguments, Flags } from "./arguments.ts";
import { badInput } from "../../core/validate.ts";
import { hasSettings } from "./settings.ts";
import { warn } from "./terminal.ts";

/** Far more than any screen holds, even with colour escapes between the letters. */
const MAX_LINE = 8192;

/** The text for `show`, from the arguments, a file or a pipe. */
export type Input =
  | { readonly kind: "arguments" | "file"; readonly lines: readonly string[] }
  | { readonly kind: "pipe"; readonly batches: AsyncIterable<string[]> };

/** Reads the text, unless it is a pipe's. A wrong file is refused before any display is opened. */
export async function chosenInput({ words, flags }: Arguments): Promise<Input> {
  const [path, encoding] = [flags.get("file"), flags.get("encoding")];
  if (path && words.length > 0) throw badInput("Give rows or --file, not both");
  // Decoding nothing checks the encoding's name.
  if (encoding) await readLines([], { encoding }).next();
  if (words.length > 0) {
    return { kind: "arguments", lines: words.flatMap((word) => word.split(/\r\n?|\n/)) };
  }
  if (!path || path === "-") {
    const hint = hasSettings(flags) ? ". For settings alone, use orbital-lcd set" : "";
    if (process.stdin.isTTY) warn(`reading lines from the keyboard; Ctrl-D ends${hint}`);
    return { kind: "pipe", batches: follow(process.stdin, "The input", flags) };
  }
  const { isStream, readChunks, readAllLines } = await import("./files.ts");
  if (isStream(path)) return { kind: "pipe", batches: follow(readChunks(path), path, flags) };
  return { kind: "file", lines: await readAllLines(path, { encoding, maxLength: MAX_LINE }) };
}

/**
 * The lines of a pipe, each with its end. One that starts in an unknown encoding is refused. One that has been
 * readable goes on without the lines that are not, since it may be a log that runs for months.
 */
async function* follow(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  flags: Flags,
): AsyncGenerator<string[]> {
  let [hasBegun, hasSkipped] = [false, false];
  const onError = (error: LcdError): void => {
    if (!hasBegun) throw error;
    if (!hasSkipped) warn(error.message);
    hasSkipped = true;
  };
  const options = { encoding: flags.get("encoding"), name, maxLength: MAX_LINE, onError };
  const { splitLines } = await import("../../internal/text/lines.ts");
  for await (const lines of splitLines(chunks, { ...options, asTerminal: true })) {
    hasBegun = true;
    yield lines;
  }
  if (hasSkipped) throw badInput(`${name} had lines in an unknown encoding, which were left out`);
}
