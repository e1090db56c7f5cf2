import { Buffer } from "node:buffer";
import { createReadStream, type Stats, statSync } from "node:fs";
import { LcdError } from "../mod.ts";
import { decodeLines } from "./decode.ts";
import { fileProblem } from "./mistakes.ts";

const MAX_FILE_BYTES = 10_000_000;

function tooLarge(path: string): LcdError {
  return new LcdError("LIMIT", `${path} is over 10 MB, the most that a file may be`);
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw fileProblem("read", path, error);
  }
}

/** Whether a path is a pipe or a device, which may never end. */
export function isStream(path: string): boolean {
  const stats = statOf(path);
  return !stats.isFile() && !stats.isDirectory();
}

/** The bytes of a file, as they come. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw fileProblem("read", path, error);
  }
}

/** All the bytes of a file within the size limit. */
async function readBytes(path: string): Promise<Uint8Array> {
  if (statOf(path).size > MAX_FILE_BYTES) throw tooLarge(path);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(path)) {
    if ((size += chunk.length) > MAX_FILE_BYTES) throw tooLarge(path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** All the lines of a file within the size limit, each cut at `maxLength`. */
export async function readLines(path: string, maxLength = Infinity): Promise<string[]> {
  let lines: string[] = [];
  for await (const batch of decodeLines([await readBytes(path)], path, maxLength)) {
    lines = lines.concat(batch);
  }
  return lines;
}
