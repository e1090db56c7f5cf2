import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

function importsOf(folder) {
  return readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts")).flatMap(
    (name) => {
      const file = join(folder, name);
      return [...readFileSync(file, "utf8").matchAll(/^(?:import|export|\}) .*from "(.+)";$/gm)]
        .map(([, target]) =>
          `${file} -> ${target.startsWith(".") ? join(dirname(file), target) : target}`
        );
    },
  );
}

for (
  const [folder, allowed] of Object.entries({
    core: / -> (core\/|zod$|any-ascii$)/,
    devices: / -> (core|devices)\//,
    transports:
      / -> (core\/|transports\/|node:)|(memory.ts|simulation\/.*) -> devices\/emulation\//,
    cli: / -> (cli\/|mod.ts$|transports\/\w+.ts$|node:)/,
  })
) {
  test(`${folder}/ imports only what it may, and no native code statically`, () => {
    const imports = importsOf(folder);
    assert.ok(imports.length > 20);
    assert.deepEqual(imports.filter((edge) => !allowed.test(edge)), []);
  });
}

test("the emulators share no tables with the encoders", () => {
  assert.deepEqual(
    importsOf("devices").filter((edge) => /emulat.* -> .*(encoder|driver)/.test(edge)),
    [],
  );
});
