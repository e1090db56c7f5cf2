// One program may load the library in two ways, or beside a plug-in that brings its own copy.
import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { withEsbuild } from "./bundlers.ts";
import { project } from "./projects.ts";

const folder = await project();
cpSync(join(folder, "node_modules/orbital-lcd"), join(folder, "node_modules/other-copy"), {
  recursive: true,
});

/** Opens a display by `import`, on a wire from `require(name)` where nothing answers. */
function program(name) {
  const file = join(folder, `${name}.cjs`);
  writeFileSync(
    file,
    `const required = require("${name}");
    const wire = require("${name}/memory").memory();
    import("orbital-lcd").then(async ({ LcdError, MOI_AL202C, openDisplay }) => {
      const lcd = await openDisplay(MOI_AL202C, wire, { onError() {} });
      wire.unplug();
      const error = await lcd.show([[required.scroll("Hi")]]).catch((error) => error);
      const thrower = { open() { throw new required.LcdError("NO_ACK", "Nothing answers"); } };
      const { code } = await openDisplay(MOI_AL202C, thrower).catch((error) => error);
      console.log(error instanceof LcdError, error instanceof required.LcdError, code,
        LcdError === required.LcdError);
      await lcd.close();
    });`,
  );
  return file;
}

for (const runtime of [["node"], ["bun", "--no-install"], ["deno", "run", "--allow-read"]]) {
  test(`${runtime[0]}: import and require give one library`, async () => {
    const printed = await succeed([...runtime, program("orbital-lcd")], { cwd: folder });
    assert.equal(printed, "true true NO_ACK true\n");
  });
}

test("a bundle of import and require holds one library", async () => {
  await withEsbuild(program("orbital-lcd"), join(folder, "out"), { platform: "node" });
  assert.equal(await succeed(["node", "out/app.js"], { cwd: folder }), "true true NO_ACK true\n");
});

test("the errors of a second copy keep their code", async () => {
  assert.equal(await succeed(["node", program("other-copy")]), "true true NO_ACK false\n");
});
