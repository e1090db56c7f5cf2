// Bun loads this before a test file. It saves which mutants that file reaches.
import { afterAll } from "bun:test";
import { writeFileSync } from "node:fs";
import process from "node:process";

afterAll(() => {
  const stryker = globalThis as { __stryker__?: { mutantCoverage?: { static: object } } };
  const reached = Object.keys(stryker.__stryker__?.mutantCoverage?.static ?? {});
  writeFileSync(process.env.COVERAGE_FILE!, JSON.stringify(reached));
});
