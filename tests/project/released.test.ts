// The names that releases have exported. tests/types/released.ts holds their types.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const RELEASED = {
  ".": [
    ...["openDisplay", "LcdError", "defineProfile", "hd44780"],
    ...["MOI_AL162A", "MOI_AL202C", "LCD0821", "MOP_AL242A"],
    ...["bar", "sparkline", "bigDigits", "measure", "wordWrap", "romByte"],
  ],
  "./i2c": ["i2c"],
  "./serial": ["serial"],
  "./gpio": ["gpio"],
  "./backpack": ["backpack"],
  "./memory": ["memory", "emulator", "toSvg", "toTerminal"],
  "./system": ["inspectSystem", "scanI2c"],
};

const exportsOf = (manifest) => JSON.parse(readFileSync(manifest, "utf8")).exports;

test("every released entry point keeps its file, and exports every name that it did", async () => {
  const sources = exportsOf("deno.json");
  assert.equal(sources["./cli"], "./cli/main.ts");
  for (const [entry, names] of Object.entries(RELEASED)) {
    assert.equal(sources[entry], entry === "." ? "./mod.ts" : `./transports/${entry.slice(2)}.ts`);
    assert.ok(exportsOf("package.json")[entry], entry);
    const module = await import(`../.${sources[entry]}`);
    assert.deepEqual(names.filter((name) => module[name] === undefined), []);
  }
});
