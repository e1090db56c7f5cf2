// Runs one file under the test runners that users have. scripts/install_test_runners.sh gets them.
import assert from "node:assert/strict";
import { basename, dirname, resolve } from "node:path";
import { run } from "./helpers.ts";

const TOOLS = resolve(".cache/test_runners/node_modules/.bin");

/** The runner must succeed and count at least one test that passed. */
async function passes(command, file, counted) {
  const options = { cwd: dirname(file), env: { NO_COLOR: "1", FORCE_COLOR: undefined } };
  const { status, stdout, stderr } = await run(command, options);
  assert.equal(status, 0, `${command.join(" ")}\n${stdout}\n${stderr}`);
  assert.match(stdout + stderr, counted);
}

export const TEST_RUNNERS = {
  jest(file) {
    // Jest's defaults, but for where it looks: an installed package is not transformed either.
    const config = JSON.stringify({
      rootDir: dirname(file),
      testRegex: "\\.test\\.c?js$",
      transformIgnorePatterns: ["/node_modules/", "/dist/"],
    });
    return passes([`${TOOLS}/jest`, "--config", config, file], file, /Tests: +[1-9]\d* passed/);
  },
  vitest(file) {
    const command = [`${TOOLS}/vitest`, "run", "--globals", "--root", ".", basename(file)];
    return passes(command, file, /Tests +[1-9]\d* passed/);
  },
  "bun-test"(file) {
    return passes(["bun", "test", "--timeout", "60000", file], file, /[1-9]\d* pass/);
  },
};
