import { createReadStream, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { badInput } from "../../core/validate.ts";
import { fileProblem } from "../../internal/text/file.ts";
import { readLines, type ReadLinesOptions } from "../../internal/text/read_lines.ts";
import type { Flags } from "./arguments.ts";

/** A path from a config, where no shell has turned `~/` into the home folder. */
export function withHome(path: string): string {
  return path.replace(/^~(?=\/)/, () => homedir());
}

/** The whole path for one in a config that lies in `folder`. */
export function pathFrom(folder: string, path: string): string {
  return resolve(folder, withHome(path));
}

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

/** All the lines of a file of up to 10 MB, or of chunks that end. */
export async function readAllLines(
  path: string | AsyncIterable<Uint8Array>,
  options?: ReadLinesOptions,
): Promise<string[]> {
  let lines: string[] = [];
  for await (const batch of readLines(path, options)) lines = lines.concat(batch);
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

/** The server's token. No flag holds it, since every user of a machine can read command lines. */
export async function chosenToken(flags: Flags): Promise<string | undefined> {
  const path = flags.get("token-file");
  const token = path
    ? (await readAllLines(path)).join("\n").trim()
    : process.env.ORBITAL_LCD_TOKEN?.trim() || undefined;
  if (token === undefined || /^[!-~]{8,}$/.test(token)) return token;
  throw badInput(
    `${
      path ?? "ORBITAL_LCD_TOKEN"
    } must hold one token: 8 or more ASCII characters, with no spaces`,
  );
}
