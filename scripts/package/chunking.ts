// esbuild makes a chunk for each set of entry points that share some code, which gives dozens of
// small files, and each file costs start-up time. It has no option to merge them. So each entry
// point and each `import()` gets a facade, which imports a whole group if it needs any of it.
import { posix, relative, resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";

/**
 * Keeps each group in one chunk. A group is given as a few files, and holds all that they import
 * and no earlier group does. `graph` comes from a build without this plugin.
 */
export function chunking(graph: Metafile, groups: readonly string[][]): Plugin {
  const withImports = (paths: string[]): Set<string> => {
    const files = new Set(paths);
    for (const file of files) {
      for (const { path: target, kind, external } of graph.inputs[file].imports) {
        if (kind === "import-statement" && !external && target.endsWith(".ts")) files.add(target);
      }
    }
    return files;
  };
  const reach = groups.map(withImports);
  const groupOf = (file: string): string[] =>
    groups.find((_, index) => reach[index].has(file)) ?? [];

  const facadeOf = (path: string): string => {
    const needed = new Set<string>();
    for (const file of withImports([path])) groupOf(file).forEach((head) => needed.add(head));
    for (const file of withImports([...needed])) groupOf(file).forEach((head) => needed.add(head));
    const imports = groups.flat().filter((head) => needed.has(head))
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
