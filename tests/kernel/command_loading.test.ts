// Targets: node-linux
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { succeed } from "../support/helpers.ts";

const BUILD = `${process.env.UNBUILT_INSTALL}/node_modules/orbital-lcd/dist/script`;
const CLI = `${BUILD}/cli/main.js`;

/** Runs the installed command after `prelude`, and gives its output and the files that it loaded. */
async function loadedBy(line, prelude = "") {
  writeFileSync(
    "/tmp/prelude.cjs",
    `${prelude}
    process.on("exit", () => {
      const fs = require("fs");
      const addons = fs.readFileSync("/proc/self/maps", "utf8").match(/\\S+\\.node$/gm) ?? [];
      fs.writeFileSync("/tmp/loaded", [...Object.keys(require.cache), ...addons].join("\\n"));
    });`,
  );
  const stdout = await succeed(["node", "--require", "/tmp/prelude.cjs", CLI, ...line.split(" ")]);
  return { stdout, files: readFileSync("/tmp/loaded", "utf8").split("\n") };
}

test("show on a backpack loads no emulator, other wire, other command or validator", async () => {
  const { files } = await loadedBy("show --device 16x2 --backpack 1 Hello");
  assert.ok(files.some((file) => file.includes("koffi")));
  const needed = ["cli/commands/show.ts", "transports/backpack.ts"];
  const unwanted = [
    ...["gpio", "serial", "i2c", "stream", "memory"].map((name) => `transports/${name}.ts`),
    ...["doctor", "demo", "serve", "show_to"].map((name) => `cli/commands/${name}.ts`),
    "cli/help.ts",
    ...["transports/simulation/emulator.ts", "internal/text/lines.ts"],
  ];
  const sourcesIn = (paths) => {
    // The build heads each part of a file with the name of its source.
    const code = paths.map((path) => readFileSync(path, "utf8")).join("\n");
    return [...needed, ...unwanted].filter((source) =>
      code.includes(`// ${source.replace(/ts$/, "js")}\n`)
    );
  };
  const shipped = readdirSync(BUILD, { recursive: true }).filter((name) => name.endsWith(".js"));
  assert.deepEqual(sourcesIn(shipped.map((name) => `${BUILD}/${name}`)), [...needed, ...unwanted]);
  assert.deepEqual(sourcesIn(files.filter((file) => file.includes("/dist/script/"))), needed);
  // The build puts zod into the file of the profile's schema.
  const isValidator = (file) => /zod|profile_schema/.test(file);
  assert.ok(shipped.some(isValidator));
  assert.deepEqual(files.filter(isValidator), []);
});

test("doctor on ARMv6 loads no koffi, and says what to install", async () => {
  const { stdout, files } = await loadedBy(
    "doctor",
    `Object.defineProperty(process, "arch", { value: "arm" });
    require("os").machine = () => "armv6l";`,
  );
  assert.match(stdout, /i2c-bus[^]*no {2}back end linux.*ARMv6[^]*ok {2}\/dev\/i2c-1/);
  assert.deepEqual(files.filter((file) => /node_modules.*koffi/.test(file)), []);
});
