// Takes the place of core/on_demand.ts in the builds for Node, Deno and Bun. There the argument of
// `onDemand` has been rewritten from an `import()` to a `require()`.
import type { OnDemand } from "../../core/on_demand.ts";

/** A module that is read from disk at its first use, so that nothing has to be done beforehand. */
export function onDemand<T>(requireModule: () => T): OnDemand<T> {
  let loaded: T | undefined;
  return {
    get: (): T => loaded ??= requireModule(),
    load: (): Promise<void> => Promise.resolve(),
    supply(): void {},
  };
}
