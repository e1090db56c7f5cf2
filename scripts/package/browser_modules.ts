// A browser cannot load code synchronously, so it gets the source as it is, one file for each file.
// The user's bundler then drops the files that are not used, and splits at each `import()`.
import { join, posix } from "node:path";
import type { Plugin } from "esbuild";
import { CLI, sourceFiles } from "./manifest.ts";
import { bundle, save } from "./output.ts";

const KEEP_IMPORTS: Plugin = {
  name: "keep imports",
  setup(build): void {
    build.onResolve(
      { filter: /^/ },
      ({ kind, path }) =>
        kind === "entry-point" ? undefined : { path: path.replace(/\.ts$/, ".js"), external: true },
    );
  },
};

/** Writes the modules under `folder`/esm/browser. */
export async function buildBrowserModules(folder: string): Promise<void> {
  const commandFolder = `${posix.dirname(posix.normalize(CLI))}/`;
  const { outputFiles } = await bundle({
    entryPoints: sourceFiles().filter((path) => !path.startsWith(commandFolder)),
    outdir: join(folder, "esm/browser"),
    format: "esm",
    platform: "neutral",
    plugins: [KEEP_IMPORTS],
  });
  for (const { path, text } of outputFiles) save(path, text);
}
