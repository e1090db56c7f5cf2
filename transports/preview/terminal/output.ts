import process from "node:process";
import { isAllowed } from "./permissions.ts";

/** Whether a write had to be queued. Bun's `writableNeedDrain` does not tell. */
let isQueueing = false;

/** Writes to standard output. As with `console.log`, a reader that has gone is no error. */
export function write(text: string): void {
  const { stdout } = process;
  try {
    const wasTaken = stdout.write(text, (error) => {
      if (error && stdout.listenerCount("error") === 0) stdout.once("error", () => {});
    });
    if (wasTaken || isQueueing) return;
    isQueueing = true;
    stdout.once("drain", () => isQueueing = false);
  } catch {
    // Some runtimes throw where others call back.
  }
}

/** Whether the reader of standard output has fallen behind. Its `drain` event ends that. */
export function isReaderBehind(): boolean {
  return isQueueing;
}

/** Whether standard output is a terminal whose cursor can be moved. */
export function canMoveCursor(): boolean {
  if (!process.stdout.isTTY) return false;
  return !isAllowed({ name: "env", variable: "TERM" }) || process.env.TERM !== "dumb";
}

/** Whether the user accepts colours. */
export function mayUseColour(): boolean {
  return !((globalThis as { Deno?: { noColor: boolean } }).Deno?.noColor ?? process.env.NO_COLOR);
}

/** The size of the window. A serial console reports none, and is taken to have the usual one. */
export function windowSize(): { columns: number; rows: number } {
  return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
}
