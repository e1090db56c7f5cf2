import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { TEST_RUNNERS } from "../../support/test_runners.ts";
import { IMPORT_PATHS, project } from "./projects.ts";

const folder = await project();

const SETUPS = {
  jest: { extension: "cjs", timers: "jest", load: "require" },
  vitest: { extension: "mjs", timers: "vi", load: "await import" },
  "bun-test": { extension: "mjs", timers: "jest", load: "await import" },
};

function runTestFile(runner, name, code) {
  const file = `${folder}/${runner}_${name}.test.${SETUPS[runner].extension}`;
  writeFileSync(file, code);
  return TEST_RUNNERS[runner](file);
}

for (const [runner, { timers, load }] of Object.entries(SETUPS)) {
  for (const when of ["before", "after"]) {
    test(`${runner}: timers that are faked ${when} the import drive the display`, () =>
      runTestFile(
        runner,
        when,
        `${when === "before" ? `${timers}.useFakeTimers();` : ""}
        const sdk = ${load}("orbital-lcd");
        const { memory } = ${load}("orbital-lcd/memory");
        const body = ${load}("./fake_timers.cjs");
        ${timers}.useRealTimers();
        (body.default ?? body)({ test, expect, beforeEach, afterEach, timers: ${timers}, sdk, memory });`,
      ));
  }
}

test("Jest in its default mode loads every entry point, lazy module and back end", () =>
  runTestFile(
    "jest",
    "loading",
    `const { defineProfile, LCD0821, LcdError, measure, openDisplay } = require("orbital-lcd");
    test.each(${JSON.stringify(IMPORT_PATHS)})("%s", (name) => {
      expect(Object.keys(require(name))).not.toEqual([]);
    });
    test("lazy modules", () => {
      expect(measure("北京")).toBe(7);
      expect(() => defineProfile({ ...LCD0821, cols: 0 })).toThrow(LcdError);
    });
    test("a back end", async () => {
      const wire = require("orbital-lcd/serial").serial({ path: "no-such-port" });
      const error = await openDisplay(LCD0821, wire).catch((error) => error);
      expect(error).toBeInstanceOf(LcdError);
    });
    test("a transport that returns promises of another realm", async () => {
      const wire = require("orbital-lcd/memory").memory();
      const foreign = require("node:vm").runInNewContext("(value) => Promise.resolve(value)");
      const open = (...args) => foreign(wire.open(...args));
      await (await openDisplay(LCD0821, { open, clock: wire.clock })).show(["Hi"]);
      expect(wire.lines()[0]).toBe("Hi      ");
    });`,
  ));

test("a test that fails is noticed under each runner", async () => {
  for (const runner of Object.keys(SETUPS)) {
    await assert.rejects(runTestFile(runner, "failing", `test("x", () => expect(1).toBe(2));`));
  }
});
