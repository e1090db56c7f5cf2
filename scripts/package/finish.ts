// The step that both npm builds end with, so that they ship the same files.
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildBrowserModules } from "./browser_modules.ts";
import { buildLazyModules } from "./lazy_modules.ts";
import { MODULES } from "./manifest.ts";
import { save } from "./output.ts";
import { buildCommand, buildLibrary } from "./runtime_bundles.ts";

const FORMATS = { esm: "module", script: "commonjs" };
const RELATIVE_SPECIFIER = /(?<=(?:from |import\(|import )["'])(\.{1,2}\/[^"']+)\.[jt]s(?=["'])/g;

/**
 * Turns a compiler's output in `folder` into the package's esm/ and script/. The declarations in
 * esm/ are kept. The JavaScript is bundled anew from the source.
 */
export async function finishBuild(folder: string): Promise<void> {
  const declarations = readPublicDeclarations(join(folder, "esm"));
  for (const [format, type] of Object.entries(FORMATS)) {
    rmSync(join(folder, format), { recursive: true, force: true });
    for (const [path, text] of declarations) save(join(folder, format, path), text);
    // Bundlers read `sideEffects` from the nearest package.json.
    const scope = { type, sideEffects: ["./cli/main.js"] };
    save(join(folder, format, "package.json"), `${JSON.stringify(scope)}\n`);
  }
  await Promise.all([
    buildLibrary(folder),
    buildCommand(folder),
    buildLazyModules(folder),
    buildBrowserModules(folder),
  ]);
}

/** The declaration files that the entry points lead to, by their paths inside `folder`. */
function readPublicDeclarations(folder: string): Map<string, string> {
  const paths = new Set(Object.values(MODULES).map((path) => join(path).replace(/ts$/, "d.ts")));
  const declarations = new Map<string, string>();
  for (const path of paths) {
    const text = readFileSync(join(folder, path), "utf8")
      .replace(/^\/\/# sourceMappingURL=.*/m, "")
      .replace(RELATIVE_SPECIFIER, (_, target) => {
        paths.add(join(dirname(path), `${target}.d.ts`));
        return `${target}.js`;
      });
    // With this line, `await using` needs nothing of the user's own `lib`.
    const lib = /Disposable|Symbol\.(asyncD|d)ispose/.test(text)
      ? `/// <reference lib="esnext.disposable" />\n`
      : "";
    declarations.set(path, lib + text);
  }
  return declarations;
}
