// The one-file command for x86-64, alone in a folder, with no Node on the PATH.
import assert from "node:assert/strict";
import { copyFileSync, linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { buildSync } from "esbuild";
import { MODULES } from "../../../scripts/package/manifest.ts";
import { eventually, run, succeed } from "../../support/helpers.ts";
import { CLEAN_ENV, COMMANDS, startServer, withCommand } from "../server/support/command.ts";
import { withMosquitto } from "../webhooks/support/mosquitto.ts";

const SCRATCH = mkdtempSync(join(tmpdir(), "orbital-lcd-executable-"));
after(() => rmSync(SCRATCH, { recursive: true }));

const NAME = "orbital-lcd-linux-x64";
const BIN = join(SCRATCH, "bin");
const FILE = join(BIN, NAME);
mkdirSync(BIN);
copyFileSync(`executables/${NAME}`, FILE);
const ENV = { ...CLEAN_ENV, PATH: BIN, NODE_PATH: undefined };

/** The options that run a program in a new folder with these files. */
function among(files = {}) {
  const cwd = mkdtempSync(join(SCRATCH, "folder-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return { cwd, env: ENV };
}

/** A user's plug-in, which still imports orbital-lcd and three of its subpaths. */
function plugIn(format) {
  const entryPoints = ["tests/suites/package/programs/plug_ins.ts"];
  return buildSync({ entryPoints, format, write: false }).outputFiles[0].text;
}

test("--plugin takes an ES module, CommonJS, TypeScript and a package", async () => {
  const options = among({
    "plug.mjs": plugIn("esm"),
    "plug.cjs": plugIn("cjs"),
    "node_modules/lcd-plug-in/package.json": '{ "type": "module", "exports": "./lib/plug.js" }',
    "node_modules/lcd-plug-in/lib/plug.js": plugIn("esm"),
  });
  copyFileSync("tests/suites/package/programs/plug_ins.ts", join(options.cwd, "plug.ts"));
  for (const plugin of ["plug.mjs", "plug.cjs", "plug.ts", "lcd-plug-in"]) {
    const shown = await succeed([FILE, "show", "--plugin", plugin, "Łódź"], options);
    assert.match(shown, /│Łódź {12}│/, plugin);
  }
});

test("a plug-in finds every export of every entry point", async () => {
  const options = among({
    "plug.mjs": `export { default } from "./device.mjs";
      for (const path of ${JSON.stringify(Object.keys(MODULES))}) {
        console.error(path, Object.keys(await import("orbital-lcd" + path.slice(1))).sort().join());
      }`,
    "device.mjs": plugIn("esm"),
  });
  let wanted = "";
  for (const [path, source] of Object.entries(MODULES)) {
    wanted += `${path} ${Object.keys(await import(`../../../${source}`)).sort().join()}\n`;
  }
  const { status, stderr } = await run([FILE, "devices", "--plugin", "plug.mjs"], options);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: wanted });
});

test("a plug-in that imports a missing package is refused, by that package's name", async () => {
  const options = among({ "plug.mjs": 'import "not-installed";' });
  const { status, stderr } = await run([FILE, "show", "--plugin", "plug.mjs", "Hi"], options);
  assert.equal(status, 2);
  assert.match(stderr, /--plugin plug\.mjs: it cannot be loaded: .*not-installed/);
});

test("it shows a message from Mosquitto", () =>
  withMosquitto(async (broker) => {
    await broker.start("secret");
    writeFileSync(`${broker.folder}/password`, "secret");
    const flags = [
      ...["--display", "memory:?device=20x4", "--mqtt", broker.url, "--mqtt-id", "hall"],
      ...["--mqtt-password-file", `${broker.folder}/password`],
    ];
    // In the project's folder, the file could find mqtt in node_modules.
    const command = ["/usr/bin/env", `--chdir=${among().cwd}`, FILE];
    await withCommand(startServer(command, flags, ENV), async (server) => {
      await eventually(() => broker.read("orbital-lcd/hall/availability"), "online");
      await broker.publish("orbital-lcd/hall/screens/a", "Door open");
      await eventually(server.topRow, "Door open");
    });
  }));

for (
  const [table, text, shown] of [
    ["font", "Łódź", "Łódź"],
    ["words", "Шум Влажность Щёлочь", " Vlazhnost "],
    ["speller", "ﬁn…", "fin"],
    ["bidi", "אב 12", "12 בא"],
    ["kanji", "温度です", "ｵﾝﾄﾞ"],
    ["transliteration", "서울", "SeoUl"],
  ]
) {
  test(`text that needs the ${table} table shows as on Node`, async () => {
    const show = ["show", "--device", "40x2", text];
    const { stdout, stderr } = await run([FILE, ...show], among());
    assert.equal(stderr, "");
    assert.ok(stdout.includes(shown), stdout);
    assert.equal(stdout, await succeed([...COMMANDS.Node, ...show], { env: CLEAN_ENV }));
  });
}

test("it ignores a .env, a bunfig.toml and a broken package.json", async () => {
  const options = among({
    ".env": "ORBITAL_LCD=terminal:?device=8x2\n",
    "bunfig.toml": 'preload = ["./preload.js"]\n',
    "preload.js": 'console.log("preloaded");',
    "package.json": "{ broken",
  });
  const show = [FILE, "show", "Hello"];
  assert.deepEqual(await run(show, options), {
    status: 0,
    stdout: await succeed(show, among()),
    stderr: "",
  });
});

test("doctor's last line names the file as the user typed it", async () => {
  const options = among();
  for (const copy of ["orbital-lcd", "my lcd"]) linkSync(FILE, join(options.cwd, copy));
  for (const typed of [NAME, FILE, `../bin/${NAME}`, "./orbital-lcd", "'./my lcd'"]) {
    const report = await succeed(["/bin/sh", "-c", `${typed} doctor`], options);
    const last = report.trimEnd().split("\n").at(-1);
    assert.ok(last.startsWith(`  ${typed} `), last);
  }
});

test("it runs on a CPU without AVX, such as an Atom or a Celeron", async () => {
  const qemu = ["/usr/bin/qemu-x86_64", "-cpu", "Nehalem"];
  assert.match(await succeed([...qemu, FILE, "show", "Łódź 서울"], among()), /Łódź SeoUl/);
});
