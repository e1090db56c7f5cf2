// Heavy code lives in files named *.lazy.ts, and is reached only through `onDemand`.
//
// The packages for Node, Deno and Bun replace this file with scripts/package/on_demand_sync.ts, in
// which `get` reads the module from disk at its first use. The source and the browser build cannot
// load anything synchronously, so every way into the SDK must first make the module present:
//
// - An asynchronous function, such as `openDisplay`, awaits `load()`.
// - A synchronous function, such as `measure`, has a file of its own, which imports the module with
//   `import * as` and hands it to `supply`. Bundlers drop that file from programs that do not use it.
import { asLcdError, LcdError } from "./errors.ts";

/** A module that costs nothing until it is needed. */
export interface OnDemand<T> {
  /** The module. Call it where the module is needed, and never at the top level of a file. */
  get(): T;
  /** Makes `get` work, by a dynamic import where there is no synchronous way. */
  load(): Promise<void>;
  /** Makes `get` work at once, with the module from an `import * as`. */
  supply(module: T): void;
}

/** Declares a module that is loaded on demand: `onDemand(() => import("./table.lazy.ts"))`. */
export function onDemand<T>(importModule: () => Promise<T>): OnDemand<T> {
  let loaded: T | undefined;
  return {
    get(): T {
      if (loaded) return loaded;
      throw new LcdError("UNSUPPORTED", `A module was used before it was loaded: ${importModule}`);
    },
    async load(): Promise<void> {
      try {
        loaded ??= await importModule();
      } catch (cause) {
        throw asLcdError(cause, "NOT_FOUND", "Cannot load a part of orbital-lcd");
      }
    },
    supply(module: T): void {
      loaded = module;
    },
  };
}
