// Builds dist/ with tools from npm alone, for `npm pack` and for installs from a git URL.
// It does nothing if dist/ was built from the same files. Types are checked by `npm run check`.
import { deepStrictEqual } from "node:assert";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { finishBuild } from "./package/finish.ts";
import { entryFields, MODULES, PACKAGE, sourceFiles } from "./package/manifest.ts";
import { save } from "./package/output.ts";

const STAMP = "dist/.built-from";

function fingerprint(): string {
  const tools = readdirSync("scripts/package").map((name) => `scripts/package/${name}`);
  const settings = ["scripts/build.ts", "deno.json", "package.json", "package-lock.json"];
  const hash = createHash("sha256");
  for (const path of [...sourceFiles(), ...tools, ...settings].filter(existsSync)) {
    hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

async function emitDeclarations(): Promise<void> {
  // Loading the compiler takes longer than finding that there is nothing to do.
  const { default: ts } = await import("typescript");
  const { diagnostics } = ts.createProgram(Object.values(MODULES), {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.esnext.d.ts"],
    types: ["node"],
    strict: true,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    allowImportingTsExtensions: true,
    rootDir: ".",
    outDir: "dist/esm",
  }).emit();
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

for (const [field, wanted] of Object.entries(entryFields("dist"))) {
  deepStrictEqual(
    PACKAGE[field],
    wanted,
    `To match deno.json, "${field}" in package.json must be ${JSON.stringify(wanted)}`,
  );
}

const sources = fingerprint();
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== sources) {
  rmSync("dist", { recursive: true, force: true });
  await emitDeclarations();
  await finishBuild("dist");
  save(STAMP, sources);
}
