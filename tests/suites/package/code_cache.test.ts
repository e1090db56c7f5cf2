import assert from "node:assert/strict";
import { chmodSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { PACKAGE, project, scratch } from "./projects.ts";

const COMMAND = join(await project(), "node_modules/orbital-lcd", PACKAGE.bin["orbital-lcd"]);

async function show(home, env) {
  const options = { env: { HOME: home, XDG_CACHE_HOME: undefined, ...env } };
  assert.match(await succeed(["node", COMMAND, "show", "21°C 北"], options), /│21°C Bei /);
}

/** A home folder after a first run, and the one file that the run has left there. */
async function afterFirstRun() {
  const home = scratch();
  await show(home);
  const [name, ...others] = readdirSync(join(home, ".cache/orbital-lcd"));
  assert.deepEqual(others, []);
  const file = join(home, ".cache/orbital-lcd", name);
  return { home, file, first: statSync(file) };
}

test("the first run saves its bytecode, and later runs use it and write nothing", async () => {
  const { home, file, first } = await afterFirstRun();
  assert.equal(first.mode & 0o777, 0o600);
  await show(home);
  assert.equal(statSync(file).ino, first.ino);
});

const SPOILINGS = {
  "is empty": (file) => writeFileSync(file, ""),
  "is not bytecode": (file) => writeFileSync(file, "text ".repeat(1000)),
  "others may write": (file) => chmodSync(file, 0o666),
};

for (const [name, spoil] of Object.entries(SPOILINGS)) {
  test(`a file that ${name} is replaced`, async () => {
    const { home, file, first } = await afterFirstRun();
    spoil(file);
    await show(home);
    assert.notEqual(statSync(file).ino, first.ino);
  });
}

test("the command runs where nothing can be saved", async () => {
  const home = scratch();
  writeFileSync(join(home, ".cache"), "a file in place of the folder");
  await show(home);
  await show(join(home, "no/such/folder"));
  await show(undefined);
  assert.deepEqual(readdirSync(home), [".cache"]);
});

test("NODE_DISABLE_COMPILE_CACHE turns the cache off", async () => {
  const home = scratch();
  await show(home, { NODE_DISABLE_COMPILE_CACHE: "1" });
  assert.deepEqual(readdirSync(home), []);
});
