// A missing permission, a missing file and a damaged cache, with the installed package.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { run, succeed } from "../../support/helpers.ts";
import { PACKAGE, project, scratch } from "./projects.ts";

const folder = await project();
const COMMAND = join(folder, "node_modules/orbital-lcd", PACKAGE.bin["orbital-lcd"]);
const DENO = ["deno", "run", "--no-prompt"];

for (const [line, wanted] of [["-V", PACKAGE.version], ["--help", "show"], ["devices", "16x2"]]) {
  test(`orbital-lcd ${line} needs no permission on Deno`, async () => {
    assert.ok(
      (await succeed([...DENO, "npm:orbital-lcd", line], { cwd: folder })).includes(wanted),
    );
  });
}

const server = createServer().unref();
await once(server.listen(0, "127.0.0.1"), "listening");

const PANEL = "sdk.hd44780({ cols: 16, rows: 2 })";
const open = (wire, profile = PANEL) => `sdk.openDisplay(${profile}, ${wire})`;

/** Each call, with the module that it comes from and the flag that it needs. */
const NEEDS = [
  ["server", `from.serve(await ${open("memory()")}, { http: 0 })`, "net"],
  ["server", `from.serve(await ${open("memory()")}, { http: false, lcdproc: 0 })`, "net"],
  ["preview", open("from.web({ port: 0 })"), "net"],
  ["stream", open('from.tcp({ host: "127.0.0.1", port })', "sdk.LCD0821"), "net"],
  ["backpack", open("from.backpack({ bus: 250 })"), "ffi"],
  ["serial", open('from.serial({ path: "no-such-port" })', "sdk.LCD0821"), "ffi"],
  ["connect", 'from.connect("memory:?profile=profile.json")', "read"],
  ["connect", "from.connect()", "env"],
];

for (const [index, [module, call, flag]] of NEEDS.entries()) {
  test(`on Deno without --allow-${flag}, ${call} is PERMISSION`, async () => {
    writeFileSync(
      join(folder, `denied_${index}.mjs`),
      `import * as sdk from "orbital-lcd";
      import * as from from "orbital-lcd/${module}";
      import { memory } from "orbital-lcd/memory";
      const port = ${server.address().port};
      try { await ${call}; } catch (error) { console.log(error.code, error.message); }`,
    );
    const printed = await succeed([...DENO, `denied_${index}.mjs`], { cwd: folder });
    assert.match(printed, new RegExp(`^PERMISSION .*--allow-${flag}`));
  });
}

for (
  const lost of [
    "any-ascii",
    "orbital-lcd/dist/script/chunks/core_text_spelling_transliteration.lazy.js",
  ]
) {
  test(`without ${lost}, the loss is NOT_FOUND and other text goes on`, async () => {
    const cwd = await project();
    rmSync(join(cwd, "node_modules", lost), { recursive: true });
    const code = `const sdk = require("orbital-lcd");
      const wire = require("orbital-lcd/memory").memory();
      const onError = (error) => console.log(error instanceof sdk.LcdError, error.code);
      try { sdk.measure("北京"); } catch (error) { onError(error); }
      sdk.openDisplay(${PANEL}, wire, { onError })
        .then((lcd) => lcd.show(["5°C 北京"]))
        .then(() => console.log(wire.lines()[0].trim()));`;
    const printed = await succeed(["node", "--eval", code], { cwd });
    assert.equal(printed, "true NOT_FOUND\ntrue NOT_FOUND\n5°C ??\n");
  });
}

test("without the file of a driver or a transport, opening is NOT_FOUND", async () => {
  const cwd = await project();
  const build = join(cwd, "node_modules/orbital-lcd/dist/script");
  const drivers = readdirSync(join(build, "chunks")).filter((name) => name.startsWith("protocol"));
  for (const name of drivers) rmSync(join(build, "chunks", name));
  rmSync(join(build, "transports/serial.js"));
  const code = `for (const url of ["memory:", "serial:no-such-port?device=lcd0821"]) {
    require("orbital-lcd/connect").connect(url).catch((error) => console.log(error.code, error.message));
  }`;
  const printed = await succeed(["node", "--eval", code], { cwd });
  assert.match(printed, /^(NOT_FOUND A part of orbital-lcd is missing.*\n){2}$/);
});

const filesIn = (root) =>
  readdirSync(root, { recursive: true }).map((name) => join(root, name))
    .filter((path) => statSync(path).isFile());

test("the command keeps no cache of its own", async () => {
  const home = scratch();
  const env = { HOME: home, XDG_CACHE_HOME: home, TMPDIR: home, NODE_DISABLE_COMPILE_CACHE: "1" };
  await succeed(["node", COMMAND, "show", "Hello"], { env });
  assert.deepEqual(filesIn(home), []);
});

const NODE_22 = resolve(".cache/conda/nodejs-22/bin/node");
const skip = !existsSync(NODE_22) && "NOT RUN: Node 22 is installed with micromamba";

test("on Node 22 the command uses Node's cache, and survives its damage", { skip }, async () => {
  const env = { TMPDIR: scratch() };
  const show = () => run([NODE_22, COMMAND, "show", "Hello"], { env });
  await show();
  const cached = filesIn(env.TMPDIR);
  assert.ok(cached.some((path) => statSync(path).size > 50_000));
  for (const path of cached) {
    const bytes = readFileSync(path);
    writeFileSync(
      path,
      bytes.fill(0, bytes.length >> 1, Math.min(bytes.length, (bytes.length >> 1) + 4096)),
    );
  }
  const { status, stdout } = await show();
  assert.equal(status, 0);
  assert.match(stdout, /│Hello /);
});
