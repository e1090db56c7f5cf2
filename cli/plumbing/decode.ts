import { readLines, type ReadLinesOptions } from "../../connect.ts";

/** Follows chunks of text, giving batches of whole lines that are cut at `maxLength`. */
export function decodeLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
  maxLength: number,
  options?: Pick<ReadLinesOptions, "encoding" | "onError">,
): AsyncGenerator<string[]> {
  return readLines(chunks, { ...options, name, maxLength });
}
