import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { build } from "esbuild";

/** Text that only the code of each preview has. */
const SIGNS = { terminal: "setRawMode", web: "<!DOCTYPE html>" };

for (const name of Object.keys(SIGNS)) {
  test(`a bundle with ${name}() holds none of the other preview`, async () => {
    const { outputFiles: [{ text }] } = await build({
      stdin: {
        contents: `export { ${name} } from "orbital-lcd/preview"`,
        resolveDir: process.cwd(),
      },
      bundle: true,
      platform: "node",
      format: "esm",
      write: false,
    });
    assert.deepEqual(Object.keys(SIGNS).filter((each) => text.includes(SIGNS[each])), [name]);
  });
}
