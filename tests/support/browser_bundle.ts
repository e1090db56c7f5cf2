import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** `openDisplay`, one model and `memory()`. */
export const SMALLEST_PROGRAM = readFileSync("tests/suites/package/programs/smallest.mjs", "utf8");

/** The bytes of a minified browser bundle that load before any `import()`, and the files in them. */
export async function firstLoad(program, resolveDir) {
  const { metafile: { outputs } } = await build({
    stdin: { contents: program, resolveDir },
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    outdir: "out",
    write: false,
    metafile: true,
  });
  const loaded = new Set(["out/stdin.js"]);
  for (const path of loaded) {
    for (const { kind, path: target } of outputs[path].imports) {
      if (kind === "import-statement") loaded.add(target);
    }
  }
  const chunks = [...loaded].map((path) => outputs[path]);
  return {
    bytes: chunks.reduce((sum, { bytes }) => sum + bytes, 0),
    files: chunks.flatMap(({ inputs }) => Object.keys(inputs)),
  };
}
