// Builds each *.lazy.ts into a CommonJS file of its own, with the packages that it uses inside.
// CommonJS is the one format that Node, Deno, Bun, Jest and bundlers all load synchronously.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { sourceFiles } from "./manifest.ts";
import { bundle, save, toAscii } from "./output.ts";

/** The file, under script/, that has a function to load each lazy module. */
export const LOADERS = "lazy/loaders.js";

const NAMESPACE_EXPORT = /^export \* as (\w+) from "([^"]+\.lazy\.ts)";$/gm;

/** What a lazy module is called in the build: core/text/kana.lazy.ts is `core_text_kana`. */
export function lazyName(path: string): string {
  return relative(".", path).replace(/\.lazy\.ts$/, "").replace(/\W/g, "_");
}

/** Writes the lazy modules and their loaders under `folder`/script/lazy. */
export async function buildLazyModules(folder: string): Promise<void> {
  const sources = sourceFiles().filter((path) => path.endsWith(".lazy.ts"));
  await Promise.all(sources.map(async (source) => {
    save(join(folder, "script/lazy", `${lazyName(source)}.js`), await buildOne(source));
  }));
  const loaders = sources.map(lazyName)
    .map((name) => `exports.${name} = () => require("./${name}.js");\n`);
  save(join(folder, "script", LOADERS), `"use strict";\n${loaders.join("")}`);
}

async function buildOne(source: string): Promise<string> {
  const text = readFileSync(source, "utf8");
  // Each `export * as` becomes a getter, so that using one table does not load the others.
  const getters = [...text.matchAll(NAMESPACE_EXPORT)].map(([, name, path]) =>
    `Object.defineProperty(module.exports, "${name}", { enumerable: true, ` +
    `get: ((loaded) => () => loaded ??= require("${siblingPath(dirname(source), path)}"))() });\n`
  );
  const { outputFiles: [output], metafile } = await bundle({
    stdin: {
      contents: text.replace(NAMESPACE_EXPORT, ""),
      resolveDir: dirname(source),
      sourcefile: resolve(source),
      loader: "ts",
    },
    format: "cjs",
    platform: "neutral",
    mainFields: ["module", "main"],
    plugins: [OTHER_LAZY_MODULES],
  });
  if (/\bLcdError\b/.test(output.text)) {
    throw new Error(`${source} would get its own copy of LcdError. Throw outside the lazy module.`);
  }
  return `${licences(metafile)}"use strict";\n${toAscii(output.text)}${getters.join("")}`;
}

function siblingPath(from: string, path: string): string {
  return `./${lazyName(resolve(from, path))}.js`;
}

const OTHER_LAZY_MODULES: Plugin = {
  name: "other lazy modules",
  setup(build): void {
    build.onResolve(
      { filter: /\.lazy\.ts$/ },
      ({ resolveDir, path }) => ({ path: siblingPath(resolveDir, path), external: true }),
    );
  },
};

/** The licence of each package that was copied in, as a comment that bundlers keep. */
function licences({ inputs }: Metafile): string {
  const packages = Object.keys(inputs)
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(packages)].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!file) throw new Error(`${name} has no licence file, so it cannot be copied in`);
    return `/*! Includes ${name} ${version}\n\n${readFileSync(join(folder, file), "utf8")}*/\n`;
  }).join("");
}
