// Checks the blocks that are TypeScript or JavaScript.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import ts from "typescript";
import { eventually, start, succeed } from "../../support/helpers.ts";
import { TEST_RUNNERS } from "../../support/test_runners.ts";

const NEEDS_HARDWARE =
  /"orbital-lcd\/(i2c|serial|gpio|backpack)"|connect\(\s*["`](i2c|serial|gpio|backpack|tcp):/;
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  types: ["node"],
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  rootDir: ".cache/docs",
  allowImportingTsExtensions: true,
  noEmit: true,
};

/** Where a block is saved. */
export function fileOf({ folder, line, language, code, marks }) {
  if (marks.file) return resolve(folder, marks.file);
  const isTest = Object.keys(TEST_RUNNERS).some((runner) => marks[runner]);
  const extension = language === "ts" ? "mts" : /\brequire\(/.test(code) ? "cjs" : "mjs";
  return resolve(folder, `line_${line}${isTest ? ".test" : ""}.${extension}`);
}

/** Compiles all the blocks in one go, and returns a function that checks one of them. */
export function programChecker(blocks) {
  const typed = blocks.filter(({ language, marks }) => language === "ts" && !marks.fragment);
  const program = ts.createProgram(typed.map(fileOf), OPTIONS);

  return async (block) => {
    const { language, code, output, marks, folder } = block;
    let file = fileOf(block);
    if (marks.fragment) return succeed(["esbuild", `--loader=${language}`], { input: code });
    if (language === "ts") {
      const problems = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
      assert.equal(ts.formatDiagnostics(problems, ts.createCompilerHost({})), "");
      file = file.replace(/\.m?ts$/, ".mjs");
      const compilerOptions = { module: ts.ModuleKind.ESNext, target: OPTIONS.target };
      writeFileSync(file, ts.transpileModule(code, { compilerOptions }).outputText);
    }
    const runners = Object.keys(TEST_RUNNERS).filter((runner) => marks[runner]);
    for (const runner of runners) await TEST_RUNNERS[runner](file);
    if (runners.length > 0) return;
    if (marks["no-run"] || NEEDS_HARDWARE.test(code)) {
      return language === "js" && succeed(["node", "--check", file]);
    }
    if (marks.forever) return keepsRunning(["node", file], folder, output ?? "");
    const printed = await succeed(["node", file], { cwd: folder, limitMs: 60_000 });
    if (!marks["any-output"]) assert.equal(printed, output ?? "");
  };
}

/** Starts a program that does not end, waits until it has printed `wanted`, and stops it. */
export async function keepsRunning(command, cwd, wanted, signal = "SIGKILL") {
  const { child, output, ended } = start(command, { cwd });
  try {
    await sleep(1000);
    await eventually(() => child.exitCode !== null || output.stdout.includes(wanted));
    assert.equal(child.exitCode, null, `It ended by itself.\n${output.stderr}`);
    assert.doesNotMatch(output.stderr, /Error/);
  } finally {
    child.kill(signal);
    await ended;
  }
}
