// Start-up stays quick only while a program loads little. These tests count and name what is
// loaded; scripts/bench/start.sh times it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { run } from "../../support/helpers.ts";
import { PACKAGE, project, scratch } from "./projects.ts";

const folder = await project();
const COMMAND = join("node_modules/orbital-lcd", PACKAGE.bin["orbital-lcd"]);
const SLOW_BUILTINS = /^node:(https?|child_process|crypto|readline|zlib|tty|stream\/web)$/;

/** What Node loads for a program, as its coverage report lists it. */
async function loadedBy(args) {
  const coverage = scratch();
  const ended = await run(["node", ...args], { cwd: folder, env: { NODE_V8_COVERAGE: coverage } });
  const urls = JSON.parse(readFileSync(join(coverage, readdirSync(coverage)[0]), "utf8"))
    .result.map(({ url }) => url);
  const files = urls.filter((url) => url.includes("/node_modules/")).map((url) =>
    fileURLToPath(url)
  );
  const code = files.map((file) => readFileSync(file, "utf8")).join("\n");
  return {
    ...ended,
    files,
    kilobytes: code.length / 1000,
    // Rolldown heads each part of a bundle with the name of its source.
    sources: code.match(/(?<=^\/\/ )\S+\.[cm]?[jt]s$/gm) ?? [],
    builtins: urls.filter((url) => SLOW_BUILTINS.test(url)),
  };
}

async function loadedByProgram(code, extension = "mjs") {
  const file = join(folder, `loading.${extension}`);
  writeFileSync(file, code);
  const loaded = await loadedBy([file]);
  assert.equal(loaded.status, 0, loaded.stderr);
  return loaded;
}

function assertLight({ files, kilobytes, sources, builtins }, limits) {
  assert.ok(sources.includes("sdk/open_display.js"));
  assert.deepEqual(files.filter((file) => !file.includes("/node_modules/orbital-lcd/")), []);
  assert.deepEqual(sources.filter((source) => limits.without.test(source)), []);
  assert.deepEqual(builtins, []);
  assert.ok(files.length <= limits.files, `${files.length} files:\n${files.join("\n")}`);
  assert.ok(kilobytes <= limits.kilobytes, `${kilobytes} kB`);
}

const NOT_FOR_A_WIRE =
  /node_modules|\.lazy\.|emulator|glass|simulation|preview|^server|^ui|(matrix_orbital|crystalfontz).*driver/;

for (const [extension, load] of [["mjs", "await import"], ["cjs", "require"]]) {
  test(`${load} of the SDK and /backpack loads a few small files`, async () => {
    const code = `${load}("orbital-lcd"); ${load}("orbital-lcd/backpack");`;
    const without = new RegExp(`${NOT_FOR_A_WIRE.source}|devices/.*driver|^cli`);
    assertLight(await loadedByProgram(code, extension), { files: 7, kilobytes: 260, without });
  });
}

test("show on a backpack loads no emulator, table, validator or other protocol", async () => {
  const loaded = await loadedBy([COMMAND, "show", "--device=16x2", "--backpack=250", "Hello"]);
  // It gets as far as looking for a back end or for the bus, neither of which is there.
  assert.match(loaded.stderr, /back end|i2c-250/);
  assertLight(loaded, { files: 9, kilobytes: 350, without: NOT_FOR_A_WIRE });
});

const drawing = (rows, profile = "sdk.hd44780({ cols: 16, rows: 2 })") => `
  import * as sdk from "orbital-lcd";
  import { memory } from "orbital-lcd/memory";
  await (await sdk.openDisplay(${profile}, memory())).show(${rows});`;

const NEEDS = {
  "plain text": [drawing(`["Hello"]`), []],
  "a degree sign and an umlaut": [drawing(`["21.5°C", "Grüße"]`), []],
  "widgets": [drawing(`[sdk.bar(0.42, 8), sdk.sparkline([1, 5, 3])]`), []],
  "a built-in model": [drawing(`["Hello"]`, "sdk.MOI_AL202C"), []],
  "Chinese": [drawing(`["北京"]`), ["any-ascii"]],
  "a profile of one's own": [drawing(`["Hello"]`, `{ ...sdk.LCD0821, name: "Mine" }`), ["zod"]],
};

for (const [name, [code, wanted]] of Object.entries(NEEDS)) {
  test(`${name}: loads ${wanted.join(" and ") || "no other package"}`, async () => {
    const { sources, files } = await loadedByProgram(code);
    const packages = [...sources, ...files]
      .flatMap((path) => /(?<=node_modules\/)[^/]+/.exec(path) ?? []);
    assert.deepEqual([...new Set(packages)].filter((name) => name !== "orbital-lcd"), wanted);
  });
}
