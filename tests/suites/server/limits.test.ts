// Tries each limit on a server with little memory, while a well-behaved client goes on drawing.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { LIMITS } from "../../../server/model/limits.ts";
import { eventually } from "../../support/helpers.ts";
import { lcdprocClient, utf8 } from "../../support/server.ts";
import { COMMANDS, megabytesOf, startServer, withCommand } from "./support/command.ts";

/** Bun cannot cap its heap, so the most memory that each process ever held is checked too. */
const MAX_MEGABYTES = 384;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const refusals = (replies) => [...new Set(replies)].filter((reply) => reply !== "success");

/** Writes the same bytes again and again, reading nothing, until the server hangs up. */
async function floodUntilDropped(port, opening, bytes) {
  const socket = connect(port, "127.0.0.1").pause().on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve));
  const more = (error) => error || socket.write(bytes, more);
  socket.write(opening, more);
  await closed;
}

const ABUSES = {
  "a line without end": ({ port }) => floodUntilDropped(port, "hello\n", "x".repeat(65_536)),

  "replies that are never read": ({ port }) =>
    floodUntilDropped(port, "hello\n", "screen_set\n".repeat(5000)),

  async "too many screens, widgets, keys, items and levels"({ port }) {
    const client = await lcdprocClient(port);
    await client.tell("client_set name greedy", "screen_add s");
    const up = (n) => n > 0 ? `n${n - 1}` : "";
    for (
      const [things, command] of [
        ["screens", (n) => `screen_add ${n}`],
        ["frames", (n) => `widget_add s n${n} frame ${up(n) && `-in ${up(n)}`}`],
        ["menus", (n) => `menu_add_item "${up(n)}" n${n} menu`],
        ["widgets", (n) => `widget_add s ${n} string`],
        ["keys", (n) => `client_add_key ${n}`],
        ["menu items", (n) => `menu_add_item "" ${n} action`],
      ]
    ) {
      const [first] = refusals(await client.ask(...times(3000, command)));
      assert.match(first, new RegExp(`^huh\\? Too many ${things}`));
    }
    client.send("bye");
    await client.closed;
  },

  async "the most clients, each storing all that it may"({ port }) {
    const long = utf8("\ufdfd".repeat(400) + "x".repeat(6500));
    const fill = (
      n,
    ) => [`widget_add s ${n} title`, `widget_set s ${n} ${n ? "x".repeat(8000) : long}`];
    const clients = [];
    while (clients.length < LIMITS.clients - 1) clients.push(await lcdprocClient(port));
    const commands = ["screen_add s", ...times(34, fill).flat()].join("\n");
    for (const replies of await Promise.all(clients.map(({ ask }) => ask(commands)))) {
      assert.match(refusals(replies)[0], /Too many bytes stored/);
    }
    const extra = await lcdprocClient(port, { greets: false });
    await extra.closed;
    assert.deepEqual(extra.replies, ["huh? Too many clients: the limit is 256"]);
    for (const { send } of clients) send("bye");
    await Promise.all(clients.map(({ closed }) => closed));
  },

  async "connections that stay silent"({ port }) {
    const silent = [];
    while (silent.length < 300) silent.push(await lcdprocClient(port, { greets: false }));
    const late = await lcdprocClient(port);
    assert.match(late.greeting, /^connect/);
    for (const { socket } of [...silent, late]) socket.destroy();
  },

  async "HTTP connections that stay silent"({ url, http }) {
    const silent = [];
    while (silent.length < 300) {
      silent.push(connect(new URL(url).port, "127.0.0.1").on("error", () => {}).resume());
      await once(silent.at(-1), "connect");
    }
    await eventually(() => silent.filter(({ destroyed }) => destroyed).length >= 44, true, 5000);
    assert.equal((await http("GET", "/screens")).status, 200);
    for (const socket of silent) socket.destroy();
  },

  async "the most HTTP screens, each of the largest size"({ http }) {
    const body = "\ufdfd".repeat(LIMITS.bodyBytes / 3);
    for (let name = 0; name < LIMITS.httpScreens; name++) {
      assert.equal((await http("PUT", `/screens/${name}`, body)).status, 204);
    }
    assert.equal((await http("PUT", "/screens/more", "x")).status, 429);
  },

  async "a body without end, and one that stalls"({ url }) {
    const open = (header) => {
      const socket = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
      socket.write(`PUT /screens/0 HTTP/1.1\r\nHost: localhost\r\n${header}\r\n\r\n`);
      return socket;
    };
    const [stalled, endless] = [open("Content-Length: 9"), open("Transfer-Encoding: chunked")];
    const more = (error) => error || endless.write(`8000\r\n${"x".repeat(0x8000)}\r\n`, more);
    more();
    assert.match(String(await once(endless, "data")), /^HTTP\/1.1 413/);
    for (const socket of [stalled, endless]) socket.destroy();
  },
};

for (const [runtime, command] of Object.entries(COMMANDS)) {
  test(`${runtime}: past each limit, only that client notices`, (t) =>
    withCommand(startServer(command), async (server) => {
      const polite = await lcdprocClient(server.port);
      await polite.addScreen("s", "0", "-priority alert");
      let count = 0;
      const drawNext = async () => {
        await polite.tell(`widget_set s w 1 1 ${++count}`);
        assert.equal(await server.topRow(), String(count));
      };
      for (const [name, abuse] of Object.entries(ABUSES)) {
        await t.test(name, async () => {
          await Promise.all([abuse(server), drawNext().then(drawNext)]);
          await drawNext();
        });
      }

      await t.test("a flood that never ends", async () => {
        const flooder = await lcdprocClient(server.port);
        await flooder.addScreen("s", "x");
        flooder.socket.removeAllListeners("data").resume();
        const burst = "widget_set s w 1 1 flood\n".repeat(10_000);
        const more = (error) => error || flooder.socket.write(burst, more);
        more();
        for (let round = 0; round < 20; round++) await drawNext();
        flooder.socket.destroy();
      });
      await eventually(() => polite.events, ["listen s"]);
      const peak = megabytesOf(server.child.pid, "VmHWM");
      t.diagnostic(`At most ${peak.toFixed(0)} MB`);
      assert.ok(peak < MAX_MEGABYTES);
      assert.equal(server.output.stderr, "");
    }));
}

test("the most clients, each with all the things that it may have, fit a heap of 128 MB", () =>
  withCommand(startServer(COMMANDS.Node), async ({ port, http }) => {
    const commands = [
      "client_set name c",
      ...times(LIMITS.screens, (n) => `screen_add ${n}\nscreen_set ${n} priority hidden`),
      ...times(LIMITS.menuItems, (n) => `menu_add_item "" ${n} ring x -strings a\\tb`),
      ...times(LIMITS.widgets, (n) => `widget_add ${n % 64} ${n} scroller`),
      ...times(LIMITS.widgets, (n) => `widget_set ${n % 64} ${n} 1 1 9 1 h 1 \xe9`),
      ...times(LIMITS.keys, (n) => `client_add_key k${n}`),
    ].join("\n");
    const clients = [];
    while (clients.length < LIMITS.clients - 1) clients.push(await lcdprocClient(port));
    const refused = await Promise.all(clients.map(({ ask }) => ask(commands).then(refusals)));
    assert.ok(refused.flat().some((reply) => /bytes stored by all clients/.test(reply)));
    assert.equal((await http("PUT", "/screens/a", "still here")).status, 204);
    for (const { socket } of clients) socket.destroy();
  }));
