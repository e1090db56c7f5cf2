import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { IMPORT_PATHS, PACKAGE, project, TARBALL } from "./projects.ts";
import { COMPILATIONS, compile } from "./types.ts";

const folder = await project();

test("the tarball holds the build and the docs, and no tests or rig", async () => {
  const files = (await succeed(["tar", "tzf", TARBALL])).trim().split("\n");
  assert.ok(files.includes("package/dist/esm/mod.d.ts"));
  const allowed =
    /^package\/(dist\/(esm|script)\/(?!tests|scripts)|docs\/|systemd\/|(README.md|LICENSE|package.json)$)/;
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
  assert.deepEqual(
    Object.values(imports).filter((target) => target.startsWith("npm:")),
    Object.entries(PACKAGE.dependencies).map(([name, range]) => `npm:${name}@${range}`),
  );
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
