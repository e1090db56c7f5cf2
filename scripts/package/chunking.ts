// esbuild makes a chunk for each set of entry points that share some code, which gives dozens of
// small files, and each file costs start-up time. It has no option to merge them. So each entry
// point and each `import()` gets a facade, which imports a whole group if it needs any of it.
import { posix, relative, resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";

/**
 * The files on the way from a cold start to text. Each makes one group with all that it imports
 * and no earlier one does.
 */
const GROUP_HEADS = ["mod.ts", "transports/backpack.ts", "connect.ts", "cli/run.ts"];

/** Keeps each group in one chunk. `graph` comes from a build without this plugin. */
export function chunking(graph: Metafile): Plugin {
  const withImports = (path: string): Set<string> => {
    const files = new Set([path]);
    for (const file of files) {
      for (const { path: target, kind, external } of graph.inputs[file].imports) {
        if (kind === "import-statement" && !external && target.endsWith(".ts")) files.add(target);
      }
    }
    return files;
  };
  const reach = GROUP_HEADS.map(withImports);
  const headOf = (file: string): string | undefined =>
    GROUP_HEADS.find((_, index) => reach[index].has(file));

  const facadeOf = (path: string): string => {
    const needed = new Set([path]);
    for (const each of needed) {
      for (const file of withImports(each)) needed.add(headOf(file) ?? path);
    }
    const imports = GROUP_HEADS.filter((head) => needed.has(head))
      .map((head) => `import "./${head}";`);
    return `${imports.join("")} export * from "./${path}";`;
  };

  return {
    name: "chunking",
    setup(build): void {
      build.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, resolveDir, path }) => {
        const file = resolve(resolveDir, path);
        // A file that is said to have no side effects would stay behind when its group is imported.
        if (kind === "import-statement") return { path: file, sideEffects: true };
        return { path: posix.normalize(relative(".", file)), namespace: "facade" };
      });
      build.onLoad(
        { filter: /^/, namespace: "facade" },
        ({ path }) => ({ contents: facadeOf(path), resolveDir: "." }),
      );
    },
  };
}
