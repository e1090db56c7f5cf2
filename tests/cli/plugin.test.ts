import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import pole from "../../examples/pole_display.ts";
import { command, serialServer } from "../support/command.ts";
import { eventually, run } from "../support/helpers.ts";
import { withScratch } from "../support/scratch.ts";

const PLUGIN = "--plugin examples/pole_display.ts";

test("each command draws on a plug-in", async () => {
  const server = await serialServer(pole);
  const run = async (words) => {
    const result = await command(`${words} ${PLUGIN} --display ${server.url}`);
    assert.deepEqual([result.status, result.stderr], [0, ""]);
    return result.stdout;
  };
  try {
    await run("show Łódź 21°C");
    await eventually(server.rows, ["Lodz", "21°C"]);
    await run("clear --row 0");
    await eventually(server.rows, ["", "21°C"]);
    assert.match(await run("doctor"), /Pole display should now show/);
    await eventually(() => server.rows()[1], "Bα34567890123456789]");
  } finally {
    await server.stop();
  }
  assert.match((await command(`demo ${PLUGIN}`)).stdout, /│.{20}│/);
  assert.match((await command(`devices ${PLUGIN}`)).stdout, /^Pole display +20x2 +a00 +--serial/m);
});

test("a plug-in that cannot be loaded names the file and the cause", async () => {
  const folder = mkdtempSync(join(tmpdir(), "orbital-lcd-"));
  try {
    for (
      const [name, code, cause] of [
        ["absent.mjs", undefined, /no such file/],
        ["throws.mjs", 'throw new Error("no licence");', /cannot be loaded: no licence/],
        ["imports.mjs", 'import "./gone.mjs";', /cannot be loaded: .*gone.mjs/],
        ["empty.mjs", "export const device = 1;", /default export must be.*not undefined/],
        ["plain.mjs", "export default { name: 'X' };", /Wrong profile: .*is missing/],
      ]
    ) {
      if (code) writeFileSync(join(folder, name), code);
      const { status, stderr } = await command(["show", "--plugin", join(folder, name), "x"]);
      assert.ok(stderr.includes(name) && cause.test(stderr), stderr);
      assert.equal(status, 2);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test(
  "Bun finds a package that only import can load",
  { skip: !process.versions.bun },
  () =>
    withScratch(async (save, folder) => {
      mkdirSync(`${folder}/node_modules/pole`, { recursive: true });
      save("node_modules/pole/package.json", '{ "exports": { "import": "./pole.mjs" } }');
      const source = pathToFileURL("examples/pole_display.ts");
      save("node_modules/pole/pole.mjs", `export { default } from "${source}";`);
      const words = [process.execPath, resolve("cli/main.ts"), "devices", "--plugin", "pole"];
      const { stdout, stderr } = await run(words, { cwd: folder });
      assert.match(stdout, /^Pole display/m, stderr);
    }),
);

test("no URL loads code, and a plug-in goes with no other model", async () => {
  for (
    const [words, message] of [
      ["--plugin data:text/javascript,1", /no such file/],
      ["--profile pole.mjs", /Did you mean --plugin pole.mjs/],
      ["--plugin node:os", /no such file/],
      ["--display memory:?plugin=examples/pole_display.ts", /plugin/],
      [`${PLUGIN} --device 16x2`, /--device or --plugin, not both/],
    ]
  ) {
    const { status, stderr } = await command(`show x ${words}`);
    assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
  }
});
