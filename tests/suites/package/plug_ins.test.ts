// Plug-ins as outsiders write them: against the installed package, on every runtime.
import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { PACKAGE, project } from "./projects.ts";

const folder = await project();
const inFolder = (...command) => succeed(command, { cwd: folder });
const RUNTIMES = [["node"], ["deno", "run", "--allow-read", "--allow-env"], ["bun"]];

test("their types check under --strict, as an ES module and as CommonJS", async () => {
  const files = ["plug_ins.mts", "plug_ins.cts"];
  for (const file of files) copyFileSync(join(folder, "plug_ins.ts"), join(folder, file));
  const flags = ["--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"];
  assert.equal(await inFolder("tsc", ...flags, ...files), "");
  writeFileSync(join(folder, "import.mjs"), 'import { main } from "./plug_ins.mjs";\nmain();');
  writeFileSync(join(folder, "require.cjs"), 'require("./plug_ins.cjs").main();');
});

for (const runtime of RUNTIMES) {
  for (const file of ["import.mjs", "require.cjs"]) {
    test(`each kind shows Unicode, a gauge and a menu, and recovers: ${runtime[0]} ${file}`, async () => {
      assert.deepEqual((await inFolder(...runtime, file)).trim().split("\n"), [
        "Lodz 21°C | █████ | Cafe | Zazolc",
        "Łódź 21°C | █████ | Café | Zażółć",
        "Łódź 21°C | █████ | Café | Zażółć",
        "0 failures",
      ]);
    });
  }

  test(`--plugin takes an ES module, CommonJS and a package on ${runtime[0]}`, async () => {
    const installed = join(folder, "node_modules/lcd-plug-in");
    mkdirSync(installed, { recursive: true });
    copyFileSync(join(folder, "plug_ins.mjs"), join(installed, "index.js"));
    const manifest = { name: "lcd-plug-in", type: "module", exports: "./index.js" };
    writeFileSync(join(installed, "package.json"), JSON.stringify(manifest));
    const command = [...runtime, join("node_modules/orbital-lcd", PACKAGE.bin["orbital-lcd"])];
    for (const plugin of ["plug_ins.mjs", "./plug_ins.cjs", "lcd-plug-in"]) {
      assert.match(await inFolder(...command, "show", "--plugin", plugin, "Łódź"), /│Łódź {12}│/);
    }
  });
}
