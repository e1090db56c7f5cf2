// Builds the code for Node, Deno and Bun into few files, since each file costs start-up time.
// All entry points share their chunks, so that a process has one LcdError.
import { readFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve } from "node:path";
import { type BuildOptions, type Plugin, transform } from "esbuild";
import { chunking } from "./chunking.ts";
import { lazyName, LOADERS } from "./lazy_modules.ts";
import { CLI, MODULES } from "./manifest.ts";
import { bundle, save } from "./output.ts";

const LAZY_IMPORT = /\bimport\(\s*"([^"]+\.lazy\.ts)",?\s*\)/g;
const SUPPLIED_MODULE = /(?<=import \* as \w+ from ")[^"]+\.lazy\.ts/g;
// No file has side effects, so a chunk of which nothing is used need not be loaded.
const BARE_IMPORT = /^import "\.[^"]+";\n/gm;
const LOADERS_SPECIFIER = "orbital-lcd:loaders";

// `import.meta` does not exist in CommonJS.
const IMPORT_META =
  `const importMeta = { get url() { return require("node:url").pathToFileURL(__filename).href; } };\n`;

/** Writes the entry points and their chunks under `folder`/esm and `folder`/script. */
export async function buildRuntimeBundles(folder: string): Promise<void> {
  const outdir = resolve(folder, "esm");
  const options: BuildOptions = {
    entryPoints: [...Object.values(MODULES), CLI]
      .map((path) => ({ in: path, out: posix.normalize(path).replace(/\.ts$/, "") })),
    outdir,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["bun:*"],
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
  };
  const { metafile } = await bundle({ ...options, plugins: [REWRITING] });
  const { outputFiles } = await bundle({ ...options, plugins: [REWRITING, chunking(metafile)] });

  await Promise.all(outputFiles.map(async (file) => {
    const path = relative(outdir, file.path);
    const shebang = path === join(CLI).replace(/\.ts$/, ".js") ? "#!/usr/bin/env node\n" : "";
    const toLoaders = posix.relative(dirname(join("esm", path)), `script/${LOADERS}`);
    const text = file.text.replace(BARE_IMPORT, "").replaceAll(LOADERS_SPECIFIER, toLoaders);
    save(file.path, shebang + text);
    save(join(folder, "script", path), shebang + await toCommonJs(text));
  }));
}

/** Makes lazy modules load synchronously, and Node's `process` cost nothing. */
const REWRITING: Plugin = {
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

async function toCommonJs(text: string): Promise<string> {
  const { code } = await transform(text, {
    format: "cjs",
    platform: "node",
    // Jest in its default mode refuses `import()`.
    supported: { "dynamic-import": false },
    define: { "import.meta": "importMeta" },
  });
  return `"use strict";\n${text.includes("import.meta") ? IMPORT_META : ""}${code}`;
}
