// One program on ARM kernels must put the same bytes on each wire as on x86-64.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { before, test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { assertWorked, bundle, bytesOn, form, KOFFI_FILE, runForms } from "./forms.ts";

const ON_ARM = {
  arm64: {
    "arm64-node": "node app.mjs",
    "arm64-deno": "deno run --no-prompt --allow-ffi app.mjs",
    "arm64-bun": "bun app.mjs",
  },
  armhf: { "armhf-node": "node app.mjs" },
};

/** koffi's binary for an ARM guest, in the version that is installed. */
async function koffiFor(arch) {
  const { version } = JSON.parse(readFileSync("node_modules/koffi/package.json", "utf8"));
  const cwd = resolve(`.cache/kernel/koffi-${version}`);
  const file = `${cwd}/package/linux_${arch}/koffi.node`;
  if (!existsSync(file)) {
    mkdirSync(cwd, { recursive: true });
    const name = `@koromix/koffi-linux-${arch.replace("hf", "")}@${version}`;
    const tarball = await succeed(["npm", "pack", "--silent", name], { cwd });
    await succeed(["tar", "-xzf", tarball.trim()], { cwd });
  }
  return file;
}

let results;

before(async () => {
  const app = `${form("x86-64", "node app.mjs", { "koffi.node": KOFFI_FILE })}/app.mjs`;
  await bundle(app, "--format=esm");
  results = await runForms("amd64", ["x86-64"]);
  for (const [arch, commands] of Object.entries(ON_ARM)) {
    const files = { "app.mjs": app, "koffi.node": await koffiFor(arch) };
    for (const [name, command] of Object.entries(commands)) form(name, command, files);
    Object.assign(results, await runForms(arch, Object.keys(commands)));
  }
});

test("x86-64 drives every wire", () => {
  assertWorked(results["x86-64"]);
  for (const bytes of Object.values(bytesOn(results["x86-64"]))) assert.ok(bytes.length > 30);
});

for (const name of Object.values(ON_ARM).flatMap(Object.keys)) {
  test(`${name} drives every wire, with the same bytes`, () => {
    assertWorked(results[name]);
    assert.deepEqual(bytesOn(results[name]), bytesOn(results["x86-64"]));
  });
}
