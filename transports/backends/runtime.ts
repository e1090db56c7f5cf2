import Module, { type createRequire } from "node:module";
import process from "node:process";

/** The runtime that this is. */
export const RUNTIME: "node" | "deno" | "bun" = process.versions.deno
  ? "deno"
  : process.versions.bun
  ? "bun"
  : "node";

/** In a bundle of webpack's, this is the `require` of the bundle's own file. */
declare const __non_webpack_require__: ReturnType<typeof createRequire> | undefined;

let cachedRequire: ReturnType<typeof createRequire> | undefined;

/**
 * A `require` that resolves from this file, or from the bundle that this file has become part of.
 * Bundlers do not follow it, so they never trip over native code. It also loads Node's own modules
 * several times faster than `import` does.
 */
export function ownRequire(): ReturnType<typeof createRequire> {
  if (typeof __non_webpack_require__ === "function") return __non_webpack_require__;
  // A bundler that writes CommonJS leaves `import.meta` empty. webpack would remove a call of
  // `createRequire` that was imported by name.
  return cachedRequire ??= Module.createRequire(import.meta.url ?? __filename);
}

/** Whether this is a worker thread of Node. */
export function isWorkerThread(): boolean {
  return !ownRequire()("node:worker_threads").isMainThread;
}
