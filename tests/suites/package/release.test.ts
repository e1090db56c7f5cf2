// dnt is on JSR, which CI cannot reach. So this compiles the source with dnt's settings into dnt's
// layout, and runs the release build's own last step on that.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import ts from "typescript";
import { CLI, MODULES } from "../../../scripts/package/manifest.ts";
import { finishRelease } from "../../../scripts/package/release.ts";
import { succeed } from "../../support/helpers.ts";
import { PACKAGE, project, scratch } from "./projects.ts";
import { COMPILATIONS, compile } from "./types.ts";

const npm = scratch();
let problems, tarball, folder;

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
    declarationMap: true,
    rewriteRelativeImportExtensions: true,
    rootDir: ".",
    outDir: join(npm, "esm"),
  });
  const write = (path, text) =>
    ts.sys.writeFile(path, text.replace(/(["']\.[^"']+)\.ts(?=["'])/g, "$1.js"));
  const diagnostics = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit(undefined, write).diagnostics,
  ];
  for (const name of ["src", "script"]) {
    mkdirSync(join(npm, name));
    writeFileSync(join(npm, name, "left_by_dnt.js"), "");
  }
  const { name, version, license, engines, dependencies } = PACKAGE;
  const manifest = {
    ...{ name, version, license, engines },
    main: "./script/mod.js",
    module: "./esm/mod.js",
    exports: { ".": { import: "./esm/mod.js", require: "./script/mod.js" } },
    bin: { [name]: "./esm/cli/main.js" },
    dependencies: { ...dependencies, koffi: "*" },
  };
  writeFileSync(join(npm, "package.json"), JSON.stringify(manifest));
  return ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}));
}

before(async () => {
  problems = compileAsDntDoes();
  await finishRelease(npm);
  const out = scratch();
  const packed = await succeed(["npm", "pack", "--silent", "--pack-destination", out], {
    cwd: npm,
  });
  tarball = join(out, packed.trim());
  folder = await project(tarball);
});

function codeIn(root) {
  return new Map(
    ["esm", "script"]
      .flatMap((format) =>
        readdirSync(join(root, format), { recursive: true }).map((name) => join(format, name))
      )
      .filter((path) => statSync(join(root, path)).isFile())
      .map((path) => [path, readFileSync(join(root, path), "utf8").trim()]),
  );
}

test("the source passes dnt's type check, which knows neither the DOM nor Deno", () => {
  assert.equal(problems, "");
});

test("the release holds the same files as the build of npm pack", () => {
  const [released, packed] = [codeIn(npm), codeIn("dist")];
  assert.deepEqual([...released.keys()].sort(), [...packed.keys()].sort());
  // The compiler orders the members of an inferred union as it happens to meet them.
  const code = [...packed.keys()].filter((path) => !path.endsWith(".d.ts"));
  assert.deepEqual(code.filter((path) => packed.get(path) !== released.get(path)), []);
});

test("the release's native packages are optional, and publint finds nothing", async () => {
  const manifest = JSON.parse(readFileSync(join(npm, "package.json"), "utf8"));
  assert.deepEqual(Object.keys(manifest.dependencies), ["any-ascii", "bidi-js", "zod"]);
  assert.ok(manifest.optionalDependencies.koffi);
  await succeed(["publint", "run", "--strict", tarball]);
});

for (const [name, flags] of Object.entries(COMPILATIONS)) {
  test(`the release's types compile with ${name} resolution and --target es2022`, async () => {
    assert.equal(await compile(folder, flags), "");
  });
}

test("the release runs", async () => {
  assert.equal(await succeed(["node", "smallest.mjs"], { cwd: folder }), "21.5°C\n");
  const command = join(folder, "node_modules/orbital-lcd/script/cli/main.js");
  assert.match(await succeed([command, "show", "北"]), /│Bei /);
});
