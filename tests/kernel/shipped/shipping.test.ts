// The forms of docs/shipping.md on x86-64, each from a folder that holds nothing else.
import assert from "node:assert/strict";
import { existsSync, readdirSync, realpathSync, writeFileSync } from "node:fs";
import { before, test } from "node:test";
import { run, succeed } from "../../support/helpers.ts";
import { compileWithDeno, OBSTACLE } from "./deno_binary.ts";
import { assertWorked, build, bundle, form, INSTALL, KOFFI_FILE, runForms } from "./forms.ts";

let results;

before(async () => {
  const koffi = { "koffi.node": KOFFI_FILE };
  await bundle(`${form("commonjs", "node app.cjs", koffi)}/app.cjs`);
  await bundle(`${form("esm", "node app.mjs", koffi)}/app.mjs`, "--format=esm", "--minify");
  await bundle(`${form("alone", "node app.cjs")}/app.cjs`);
  await bundle(`${form("damaged", "node app.cjs", { "koffi.node": "LICENSE" })}/app.cjs`);
  await build(["bun", "build", "--compile", `--outfile=${form("bun", "./app")}/app`]);
  const deno = { deno: realpathSync("node_modules/deno/deno") };
  const onDeno = form("deno", "./deno run --no-prompt --allow-ffi app.mjs", deno);
  await bundle(`${onDeno}/app.mjs`, "--format=esm");
  const names = ["commonjs", "esm", "bun", "deno", "alone", "damaged"];
  if (!OBSTACLE) {
    await compileWithDeno(`${form("deno-binary", "./app")}/app`);
    names.push("deno-binary");
  }
  results = await runForms("amd64", names);
});

for (
  const [name, description] of Object.entries({
    commonjs: "an esbuild bundle with koffi.node beside it",
    esm: "the same as a minified ES module",
    bun: "a binary from bun build --compile",
    deno: "a bundle on the current Deno, with --allow-ffi alone,",
  })
) test(`${description} drives every wire`, () => assertWorked(results[name]));

test("a binary from deno compile drives every wire", { skip: OBSTACLE }, () => {
  assertWorked(results["deno-binary"]);
});

test("a bundle without koffi.node names that file, and where to find it", () => {
  const file = "node_modules/@koromix/koffi-linux-x64/linux_x64/koffi.node";
  assert.match(results.alone.log, /^UNSUPPORTED: .*needs the file koffi\.node beside it/);
  assert.ok(results.alone.log.includes(file), results.alone.log);
});

test("a bundle with a koffi.node that is not for this machine says which one is", () => {
  assert.match(results.damaged.log, /^UNSUPPORTED: .*Replace it with @koromix\/koffi-linux-x64/);
});

test("the package installs where every native install script fails, as koffi's does on Bullseye", async () => {
  const cwd = form("bullseye", "");
  const tarball = readdirSync(INSTALL).find((name) => name.endsWith(".tgz"));
  writeFileSync(`${cwd}/package.json`, "{}");
  const flags = ["--script-shell=/bin/false", "--prefer-offline", "--no-audit", "--no-fund"];
  await succeed(["npm", "install", ...flags, `${INSTALL}/${tarball}`], { cwd });
  assert.equal(existsSync(`${cwd}/node_modules/koffi`), false);
  const show = [
    "node_modules/.bin/orbital-lcd",
    "show",
    "--device",
    "16x2",
    "--backpack",
    "999",
    "x",
  ];
  assert.match((await run(show, { cwd })).stderr, /No back end works here.*npm install i2c-bus/);
});
