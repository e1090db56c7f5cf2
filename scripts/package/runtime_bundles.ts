// Builds the code for Node, Deno and Bun into few files, since each file costs start-up time.
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import { type BuildOptions, transform } from "esbuild";
import { chunking } from "./chunking.ts";
import { LOADERS } from "./lazy_modules.ts";
import { CLI, MODULES } from "./manifest.ts";
import { bundle, save, toAscii } from "./output.ts";
import { LOADERS_SPECIFIER, REWRITING } from "./rewriting.ts";

// Each group becomes one file. Together they are the way from a cold start to text on a backpack.
const LIBRARY_GROUPS = [["mod.ts"], ["transports/backpack.ts"], ["connect.ts"]];
const COMMAND_GROUPS = [
  ["cli/run.ts", "transports/backpack.ts", "devices/hd44780/protocol.ts"],
];

const SHEBANG = "#!/usr/bin/env node\n";
// No file has side effects, so a chunk of which nothing is used need not be loaded.
const BARE_IMPORT = /^import "\.[^"]+";\n/gm;
// `import.meta` does not exist in CommonJS.
const IMPORT_META =
  `const importMeta = { get url() { return require("node:url").pathToFileURL(__filename).href; } };\n`;

interface Chunk {
  /** The path inside esm/ or script/. */
  readonly path: string;
  /** An ES module. */
  readonly code: string;
}

/** Writes the library in both formats. Its entry points share chunks, and so have one LcdError. */
export async function buildLibrary(folder: string): Promise<void> {
  const chunks = await split(Object.values(MODULES), LIBRARY_GROUPS, "chunks");
  await Promise.all(chunks.map(async ({ path, code }) => {
    save(join(folder, "esm", path), code);
    save(join(folder, "script", path), await toCommonJs(code, false));
  }));
}

/** Writes the command. It has its own compact copy of the library, since cron runs it cold. */
export async function buildCommand(folder: string): Promise<void> {
  const main = posix.normalize(CLI).replace(/\.ts$/, ".js");
  const chunks = await split([CLI], COMMAND_GROUPS, dirname(main));
  const largest = chunks.toSorted((a, b) => b.code.length - a.code.length)[0];
  await Promise.all(chunks.map(async ({ path, code }) => {
    const start = path === main ? SHEBANG + await preloading(largest) : "";
    save(join(folder, "script", path), start + await toCommonJs(code, true));
  }));
  save(join(folder, "esm", main), `${SHEBANG}import "${fromEsm(main, main)}";\n`);
}

/** Code for the top of the command, which loads a chunk beside it through the cache of bytecode. */
async function preloading({ path }: Chunk): Promise<string> {
  const { outputFiles: [{ text }] } = await bundle({
    entryPoints: ["scripts/package/code_cache.ts"],
    format: "esm",
    platform: "node",
  });
  // esbuild's own CommonJS would copy every property of each of Node's modules, which takes time.
  const code = text.replace(/^import (.*) from (".*");$/gm, "const $1 = require($2);")
    .replace(/^export \{[^}]*\};/m, "");
  return `"use strict";\n{\n${code}preload(__dirname + "/${basename(path)}", require);\n}\n`;
}

/** The specifier by which a file of esm/ or script/ reaches a file of script/. */
function fromEsm(importer: string, target: string): string {
  return posix.relative(dirname(join("esm", importer)), join("script", target));
}

async function split(entries: string[], groups: string[][], chunkFolder: string): Promise<Chunk[]> {
  // Nothing is written there. The names of chunks depend on it, so both builds use the same.
  const outdir = resolve("dist");
  const options: BuildOptions = {
    entryPoints: entries.map((path) => ({ in: path, out: join(path).replace(/\.ts$/, "") })),
    outdir,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["bun:*"],
    splitting: true,
    chunkNames: `${chunkFolder}/[name]-[hash]`,
  };
  const { metafile } = await bundle({ ...options, plugins: [REWRITING] });
  const plugins = [REWRITING, chunking(metafile, groups)];
  const { outputFiles } = await bundle({ ...options, plugins });
  return outputFiles.map((file) => {
    const path = relative(outdir, file.path);
    const code = toAscii(file.text).replace(BARE_IMPORT, "")
      .replaceAll(LOADERS_SPECIFIER, fromEsm(path, LOADERS));
    return { path, code };
  });
}

async function toCommonJs(module: string, minifyWhitespace: boolean): Promise<string> {
  const { code } = await transform(module, {
    format: "cjs",
    platform: "node",
    target: "es2022",
    minifyWhitespace,
    // Jest in its default mode refuses `import()`.
    supported: { "dynamic-import": false },
    define: { "import.meta": "importMeta" },
  });
  // The comments that name a chunk's source files would otherwise be lost.
  const sources = [...new Set(module.match(/^\/\/ \S+\.ts\n/gm))].join("");
  return `${sources}"use strict";\n${module.includes("import.meta") ? IMPORT_META : ""}${code}`;
}
