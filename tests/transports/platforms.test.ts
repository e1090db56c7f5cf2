// Machines where some native code cannot run. The program always runs on Node, as only Node has
// builds for them, and as only there koffi and the packages are used.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { succeed } from "../support/helpers.ts";

const PACKAGES = ["i2c-bus", "onoff", "serialport"];

const SETTINGS = {
  armv6: { arm: { machine: "armv6l" } },
  armv6ByBuildAlone: { arm: { machine: "unknown", built: "6" } },
  bullseye: { arm: { machine: "armv7l", built: "7", glibc: "2.31" } },
  bookworm: { arm: { machine: "armv7l", built: "6", glibc: "2.36" } },
  macOs: { platform: "darwin" },
};

async function tryEverySetting() {
  const folder = mkdtempSync(join(tmpdir(), "orbital-lcd-"));
  const program = join(folder, "program.mjs");
  try {
    await succeed([
      "node_modules/.bin/esbuild",
      "tests/support/platform_program.ts",
      ...["--bundle", "--format=esm", "--platform=node", `--outfile=${program}`],
    ]);
    const results = {};
    for (const [name, setting] of Object.entries(SETTINGS)) {
      results[name] = JSON.parse(await succeed(["node", program, JSON.stringify(setting)]));
    }
    return results;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let trying;
const resultOn = async (name) => (await (trying ??= tryEverySetting()))[name];
const SLOW = { timeout: 120_000 };

for (
  const [name, reason] of [
    ["armv6", /ARMv6/],
    ["armv6ByBuildAlone", /ARMv6/],
    ["bullseye", /glibc 2\.31.*2\.34/],
  ]
) {
  test(
    `${name}: koffi is never looked for, and each error names the package to install`,
    SLOW,
    async () => {
      const { errors, backends, asked } = await resultOn(name);
      assert.deepEqual(asked, PACKAGES);
      for (const [wanted, error] of Object.entries(errors)) {
        assert.match(error, new RegExp(`^UNSUPPORTED: .*${reason.source}.*npm install ${wanted}`));
        assert.doesNotMatch(error, /install koffi|reinstall|use the "linux"/);
        assert.equal(/compiler/.test(error), wanted !== "serialport");
      }
      assert.match(backends[1].problem, reason);
    },
  );
}

test("a Node built for ARMv6 may use koffi on a later board", SLOW, async () => {
  const { errors, asked } = await resultOn("bookworm");
  assert.ok(asked.includes("koffi"));
  assert.match(errors.onoff, /npm install koffi.*koffi-linux-arm\/linux_armhf\/koffi\.node/);
});

test(
  "on macOS only serialport is tried, and nothing is advised that cannot work",
  SLOW,
  async () => {
    const { errors, asked } = await resultOn("macOs");
    assert.deepEqual(asked, ["serialport"]);
    assert.match(errors.serialport, /npm install serialport$/);
    assert.match(errors["i2c-bus"], /back end of your own.*needs Linux, not darwin$/);
  },
);
