// Other people's bundlers, each as a function from an entry file to a folder with app.js in it.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";

const tool = (folder, name) =>
  createRequire(resolve(`.cache/${folder}/`, "index.js")).resolve(name);

export async function withEsbuild(entry, outdir, options) {
  const { warnings } = await build({
    entryPoints: { app: entry },
    bundle: true,
    minify: true,
    outdir,
    logLevel: "silent",
    ...options,
  });
  assert.deepEqual(warnings, []);
}

export async function withWebpack(entry, path, { output, ...options }) {
  const { default: webpack } = await import(pathToFileURL(tool("package_tools", "webpack")).href);
  const stats = await promisify(webpack)({
    mode: "production",
    entry,
    output: { path, filename: "app.js", ...output },
    optimization: { minimize: false },
    performance: false,
    ...options,
  });
  const { errors, warnings } = stats.toJson("errors-warnings");
  assert.deepEqual([...errors, ...warnings].map(({ message }) => message), []);
}

export async function withVite(entry, outDir, options) {
  const vite = await import(pathToFileURL(tool("test_runners", "vite")).href);
  const rollupOptions = { input: entry, output: { entryFileNames: "app.js" } };
  await vite.build({
    configFile: false,
    logLevel: "error",
    ssr: { noExternal: true },
    build: { outDir, rollupOptions, modulePreload: false, ...options },
  });
}
