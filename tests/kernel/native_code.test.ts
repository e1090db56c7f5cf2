// Targets: node-package
import assert from "node:assert/strict";
import { test } from "node:test";
import { succeed } from "../support/helpers.ts";
import { withGlasses } from "./support/glass.ts";
import { WIRINGS } from "./support/wirings.ts";

const NAMES = ["MOP on 4-bit GPIO", "MOP on a backpack", "LCD0821 on a UART"];

/** Runs the program with "auto", checks that each display shows its text, and gives its output. */
async function drawIn(setting) {
  const command = ["node", ".cache/kernel/native_program.mjs", setting, ...NAMES];
  let output;
  await withGlasses(NAMES.map((name) => WIRINGS[name]), async (glasses) => {
    output = await succeed(command, { env: { BACKEND: "auto" } });
    for (const { shows } of glasses) await shows([setting]);
  });
  return output;
}

test("every wire works in a worker thread, where onoff and serialport are never loaded", async () => {
  assert.match(await drawIn("worker"), /^UNSUPPORTED .*onoff.*worker thread.*\nkoffi\n$/);
});

test("on ARMv6 the packages serve every wire, and koffi is never loaded", async () => {
  assert.match(await drawIn("armv6"), /^UNSUPPORTED .*ARMv6.*onoff.*\nepoll,serialport\n$/);
});
