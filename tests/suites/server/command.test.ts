import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { LCD0821 } from "../../../mod.ts";
import { LIMITS } from "../../../server/model/limits.ts";
import { emulator } from "../../../transports/memory.ts";
import { eventually, run, start, succeed } from "../../support/helpers.ts";
import { freePort } from "../../support/lcdd.ts";
import { attachPty } from "../../support/pty.ts";
import { httpRequest, lcdprocClient } from "../../support/server.ts";
import { CLEAN_ENV, COMMANDS, startServer, withCommand } from "./support/command.ts";

// Inside the project, so that Deno finds the dependencies of a program there.
mkdirSync(".cache", { recursive: true });
const folder = resolve(mkdtempSync(".cache/serve-"));
after(() => rmSync(folder, { recursive: true }));

const cli = (words, options = {}) =>
  run([...COMMANDS.Node, ...words], { ...options, env: { ...CLEAN_ENV, ...options.env } });

for (const [runtime, command] of Object.entries(COMMANDS)) {
  test(`${runtime}: serve starts without its display, outlasts it, and stops on SIGTERM`, () => {
    const path = `${folder}/tty${runtime}`;
    const display = ["--display", `serial:${path}?device=lcd0821`];
    return withCommand(startServer(command, display), async (server) => {
      const client = await lcdprocClient(server.port);
      await client.addScreen("s", "early");
      for (const text of ["early", "later"]) {
        await client.tell(`widget_set s w 1 1 ${text}`);
        const device = emulator(LCD0821);
        const pty = attachPty(path, device);
        try {
          await eventually(() => device.lines()[0].trimEnd(), text);
          await eventually(() => server.output.stderr.endsWith("the display is connected\n"));
        } finally {
          pty.remove();
        }
      }
      await succeed([...command, "show", "--to", server.url, "--priority", "alert", "to"]);
      assert.equal(await server.topRow(), "to");
      server.child.kill("SIGTERM");
      const { status, stderr } = await server.ended;
      await client.closed;
      assert.equal(status, 0, stderr);
      assert.match(stderr, /^orbital-lcd: .*tty[^]*the display is connected\n/);
      assert.ok(stderr.split("\n").length < 12, stderr);
    });
  });
}

test("on Deno without --allow-net, a port or a broker is an error that can be caught", async () => {
  const program = `${folder}/no_net.mjs`;
  const from = (path) => JSON.stringify(new URL(`../../../dist/esm/${path}.js`, import.meta.url));
  writeFileSync(
    program,
    `import { MOI_AL202C, openDisplay } from ${from("mod")};
    import { memory } from ${from("transports/memory")};
    import { web } from ${from("transports/preview")};
    import { serve } from ${from("server/mod")};
    const lcd = await openDisplay(MOI_AL202C, memory());
    const print = ({ code }) => console.log(code);
    for (const options of [{ http: 0 }, { lcdproc: 0 }, { mqtt: "127.0.0.1:${await freePort()}" }]) {
      await serve(lcd, { http: false, lcdproc: false, ...options }).catch(print);
    }
    await openDisplay(MOI_AL202C, web({ port: 0 })).catch(print);`,
  );
  const deno = ["deno", "run", "--no-prompt", "--allow-read", "--allow-env", "--allow-sys"];
  assert.equal(await succeed([...deno, program]), "PERMISSION\n".repeat(4));
});

test("the handler serves under Bun.serve and Deno.serve", async () => {
  const program = `${folder}/mounted.mjs`;
  const from = (path) => JSON.stringify(new URL(`../../../dist/esm/${path}.js`, import.meta.url));
  writeFileSync(
    program,
    `import { MOI_AL202C, openDisplay } from ${from("mod")};
    import { memory } from ${from("transports/memory")};
    import { serve } from ${from("server/mod")};
    const lcd = await openDisplay(MOI_AL202C, memory());
    const { fetch } = await serve(lcd, { http: false, lcdproc: false });
    const where = { hostname: "127.0.0.1", port: 0 };
    const own = globalThis.Bun?.serve({ ...where, fetch }) ?? Deno.serve(where, fetch).addr;
    console.log("port=" + own.port);`,
  );
  for (const runner of [["bun"], ["deno", "run", "--allow-all"]]) {
    await withCommand(start([...runner, program]), async ({ output }) => {
      await eventually(() => /port=\d+\n/.test(output.stdout) || /error/i.test(output.stderr));
      assert.doesNotMatch(output.stderr, /error/i);
      const url = `http://127.0.0.1:${/port=(\d+)/.exec(output.stdout)[1]}`;
      const curl = (...words) => succeed(["curl", "-sS", "--noproxy", "*", ...words]);
      await curl("-XPUT", "-d", "mounted", `${url}/screens/a`);
      assert.match(await curl(`${url}/display`), /"mounted +"/);
      assert.match(
        await curl("-HHost:other.example", `${url}/display`),
        /does not go by that name/,
      );
    });
  }
});

test("serve names a taken port, and refuses exposure that was not asked for", () =>
  withCommand(startServer(COMMANDS.Node), async ({ port }) => {
    for (
      const [flags, status, reason] of [
        [`--http ${port} --lcdproc 0`, 5, `Port ${port} .* is taken`],
        [`--http 0 --lcdproc ${port}`, 5, `Port ${port} .* is taken`],
        ["--http 0 --lcdproc 0 --host 0.0.0.0", 2, "needs a token: give --token-file"],
        ["--http off --lcdproc 0 --host 0.0.0.0", 2, "no authentication.*--lcdproc-remote"],
        ["--http off --lcdproc off", 2, "both off"],
        ["--http 70000 --lcdproc 0", 2, "--http needs .* from 0 to 65535"],
        [`--http 0 --lcdproc 0 --token-file ${folder}/none`, 3, "no such file"],
      ]
    ) {
      const result = await cli(["serve", "--display", "memory:", ...flags.split(" ")]);
      assert.match(result.stderr, new RegExp(`^orbital-lcd: .*${reason}.*\\n$`));
      assert.equal(result.status, status);
    }
  }));

test("both ports are on loopback by default", () =>
  withCommand(startServer(COMMANDS.Node, [], { ORBITAL_LCD: "memory:" }), ({ url, port }) => {
    const sockets = readFileSync("/proc/net/tcp", "utf8");
    for (const each of [Number(new URL(url).port), port]) {
      const hex = each.toString(16).toUpperCase().padStart(4, "0");
      assert.match(sockets, new RegExp(`0100007F:${hex} 0{8}:0000 0A`));
    }
  }));

test("show --to and clear --to, with a token from a file or the environment", () => {
  const token = "correct-horse";
  const tokenFile = `${folder}/token`;
  writeFileSync(tokenFile, `\ufeff${token}\r\n`);
  const flags = ["--display", "memory:?device=16x2", "--token-file", tokenFile];
  return withCommand(startServer(COMMANDS.Node, flags), async ({ url, http, topRow }) => {
    const bearer = { authorization: `Bearer ${token}` };
    const env = { ORBITAL_LCD_TOKEN: token };
    const to = ["--to", url, "--name", "nightly backup"];
    const statusOf = async (words, options) => (await cli(words, options)).status;

    assert.equal(await statusOf(["show", ...to, "x"]), 4);
    assert.equal(
      await statusOf(["show", ...to, "--token-file", tokenFile, "--ttl", "60", "Ok"]),
      0,
    );
    assert.deepEqual(JSON.parse((await http("GET", "/screens", undefined, bearer)).text), [
      { name: "nightly backup", source: "http", priority: "info", ttl: 60, visible: true },
    ]);
    const wrong = await cli(["show", ...to, "--ttl", "soon", "x"], { env });
    assert.deepEqual([wrong.status, await topRow(bearer)], [2, "Ok"]);
    assert.match(wrong.stderr, /ttl must be a number of seconds/);

    const input = "old\nGrüße\nlast\n";
    assert.equal(await statusOf(["show", ...to, "--align", "right"], { env, input }), 0);
    assert.equal(await topRow(bearer), "Grüße".padStart(16));
    for (const _ of ["there", "gone"]) assert.equal(await statusOf(["clear", ...to], { env }), 0);
    assert.equal(await topRow(bearer), "");

    const absent = await cli(["show", "--to", `127.0.0.1:${await freePort()}`, "x"]);
    assert.match(absent.stderr, /No server answers at http:\/\/127.*orbital-lcd serve/);
    assert.equal(absent.status, 3);
  });
});

for (const [runtime, command] of Object.entries(COMMANDS)) {
  test(`${runtime}: a quiet pipe comes back after a restart of the server`, async () => {
    const port = await freePort();
    const flags = ["--display", "memory:", "--http", `${port}`, "--lcdproc", "off"];
    const serve = () => start([...command, "serve", ...flags], { env: CLEAN_ENV });
    const url = `http://127.0.0.1:${port}`;
    const topRow = () =>
      httpRequest(url, "GET", "/display").then(
        ({ text }) => JSON.parse(text).lines[0].trim(),
        String,
      );
    let pipe;
    try {
      await withCommand(serve(), async () => {
        await eventually(topRow, "");
        pipe = start([...command, "show", "--to", url], { env: CLEAN_ENV });
        pipe.child.stdin.write("one\n");
        await eventually(topRow, "one");
      });
      for (const _ of ["second run", "third run"]) {
        await withCommand(serve(), () => eventually(topRow, "one", 20_000));
      }
      pipe.child.stdin.end();
      assert.deepEqual(await pipe.ended, { status: 0, stdout: "", stderr: "" });
    } finally {
      pipe?.child.kill("SIGKILL");
    }
  });
}

test("systemd accepts the unit", async () => {
  const { status, stderr } = await run([
    "systemd-analyze",
    "verify",
    "systemd/orbital-lcd.service",
  ]);
  assert.doesNotMatch(stderr, /orbital-lcd/);
  assert.equal(status, 0);
});

test("the docs state every limit", () => {
  const table = /## Limits\n([^]*?)\n## /.exec(readFileSync("docs/server.md", "utf8"))[1];
  const stated = [...table.matchAll(/\| ([\d,]+)(?: bytes)? +\|/g)].map(([, figure]) => figure);
  assert.deepEqual(stated, Object.values(LIMITS).map((limit) => limit.toLocaleString("en")));
});
