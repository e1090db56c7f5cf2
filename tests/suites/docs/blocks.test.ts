import assert from "node:assert/strict";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { after, describe, test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { checkDockerfile, checkIni, checkLine, checkShell, stopServer } from "./commands.ts";
import { blocksOf, PAGES } from "./pages.ts";
import { fileOf, programChecker } from "./programs.ts";

const MARKS = ["file", "forever", "no-run", "any-output", "fragment", "jest", "vitest", "bun-test"];
const BLOCKS = PAGES.flatMap(blocksOf).filter(({ language }) => language !== "text");

rmSync(".cache/docs", { recursive: true, force: true });
for (const block of BLOCKS) {
  mkdirSync(block.folder, { recursive: true });
  if (block.marks.file || /^[jt]s$/.test(block.language)) writeFileSync(fileOf(block), block.code);
}

const checkProgram = programChecker(BLOCKS);
const CHECKS = {
  ts: checkProgram,
  js: checkProgram,
  sh: checkShell,
  ini: checkIni,
  dockerfile: checkDockerfile,
  yaml: ({ code }) => succeed(["deno", "fmt", "--ext", "yaml", "-"], { input: code }),
  async toml(block) {
    const file = `${block.folder}/line_${block.line}.toml`;
    writeFileSync(file, block.code);
    await succeed(["node", "dist/script/cli/main.js", "serve", "--check", "--config", file]);
  },
  async json(block) {
    if (!JSON.parse(block.code).protocol) return;
    writeFileSync(`${block.folder}/line_${block.line}.json`, block.code);
    await checkLine(`orbital-lcd demo --profile line_${block.line}.json`, block);
  },
};

after(stopServer);

// Pages run side by side. The blocks of one page run in order, since one may build on another.
describe("the code blocks", { concurrency: 2 }, () => {
  for (const page of PAGES) {
    describe(page, { concurrency: 1 }, () => {
      for (const block of BLOCKS.filter(({ place }) => place.startsWith(`${page}:`))) {
        test(`the ${block.language} block at ${block.place} holds`, async () => {
          assert.deepEqual(Object.keys(block.marks).filter((mark) => !MARKS.includes(mark)), []);
          assert.ok(block.language in CHECKS, `Use one of text, ${Object.keys(CHECKS).join(", ")}`);
          await CHECKS[block.language](block);
        });
      }
    });
  }
});
