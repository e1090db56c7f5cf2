// Each install that the README describes, with the real npm and Deno.
import assert from "node:assert/strict";
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { describe, test } from "node:test";
import { run, succeed } from "../../support/helpers.ts";
import { freshClone, PACKAGE, project, scratch, snapshot, TARBALL } from "./projects.ts";

const NPM_INSTALL = ["npm", "install", "--no-audit", "--no-fund"];

/** An environment in which none of this checkout's tools can be found. */
const PLAIN = {
  PATH: process.env.PATH.split(":").filter((path) => !path.includes("node_modules")).join(":"),
};

async function smoke(...args) {
  const output = await succeed(["bash", "scripts/smoke.sh", ...args], { limitMs: 900_000 });
  assert.equal(output.match(/^ok: /gm).length, 7);
}

/** Copies the example into a project, and runs it with the permissions that it names. */
async function runsTheMonitor(cwd) {
  copyFileSync("examples/deno_monitor.ts", join(cwd, "deno_monitor.ts"));
  const [, flags] = /deno run (.*?) ?\S*deno_monitor\.ts/
    .exec(readFileSync("examples/deno_monitor.ts", "utf8"));
  const command = ["deno", "run", "--check", "--no-prompt", ...flags.split(" "), "deno_monitor.ts"];
  assert.match(await succeed([...command, "--frames=1"], { cwd }), /│Load /);
}

/** A package whose install script fails, as koffi's does with a glibc older than 2.34. */
async function failingPackage(name, version) {
  const cwd = scratch();
  const manifest = { name, version, scripts: { install: "exit 1" } };
  writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
  return `file:${join(cwd, (await succeed(["npm", "pack", "--silent"], { cwd })).trim())}`;
}

describe("installing", { concurrency: 2 }, () => {
  test("a git URL works on Node, Deno and Bun", async () =>
    smoke(`git+file://${await snapshot()}`));

  test("the tarball gives a global command", async () => {
    const prefix = scratch();
    const flags = ["--global", `--prefix=${prefix}`, "--ignore-scripts"];
    await succeed([...NPM_INSTALL, ...flags, TARBALL], { cwd: prefix });
    assert.match(await succeed([join(prefix, "bin/orbital-lcd"), "show", "北"]), /│Bei /);
  });

  test("Bun installs the tarball", async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "package.json"), "{}");
    await succeed(["bun", "add", TARBALL], { cwd });
    assert.match(
      await succeed(["bun", "x", "--bun", "orbital-lcd", "show", "北"], { cwd }),
      /│Bei /,
    );
  });

  test("the README's example runs under tsx in the quick start's folder", async () => {
    const cwd = await project();
    rmSync(join(cwd, "package.json"));
    const [, steps] = /```sh\n(npm init[^`]*)npm install/.exec(
      readFileSync("docs/quick-start.md", "utf8"),
    );
    await succeed(["sh", "-ec", steps], { cwd });
    const [, example] = /```ts\n([^]*?)```/.exec(readFileSync("README.md", "utf8"));
    writeFileSync(join(cwd, "example.ts"), `${example}await lcd.close();`);
    assert.match(await succeed(["tsx", "example.ts"], { cwd }), /Dvořák/);
  });

  test("the tarball works on Node, Deno and Bun", () => smoke(TARBALL));

  test("the tarball works without install scripts", () => smoke(TARBALL, "--ignore-scripts"));

  test("the install succeeds where every native package's install script fails", async () => {
    const cwd = scratch();
    const overrides = {};
    for (const name of ["koffi", "i2c-bus", "onoff", "serialport"]) {
      overrides[name] = await failingPackage(name, "99.0.0");
    }
    writeFileSync(join(cwd, "package.json"), "{}");
    const alone = await run([...NPM_INSTALL, overrides.koffi], { cwd });
    assert.notEqual(alone.status, 0, "The stand-in for koffi must fail to install");

    writeFileSync(join(cwd, "package.json"), JSON.stringify({ overrides }));
    await succeed([...NPM_INSTALL, TARBALL], { cwd });
    assert.ok(!existsSync(join(cwd, "node_modules/koffi/package.json")));
    const show = ["node_modules/.bin/orbital-lcd", "show", "21°C"];
    assert.match(await succeed(show, { cwd }), /│21°C /);
    writeFileSync(join(cwd, "port"), "");
    const { status, stderr } = await run([...show, "--device=lcd0821", "--serial=./port"], { cwd });
    assert.equal(status, 2);
    assert.match(stderr, /npm install/);
  });

  test("the Deno monitor runs in a project after an npm install", async () => {
    await runsTheMonitor(await project());
  });

  test("the Deno monitor runs in a project that links a fresh clone as the README says", async () => {
    const cwd = scratch();
    const [, config] = /`(\{ "links".*?\})`/.exec(readFileSync("README.md", "utf8"));
    writeFileSync(join(cwd, "deno.json"), config.replace("CLONE", await freshClone()));
    await runsTheMonitor(cwd);
  });

  test("a Deno script elsewhere imports the checkout's source by its path", async () => {
    const cwd = scratch();
    writeFileSync(
      join(cwd, "script.ts"),
      `import { LCD0821, openDisplay } from "${resolve("mod.ts")}";
      import { memory } from "${resolve("transports/memory.ts")}";
      import { serial } from "${resolve("transports/serial.ts")}";
      const wire = memory();
      await (await openDisplay(LCD0821, wire)).show(["21°C", "שלום"]);
      const error = await openDisplay(LCD0821, serial({ path: "no-such-port" })).catch((error) => error);
      console.log(wire.lines().map((line) => line.trim()).join("\\n"), error.code);`,
    );
    const runs = async (...flags) =>
      assert.equal(
        await succeed(["deno", "run", "--check", "--allow-ffi", ...flags, "script.ts"], { cwd }),
        "21°C\nםולש NOT_FOUND\n",
      );
    await runs("--config", resolve("deno.json"));
    // The first release asked only for these packages, and the second for bidi-js too.
    await succeed(["deno", "add", "npm:zod@4", "npm:any-ascii", "npm:koffi@3"], { cwd });
    const { stdout, stderr } = await run(["deno", "run", "--allow-ffi", "script.ts"], { cwd });
    assert.equal(stdout, "21°C\n???? NOT_FOUND\n");
    assert.match(stderr, /NOT_FOUND: Cannot load the bidi table.*deno add npm:bidi-js/);
    await succeed(["deno", "add", "npm:bidi-js"], { cwd });
    await runs();
  });

  test("npm start in a fresh clone installs only what the demo needs", async () => {
    const cwd = await freshClone();
    assert.match(await succeed(["npm", "start"], { cwd, env: PLAIN }), /Grüße/);
    const heavy = [...Object.keys(PACKAGE.optionalDependencies), "deno", "bun", "typescript"];
    const installed = readdirSync(join(cwd, "node_modules"));
    assert.deepEqual(installed.filter((name) => heavy.includes(name)), []);
    assert.equal(await succeed(["git", "status", "--short"], { cwd }), "");
  });

  test("deno task start in a fresh clone needs no node_modules", async () => {
    const cwd = await freshClone();
    assert.match(await succeed(["deno", "task", "start"], { cwd }), /Grüße/);
    assert.ok(!existsSync(join(cwd, "node_modules")));
  });
});
