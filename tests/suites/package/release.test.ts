// dnt is on JSR, which CI cannot reach. So this compiles the source as dnt 0.42.3 does, with what
// dnt adds to it, and runs the release build's own last step on that.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { before, test } from "node:test";
import ts from "typescript";
import { finishRelease } from "../../../scripts/package/finish.ts";
import { CLI, compiledName, MODULES } from "../../../scripts/package/manifest.ts";
import { succeed } from "../../support/helpers.ts";
import { project, scratch, TARBALL } from "./projects.ts";
import { COMPILATIONS, compile } from "./types.ts";

const [compiled, npm] = [scratch(), scratch()];
const MARK = "Only in the compiler's output";
let problems, tarball, folder;

/** dnt's polyfills change globals, and their declarations need types that a user may not have. */
const POLYFILLS = {
  "_dnt.polyfills.js": `globalThis[Symbol.for("import-meta-ponyfill-esmodule")] = (meta) => meta;`,
  "_dnt.polyfills.d.ts": `import { createRequire } from "node:module";
    declare global { interface ImportMeta { main: boolean; require: typeof createRequire } }`,
};

function asDntWrites(path, text) {
  const name = relative(compiled, path);
  const isEntry = [...Object.values(MODULES), CLI]
    .some((source) => [compiledName(source), compiledName(source, ".d.ts")].includes(name));
  const toRoot = "../".repeat(name.split("/").length - 1) || "./";
  const shebang = name === compiledName(CLI) ? "#!/usr/bin/env node\n" : "";
  return (shebang + (isEntry ? `import "${toRoot}_dnt.polyfills.js";\n` : "") + text)
    .replace(/(["']\.[^"']+)\.ts(?=["'])/g, "$1.js")
    .replace(/import\.meta(?=\.)/g, 'globalThis[Symbol.for("import-meta-ponyfill-esmodule")]($&)')
    .replace("The display failed", MARK);
}

function compileAsDntDoes() {
  const program = ts.createProgram([...Object.values(MODULES), CLI], {
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.esnext.d.ts"],
    types: ["node"],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    strict: true,
    isolatedModules: true,
    skipLibCheck: true,
    declaration: true,
    rewriteRelativeImportExtensions: true,
    rootDir: ".",
    outDir: compiled,
  });
  const write = (path, text) => ts.sys.writeFile(path, asDntWrites(path, text));
  const diagnostics = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit(undefined, write).diagnostics,
  ];
  const added = { ...POLYFILLS, "package.json": '{ "type": "module" }' };
  for (const [name, text] of Object.entries(added)) ts.sys.writeFile(join(compiled, name), text);
  return ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}));
}

before(async () => {
  problems = compileAsDntDoes();
  await finishRelease(compiled, npm);
  const out = scratch();
  const packed = await succeed(["npm", "pack", "--silent", "--pack-destination", out], {
    cwd: npm,
  });
  tarball = join(out, packed.trim());
  folder = await project(tarball);
});

function filesWith(text) {
  return readdirSync(join(npm, "dist"), { recursive: true }).sort().filter((name) => {
    const path = resolve(npm, "dist", name);
    return statSync(path).isFile() && readFileSync(path, "utf8").includes(text);
  });
}

test("the source passes dnt's type check, which knows neither the DOM nor Deno", () => {
  assert.equal(problems, "");
});

test("both copies of the library come from the compiler's output", () => {
  assert.deepEqual(filesWith(MARK), ["esm/browser/core/errors.js", "script/chunks/library.js"]);
});

test("nothing of dnt's polyfills is left", () => {
  assert.deepEqual([...filesWith("ponyfill"), ...filesWith("interface ImportMeta")], []);
});

test("the release holds the same files as npm pack gives", async () => {
  const list = async (file) =>
    (await succeed(["tar", "tzf", file])).split("\n").filter((name) => !name.includes("_dnt."))
      .sort();
  assert.deepEqual(await list(tarball), await list(TARBALL));
});

test("the release runs no script on install, and publint finds nothing", async () => {
  assert.equal(JSON.parse(readFileSync(join(npm, "package.json"), "utf8")).scripts, undefined);
  await succeed(["publint", "run", "--strict", tarball]);
});

for (const [name, flags] of Object.entries(COMPILATIONS)) {
  test(`the release's types compile with ${name} resolution and --target es2022`, async () => {
    assert.equal(await compile(folder, flags), "");
  });
}

test("the release passes the smoke test", async () => {
  await succeed(["bash", "scripts/smoke.sh", tarball, "--ignore-scripts"], { limitMs: 900_000 });
});
