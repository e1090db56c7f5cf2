import { createReadStream, statSync, writeFileSync } from "node:fs";
import { readLines as readBatches, type ReadLinesOptions } from "../../connect.ts";
import { fileProblem } from "./mistakes.ts";

/** Whether a path is a pipe or a device, which may never end. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch (error) {
    throw fileProblem("read", path, error);
  }
}

/** The bytes of a pipe or a device, as they come. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw fileProblem("read", path, error);
  }
}

/** All the lines of a file of up to 10 MB. */
export async function readLines(path: string, options?: ReadLinesOptions): Promise<string[]> {
  let lines: string[] = [];
  for await (const batch of readBatches(path, options)) lines = lines.concat(batch);
  return lines;
}

/** Writes a file. */
export function save(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw fileProblem("write", path, error);
  }
}
