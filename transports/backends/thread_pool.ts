// Node and Bun run blocking calls on a small pool of threads, which the whole program shares. Four
// `fs.open` calls that block fill Node's, and every transfer of ours then waits behind them.
// This file imports nothing of a runtime, because browsers load the links that depend on it.
import { LcdError } from "../../core/errors.ts";
import { withTimeout } from "../../core/timeout.ts";

/** A pool that cannot start a tiny job within this time counts as full. */
const PROBE_MS = 250;

/** The tiny job, from when it is queued until the pool has run it. */
let probe: Promise<void> | undefined;
let isFull = false;

/** Returns `error`, or a better one if it is a time-out for which the thread pool is to blame. */
export async function blameThreadPool(error: LcdError, where: string): Promise<LcdError> {
  if (error.code !== "TIMEOUT") return error;
  // Hashing runs on the pool, and needs neither a module nor a permission.
  probe ??= globalThis.crypto?.subtle?.digest("SHA-256", new Uint8Array(1024))
    .catch(() => {}).then(() => {
      probe = undefined;
      isFull = false;
    });
  try {
    await withTimeout(probe, PROBE_MS, "The thread pool");
    return error;
  } catch {
    isFull = probe !== undefined;
    return poolIsFull(where);
  }
}

/** Throws while the pool is known to be full, so that reconnecting piles no more jobs onto it. */
export function checkThreadPool(where: string): void {
  if (isFull) throw poolIsFull(where);
}

function poolIsFull(where: string): LcdError {
  return new LcdError(
    "TIMEOUT",
    `${where}: this program's thread pool is full of calls that block, such as opening a FIFO or ` +
      "a file on a dead network mount. End those calls, or on Node raise UV_THREADPOOL_SIZE",
  );
}
