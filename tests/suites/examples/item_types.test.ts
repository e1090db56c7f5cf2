// Compares the compiler with the run time, on every kind of menu item with every other property.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import ts from "typescript";
import { menu } from "../../../ui/mod.ts";
import { openKeyed } from "../../support/keyed.ts";

const KINDS = [
  `id: "a"`,
  `value: "a"`,
  `action() {}`,
  `items: []`,
  `items: async () => []`,
  `type: "toggle", value: true`,
  `type: "choice", value: "a", choices: ["a"]`,
  `type: "number", value: 1, min: 0, max: 2`,
  `type: "text", value: "a"`,
];
const PROPERTIES = `hidden: true; value: 1; value: true; value: false; value: null; value: undefined
  value: () => 1; action() {}; action: undefined; items: []; items: undefined; onBack() {}
  onDone() {}; onChange() {}; format: () => ""; choices: ["a"]; live: true; min: 0; max: 2; step: 1
  unit: ""; slider: true; characters: ""; minLength: 0; maxLength: 5; mask: "*"; validate() {}
  validate: () => false; type: undefined; other: 1`.split(/[;\n] */);

const ITEMS = KINDS.flatMap((kind) =>
  PROPERTIES.filter((property) => !kind.includes(property.match(/\w+/)[0]))
    .map((property) => `{ label: "A", ${kind}, ${property} }`)
);

test("a menu item compiles if it runs, and runs if it compiles", async () => {
  const file = ".cache/item_types.ts";
  const lines = ITEMS.map((item, index) => `export const item${index}: MenuItem = ${item};`);
  mkdirSync(".cache", { recursive: true });
  writeFileSync(
    file,
    [...lines, `import type { MenuItem } from "../ui/menu/types.ts";`].join("\n"),
  );
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.NodeNext,
  });
  const source = program.getSourceFile(file);
  const refused = program.getSemanticDiagnostics(source)
    .map(({ start }) => ITEMS[source.getLineAndCharacterOfPosition(start).line]);

  const { lcd, press, errors } = await openKeyed();
  const running = [];
  for (const item of ITEMS) {
    try {
      const open = menu(lcd, [Function(`return ${item}`)()]);
      await press("enter up enter");
      await open.close();
      running.push(item);
    } catch (error) {
      assert.equal(error.code, "INVALID_ARGUMENT");
    }
  }
  assert.deepEqual(running, ITEMS.filter((item) => !refused.includes(item)));
  assert.ok(running.includes(`{ label: "A", action() {}, value: 1 }`) && refused.length > 0);
  assert.deepEqual(errors, []);
});
