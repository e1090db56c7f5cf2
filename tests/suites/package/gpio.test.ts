import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import { succeed } from "../../support/helpers.ts";
import { TEST_RUNNERS } from "../../support/test_runners.ts";
import { project } from "./projects.ts";

const folder = await project();

/** Draws through the real waits of three wires, on back ends that do nothing. */
const DRAW = `
  const { hd44780, LCD0821, openDisplay } = require("orbital-lcd");
  const panel = hd44780({ cols: 16, rows: 2 });
  let writes = 0;
  const backend = { open: () => ({ write: () => void writes++, close() {} }) };
  const wires = [
    [panel, require("orbital-lcd/gpio").gpio({ rs: 1, enable: 2, data: [3, 4, 5, 6], backend })],
    [panel, require("orbital-lcd/backpack").backpack({ bus: 1, backend })],
    [LCD0821, require("orbital-lcd/serial").serial({ path: "port", backend })],
  ];
  async function draw([profile, wire], beforeDrawing) {
    const lcd = await openDisplay(profile, wire);
    beforeDrawing?.();
    writes = 0;
    await lcd.show(["Hi"]);
    await lcd.close();
    return writes;
  }`;

test("the waits of the real wires work under Jest, and a faked clock does not hang them", () => {
  const file = `${folder}/waits.test.cjs`;
  writeFileSync(
    file,
    `${DRAW}
    test("real timers", async () => {
      for (const wire of wires) expect(await draw(wire)).toBeGreaterThan(0);
    }, 60000);
    test("fake timers", async () => {
      expect(await draw(wires[0], () => jest.useFakeTimers())).toBeGreaterThan(0);
    }, 60000);`,
  );
  return TEST_RUNNERS.jest(file);
});

test("waiting loads no native code", async () => {
  symlinkSync(resolve("node_modules/koffi"), `${folder}/node_modules/koffi`);
  const file = `${folder}/waits.cjs`;
  writeFileSync(
    file,
    `${DRAW}
    const addons = () => process.report.getReport().sharedObjects.filter((name) => /koffi/.test(name));
    Promise.all(wires.map((wire) => draw(wire))).then(() => {
      const before = addons().length;
      require("koffi");
      console.log(before + " then " + addons().length);
    });`,
  );
  assert.equal(await succeed(["node", file]), "0 then 1\n");
});

test("a bundle has the code of buttons only if it uses them", async () => {
  const hasInputs = async (name) => {
    const { outputFiles: [{ text }] } = await build({
      stdin: { contents: `export { ${name} } from "orbital-lcd/gpio";`, resolveDir: folder },
      bundle: true,
      platform: "node",
      format: "esm",
      write: false,
    });
    return ["afterMs", "held before"].map((word) => text.includes(word));
  };
  assert.deepEqual(await hasInputs("gpio"), [false, false]);
  assert.deepEqual(await hasInputs("buttons"), [true, true]);
});
