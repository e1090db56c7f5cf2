// Targets: node-linux
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { succeed } from "../support/helpers.ts";

const CLI = `${process.env.UNBUILT_INSTALL}/node_modules/orbital-lcd/dist/script/cli/main.js`;

/** Runs the installed command after `prelude`, and gives its output and the files that it loaded. */
async function loadedBy(line, prelude = "") {
  writeFileSync(
    "/tmp/prelude.cjs",
    `${prelude}
    process.on("exit", () =>
      require("fs").writeFileSync("/tmp/loaded", Object.keys(require.cache).join("\\n")));`,
  );
  const stdout = await succeed(["node", "--require", "/tmp/prelude.cjs", CLI, ...line.split(" ")]);
  return { stdout, files: readFileSync("/tmp/loaded", "utf8").split("\n") };
}

test("show on a backpack loads no emulator, other wire, other command or validator", async () => {
  const { files } = await loadedBy("show --device 16x2 --backpack 1 Hello");
  assert.ok(files.some((file) => file.includes("koffi")));
  const code = files.filter((file) => file.includes("/orbital-lcd/dist/"))
    .map((file) => readFileSync(file, "utf8")).join("\n");
  const defines = (name) => new RegExp(`\\b(function|class|var) ${name}\\b`).test(code);
  assert.deepEqual(["show", "backpack", "openDisplay"].filter((name) => !defines(name)), []);
  const unwanted = [
    ...["emulator", "memory", "terminal", "web", "gpio", "serial", "i2c", "tcp"],
    ...["doctor", "demo", "serve", "showTo", "HELP", "splitLines", "ZodError"],
  ];
  assert.deepEqual(unwanted.filter(defines), []);
  assert.deepEqual(files.filter((file) => /zod|any-ascii|\/lazy\/core_profile/.test(file)), []);
});

test("doctor on ARMv6 loads no koffi, and says what to install", async () => {
  const { stdout, files } = await loadedBy(
    "doctor",
    `Object.defineProperty(process, "arch", { value: "arm" });
    require("os").machine = () => "armv6l";`,
  );
  assert.match(stdout, /no {2}back end linux.*ARMv6[^]*i2c-bus[^]*ok {2}\/dev\/i2c-1/);
  assert.deepEqual(files.filter((file) => file.includes("/node_modules/koffi")), []);
});
