import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { connectTo } from "../../cli/plumbing/remote/ask.ts";
import { RemoteScreen } from "../../cli/plumbing/remote/remote_screen.ts";
import { showTo } from "../../cli/commands/show_to.ts";
import { serve } from "../../server/mod.ts";
import { checkOptions } from "../../server/options.ts";
import { command } from "../support/command.ts";
import { httpRequest, withServer } from "../support/server.ts";

/** Runs `body` with a server that it can stop, and start again on the same port. */
function withRestarts(body) {
  return withServer({ lcdproc: false }, async (rig) => {
    let { server } = rig;
    const { url } = server;
    const flags = new Map([["to", url]]);
    const ask = await connectTo(flags);
    try {
      await body({
        ...rig,
        flags,
        screen: (name, terms) =>
          new RemoteScreen(ask, `screens/${name}`, new URLSearchParams(terms)),
        list: async () => JSON.parse((await httpRequest(url, "GET", "/screens")).text),
        stop: () => server.close(),
        async restart(options) {
          await server.close();
          server = await serve(rig.lcd, {
            http: Number(new URL(url).port),
            lcdproc: false,
            ...options,
          });
        },
      });
    } finally {
      await server.close();
    }
  });
}

test("a quiet pipe sets its newest rows again after a restart", () =>
  withRestarts(async ({ flags, restart, stop, shows }) => {
    async function* frames() {
      yield ["one"];
      await restart();
      await shows("one");
      await stop();
      yield ["while away"];
      await restart();
      await shows("while away");
      yield ["last"];
    }
    await showTo(flags, frames());
    await shows("last");
  }));

test("a screen comes back with the rest of its ttl, and not once that is over", () =>
  withRestarts(async ({ screen, restart, list }) => {
    const screens = [screen("brief", "ttl=0.01"), screen("long", "ttl=600&priority=alert")];
    for (const each of screens) assert.equal(await each.set(["x"]), undefined);
    await sleep(30);
    await restart();
    for (const each of screens) assert.equal(await each.restore(), true);
    const [{ name, priority, ttl }, ...others] = await list();
    assert.deepEqual([name, priority, others], ["long", "alert", []]);
    assert.ok(ttl > 0 && ttl < 600, `ttl ${ttl}`);
  }));

test("a server that comes back with another token is a fault of the screen", () =>
  withRestarts(async ({ screen, restart, list }) => {
    const own = screen("own");
    await own.set(["x"]);
    await restart({ token: "another-token" });
    await own.restore();
    assert.equal(own.fault.code, "PERMISSION");
    await restart();
    await own.restore();
    assert.deepEqual([own.fault, (await list()).length], [undefined, 1]);
  }));

test("a screen that somebody deleted is not set again while the server runs", () =>
  withRestarts(async ({ screen, http, list, stop }) => {
    const own = screen("own");
    await own.set(["x"]);
    await http("DELETE", "/screens/own");
    assert.equal(await own.restore(), true);
    assert.deepEqual(await list(), []);
    await stop();
    assert.deepEqual([await own.restore(), own.fault], [false, undefined]);
  }));

test("show --to --duration sets the length of the screen's turn", () =>
  withServer({}, async ({ wire, server, put, shows }) => {
    assert.equal((await command(`show --to ${server.url} --duration 1.5 first`)).status, 0);
    await put("b", "second");
    await wire.advance(1400);
    await shows("first");
    await wire.advance(100);
    await shows("second");
    const wrong = await command(`show --to ${server.url} --duration soon x`);
    assert.match(wrong.stderr, /duration must be a number of seconds/);
    assert.match((await command("show --duration 3 x")).stderr, /--duration goes with --to/);
  }));

test("every spelling of loopback needs no token, and every other address does", () => {
  for (
    const [host, usual] of [
      ["[::1]", "::1"],
      ["0:0:0:0:0:0:0:1", "::1"],
      ["127.1", "127.0.0.1"],
      ["0x7f.2", "127.0.0.2"],
      ["LOCALHOST", "localhost"],
      ["::ffff:127.0.0.1", "::ffff:7f00:1"],
    ]
  ) assert.equal(checkOptions({ host }).host, usual);
  for (const host of ["0", "[::]", "128.1", "127.example", "::ffff:7f0:1", "fe80::1%eth0"]) {
    assert.throws(() => checkOptions({ host }), /needs a token/, host);
  }
});

test("HTTP and LCDproc cannot share a port, not even by default", () => {
  for (const options of [{ http: 9000, lcdproc: 9000 }, { http: 13666 }, { lcdproc: 8420 }]) {
    assert.throws(() => checkOptions(options), /cannot share port \d+; give each its own/);
  }
});

test("serve takes any spelling of loopback, and names the flag that is wrong", () =>
  withServer({}, async ({ server: { lcdprocPort: taken } }) => {
    for (
      const [flags, status, reason] of [
        // It gets as far as the port, so it has asked for no token.
        ["--lcdproc off --host 127.1", 5, /of 127\.0\.0\.1 is taken/],
        [`--lcdproc off --host 127.0.0.1:${taken}`, 2, /^--host needs an address.*no port/],
        [`--lcdproc off --host [::1]:${taken}`, 2, /^--host needs an address.*no port/],
        [`--lcdproc ${taken}`, 2, /^--http and --lcdproc cannot share port \d+$/],
      ]
    ) {
      const result = await command(`serve --display memory: --http ${taken} ${flags}`);
      assert.match(result.stderr.replace("orbital-lcd: ", ""), reason);
      assert.equal(result.status, status);
    }
  }));

test("show --to passes on the server's warning", () =>
  withServer({}, async ({ server, shows, errors }) => {
    const { status, stderr } = await command(["show", "--to", server.url, "--color", "red", "Hi"]);
    assert.match(stderr, /without their color/);
    assert.deepEqual([status, errors.pop().code], [0, "UNSUPPORTED"]);
    await shows("Hi");
  }));
