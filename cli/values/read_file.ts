import { constants } from "node:fs";
import { open } from "node:fs/promises";
import { clearTimeout, setTimeout } from "node:timers";
import { fileProblem } from "../../internal/text/file.ts";
import { runCommand, type RunOptions } from "./run_command.ts";

const HEAD_BYTES = 16_384;
const PATIENCE_MS = 100;

/** Settles when the reads that are queued for the runtime's thread have ended. */
let queue: Promise<unknown> = Promise.resolve();
let stuckReads = 0;

/**
 * The start of a file.
 *
 * A 1-Wire sensor takes 750 ms to read, and a lost network share for ever. Node has only four
 * threads for such calls, and the display needs them too. So values use one thread, and a read
 * that would have to wait for it goes to a `head` process.
 */
export function readFileHead(
  path: string,
  options: RunOptions,
  read: typeof readHere = readHere,
): Promise<Uint8Array> {
  const byProcess = () => runCommand(["head", "-c", `${HEAD_BYTES}`, "--", path], options);
  if (stuckReads > 0) return byProcess();
  return new Promise((resolve, reject) => {
    let hasGivenUp = false;
    const waiting = setTimeout(() => {
      hasGivenUp = true;
      resolve(byProcess());
    }, PATIENCE_MS);
    queue = queue.then(async () => {
      if (hasGivenUp) return;
      clearTimeout(waiting);
      let isStuck = false;
      const limit = setTimeout(() => {
        isStuck = true;
        stuckReads++;
        reject(new Error(`${path} took over ${options.timeoutMs / 1000} s to read`));
      }, options.timeoutMs);
      await read(path).then(resolve, (error) => reject(fileProblem("read", path, error)));
      clearTimeout(limit);
      if (isStuck) stuckReads--;
    });
  });
}

async function readHere(path: string): Promise<Uint8Array> {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = new Uint8Array(HEAD_BYTES);
    return bytes.subarray(0, (await file.read(bytes, 0, HEAD_BYTES, null)).bytesRead);
  } finally {
    await file.close();
  }
}
