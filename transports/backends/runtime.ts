import { createRequire } from "node:module";
import process from "node:process";

/** The runtime that this is. */
export const RUNTIME: "node" | "deno" | "bun" = process.versions.deno
  ? "deno"
  : process.versions.bun
  ? "bun"
  : "node";

let cachedRequire: ReturnType<typeof createRequire> | undefined;

/**
 * A `require` that resolves from this file, or from the bundle that this file has become part of.
 * Bundlers do not follow it, so they never trip over native code. It also loads Node's own modules
 * several times faster than `import` does.
 */
export function ownRequire(): ReturnType<typeof createRequire> {
  // A bundler that writes CommonJS leaves `import.meta` empty.
  return cachedRequire ??= createRequire(import.meta.url ?? __filename);
}

/** Whether this is a worker thread of Node. */
export function isWorkerThread(): boolean {
  return !ownRequire()("node:worker_threads").isMainThread;
}
