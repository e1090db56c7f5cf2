// Targets: deno
import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { eventually, start } from "../support/helpers.ts";

test("under deno run --watch, each new run takes the wires and buttons over", async () => {
  const folder = mkdtempSync("/tmp/watched");
  copyFileSync(".cache/kernel/watched_program.mjs", `${folder}/program.mjs`);
  const save = (label) =>
    writeFileSync(
      `${folder}/main.mjs`,
      `import { hold } from "./program.mjs"; await hold("${label}");`,
    );
  save("one");
  const command = [process.execPath, "run", "--allow-all", "--quiet", "--watch", "main.mjs"];
  const { child, output, ended } = start(command, { cwd: folder });
  try {
    await eventually(() => output, { stdout: "one\n", stderr: "" }, 120_000);
    save("two");
    await eventually(() => output, { stdout: "one\ntwo\n", stderr: "" });
  } finally {
    child.kill("SIGKILL");
    await ended;
  }
});
