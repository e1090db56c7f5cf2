import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { lazyName } from "./lazy_modules.ts";

/** Stands for the path of the lazy modules' loaders, until a chunk's own path is known. */
export const LOADERS_SPECIFIER = "orbital-lcd:loaders";

const LAZY_IMPORT = /\bimport\(\s*"([^"]+\.lazy\.ts)",?\s*\)/g;
const SUPPLIED_MODULE = /(?<=import \* as \w+ from ")[^"]+\.lazy\.ts/g;

/** Makes lazy modules load synchronously, and Node's `process` cost nothing. */
export const REWRITING: Plugin = {
  name: "rewriting",
  setup(build): void {
    build.onResolve({ filter: /^orbital-lcd:/ }, () => ({ external: true, sideEffects: false }));
    // Importing node:process as an ES module opens all three standard streams, which takes 4 ms.
    build.onResolve({ filter: /^node:process$/ }, () => inline("export default process"));
    build.onResolve({ filter: /^nothing$/ }, () => inline("export {}"));
    build.onResolve(
      { filter: /\/on_demand\.ts$/ },
      () => ({ path: resolve("scripts/package/on_demand_sync.ts"), sideEffects: true }),
    );
    build.onLoad({ filter: /^/, namespace: "inline" }, ({ path }) => ({ contents: path }));
    build.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => ({
      // What is handed to `supply` is not needed here.
      contents: requireLazyModules(path).replace(SUPPLIED_MODULE, "nothing"),
      loader: "ts",
    }));
  },
};

function inline(code: string): { path: string; namespace: string } {
  return { path: code, namespace: "inline" };
}

/** The text of a source file, with each `import()` of a lazy module turned into a call of its loader. */
function requireLazyModules(path: string): string {
  const text = readFileSync(path, "utf8");
  const rewritten = text.replace(
    LAZY_IMPORT,
    (_, target) => `lazyLoaders.${lazyName(resolve(dirname(path), target))}()`,
  );
  return rewritten === text ? text : `import lazyLoaders from "${LOADERS_SPECIFIER}";${rewritten}`;
}
