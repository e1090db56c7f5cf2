// The step that both npm builds end with. It bundles a compiler's output into the package's dist/:
//
//   script/       The copy for Node, Deno and Bun, and for the command: CommonJS, in a few chunks
//   esm/          An ES module for each entry point, which only passes on the exports of script/
//   esm/browser/  The copy for browsers and bundlers: ES modules, one for each source file
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import ts from "typescript";
import { bundleForBundlers, bundleForRuntimes } from "./bundles.ts";
import { CLI, compiledName, MODULES, PACKAGE } from "./manifest.ts";

const SHEBANG = "#!/usr/bin/env node\n";

/** Builds the folder `dist` from the ES modules and declarations in the folder `compiled`. */
export async function finishBuild(compiled: string, dist: string): Promise<void> {
  const save = (path: string, text: string): void => {
    mkdirSync(dirname(join(dist, path)), { recursive: true });
    writeFileSync(join(dist, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  };
  const [script, browser] = await Promise.all([
    bundleForRuntimes(compiled),
    bundleForBundlers(compiled),
  ]);
  rmSync(dist, { recursive: true, force: true });
  const command = compiledName(CLI);
  for (const { fileName, code } of script) {
    // dnt gives the command its first line, and fails if the source has one too.
    const start = fileName === command && !code.startsWith("#!") ? SHEBANG : "";
    save(`script/${fileName}`, start + code);
  }
  for (const { fileName, code } of browser) save(`esm/browser/${fileName}`, code);
  for (const [path, text] of publicDeclarations(compiled)) save(`script/${path}`, text);

  const scriptOf = (path: string): string =>
    posix.relative(dirname(`esm/${path}`), `script/${path}`);
  for (const source of Object.values(MODULES)) {
    const path = compiledName(source);
    const names = browser.find(({ fileName }) => fileName === path)!.exports.join(", ");
    save(`esm/${path}`, `export { ${names} } from "${scriptOf(path)}";\n`);
    save(`esm/${compiledName(source, ".d.ts")}`, `export * from "${scriptOf(path)}";\n`);
  }
  save(`esm/${command}`, `${SHEBANG}import "${scriptOf(command)}";\n`);

  // Bundlers read `sideEffects` from the nearest package.json.
  const sideEffects = [`./${command}`];
  save("esm/package.json", JSON.stringify({ type: "module", sideEffects }));
  save("script/package.json", JSON.stringify({ type: "commonjs", sideEffects }));
  save("THIRD_PARTY_LICENSES", licences(browser.flatMap(({ moduleIds }) => moduleIds)));
}

/** Makes `folder` a whole package: what `npm pack` gives here, with no scripts to run on install. */
export async function finishRelease(compiled: string, folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  await finishBuild(compiled, join(folder, "dist"));
  for (const path of ["LICENSE", "README.md", ...PACKAGE.files]) {
    if (!/^(dist\/|!)/.test(path)) cpSync(path, join(folder, path), { recursive: true });
  }
  const { scripts: _scripts, devDependencies: _tools, ...manifest } = PACKAGE;
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
}

/** The declaration files that the entry points lead to, by their paths inside `compiled`. */
function publicDeclarations(compiled: string): Map<string, string> {
  const paths = new Set(Object.values(MODULES).map((source) => compiledName(source, ".d.ts")));
  const declarations = new Map<string, string>();
  for (const path of paths) {
    // dnt's polyfills are left out, so the globals that they declare must be left out too.
    const isPolyfill = path === "_dnt.polyfills.d.ts";
    const text = isPolyfill ? "export {};\n" : readFileSync(join(compiled, path), "utf8");
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) paths.add(compiledName(join(dirname(path), fileName), ".d.ts"));
    }
    // With this line, `await using` needs nothing of the user's own `lib`.
    const lib = /dispos/i.test(text) ? '/// <reference lib="esnext.disposable" />\n' : "";
    declarations.set(path, lib + text);
  }
  return declarations;
}

/** The licence of each package that one of these files belongs to. */
function licences(files: string[]): string {
  const folders = files.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!file) throw new Error(`${name} has no licence file, so it cannot be inlined`);
    const licence = readFileSync(join(folder, file), "utf8").trim();
    return `${PACKAGE.name} includes ${name} ${version}, under this licence:\n\n${licence}\n`;
  }).join("\n\n");
}
