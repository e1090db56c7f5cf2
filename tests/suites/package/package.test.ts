import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { IMPORT_PATHS, PACKAGE, project, TARBALL } from "./projects.ts";
import { COMPILATIONS, compile } from "./types.ts";

const folder = await project();
const INSTALLED = join(folder, "node_modules/orbital-lcd");
const INLINED = readdirSync(join(INSTALLED, "dist/esm/browser/inlined"));
const FILES = readdirSync(INSTALLED, { recursive: true });
const read = (path) => readFileSync(join(INSTALLED, path), "utf8");

test("the tarball is at most 1 MB", () => {
  assert.ok(statSync(TARBALL).size <= 1_000_000, `${statSync(TARBALL).size} bytes`);
});

test("the package has two copies of the library", () => {
  const copies = FILES.filter((path) => path.endsWith(".js"))
    .filter((path) => read(path).includes("function openDisplay("));
  assert.equal(copies.length, 2, copies.join(", "));
});

test("a package is either installed, or inlined with its licence", () => {
  assert.deepEqual(INLINED.filter((name) => name in PACKAGE.dependencies), []);
  for (const name of INLINED) {
    const licence = readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file));
    const text = readFileSync(`node_modules/${name}/${licence}`, "utf8").trim();
    assert.ok(read("dist/THIRD_PARTY_LICENSES").includes(text), name);
  }
  const code = FILES.filter((path) => /^dist.script.*\.js$/.test(path)).map(read).join("");
  for (const name of Object.keys(PACKAGE.dependencies)) {
    assert.ok(code.includes(`require("${name}")`), `${name} is not used`);
  }
});

test("every link in the docs leads to a file of the installed package", () => {
  const pages = FILES.filter((path) => /^(README|CONTRIBUTING|docs.*)\.md$/.test(path));
  const targets = pages.flatMap((page) =>
    read(page).match(/(?<=\]\()(?!\w+:)[\w./-]+(?=[#)])/g)
      ?.map((link) => join(dirname(page), link)) ?? []
  );
  assert.ok(targets.length > 50);
  assert.deepEqual(targets.filter((path) => !existsSync(join(INSTALLED, path))), []);
});

test("the tarball holds the build and the docs, and no tests or rig", async () => {
  const files = (await succeed(["tar", "tzf", TARBALL])).trim().split("\n");
  assert.ok(files.includes("package/dist/esm/mod.d.ts"));
  const allowed =
    /^package\/(dist\/(esm|script)\/(?!tests|scripts)|(docs|examples|systemd)\/|.*((README|CONTRIBUTING).md|LICENSES?|package.json)$)/;
  assert.deepEqual(files.filter((file) => !allowed.test(file)), []);
});

test("publint finds nothing", async () => {
  assert.doesNotMatch(await succeed(["publint", "run", "--strict", TARBALL]), /Errors|Warnings/);
});

test("the lock file names no registry", () => {
  assert.doesNotMatch(readFileSync("package-lock.json", "utf8"), /"resolved"/);
});

test("deno.json asks for the same packages as package.json", () => {
  const { imports } = JSON.parse(readFileSync("deno.json", "utf8"));
  const ranges = { ...PACKAGE.devDependencies, ...PACKAGE.dependencies };
  for (const name of [...Object.keys(PACKAGE.dependencies), ...INLINED]) {
    assert.equal(imports[name], `npm:${name}@${ranges[name]}`);
  }
});

test("each entry point has the source's exports as an ES module, for browsers and in CommonJS", async () => {
  const { exports } = JSON.parse(readFileSync("deno.json", "utf8"));
  const wanted = [];
  for (const path of IMPORT_PATHS) {
    const source = await import(`../../../${exports[path.replace("orbital-lcd", ".")]}`);
    wanted.push(Object.keys(source).sort());
  }
  for (const [load, ...flags] of [["import"], ["import", "--conditions=browser"], ["require"]]) {
    const code = `Promise.all(${JSON.stringify(IMPORT_PATHS)}.map((path) => ${load}(path)))
      .then((all) => console.log(JSON.stringify(all.map((each) => Object.keys(each).sort()))))`;
    const printed = await succeed(["node", ...flags, "--eval", code], { cwd: folder });
    assert.deepEqual(JSON.parse(printed), wanted, `${load} ${flags}`);
  }
});

for (const [name, flags] of Object.entries(COMPILATIONS)) {
  test(`the types compile with ${name} resolution and --target es2022`, async () => {
    assert.equal(await compile(folder, flags), "");
  });
}
