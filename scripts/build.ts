// Builds dist/ with tools from npm alone, for `npm pack` and for installs from a git URL.
import { deepStrictEqual } from "node:assert";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import ts from "typescript";
import { CLI, MODULES, PACKAGE } from "./manifest.ts";

function builtPath(format: string, source: string): string {
  return `dist/${format}/${source.slice(2, -3)}.js`;
}

function checkExports(): void {
  const wanted = Object.entries(MODULES).map(([name, source]) => [name, {
    import: `./${builtPath("esm", source)}`,
    require: `./${builtPath("script", source)}`,
  }]);
  deepStrictEqual(
    PACKAGE.exports,
    { ...Object.fromEntries(wanted), "./package.json": "./package.json" },
    "The exports of package.json must mirror those of deno.json",
  );
}

function save(path: string, text: string): void {
  const isBin = path.endsWith(builtPath("esm", CLI));
  if (isBin) text = `#!/usr/bin/env node\n${text}`;
  if (path.endsWith(".d.ts")) {
    text = text.replace(/(["']\.{1,2}\/[^"']+)\.ts(["'])/g, "$1.js$2");
    // So that `await using` needs nothing of the consumer's own `lib`.
    if (/AsyncDisposable|asyncDispose/.test(text)) {
      text = `/// <reference lib="esnext.disposable" />\n${text}`;
    }
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: isBin ? 0o755 : 0o644 });
}

function compile(format: string, sources: string[], options: ts.CompilerOptions): void {
  const program = ts.createProgram(sources, {
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.esnext.d.ts"],
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    esModuleInterop: true,
    declaration: true,
    rewriteRelativeImportExtensions: true,
    rootDir: ".",
    outDir: `dist/${format}`,
    ...options,
  });
  const problems = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit(undefined, save).diagnostics,
  ];
  if (problems.length === 0) return;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
  process.exit(1);
}

checkExports();
rmSync("dist", { recursive: true, force: true });
compile("esm", [...Object.values(MODULES), CLI], { module: ts.ModuleKind.NodeNext });
compile("script", Object.values(MODULES), { module: ts.ModuleKind.CommonJS, noCheck: true });
save("dist/script/package.json", `{ "type": "commonjs" }\n`);
