// A server on an emulated display and on loopback ports of its own, and clients for it.
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import assert from "node:assert/strict";
import { hd44780, openDisplay } from "../../mod.ts";
import { serve } from "../../server/mod.ts";
import { memory } from "../../transports/memory.ts";
import { eventually, padded } from "./helpers.ts";

const EVENT = /^(listen|ignore|key|menuevent) /;

/** An LCDproc client. Lines are strings of bytes, both ways. */
export async function lcdprocClient(port, { greets = true } = {}) {
  const socket = connect(port, "127.0.0.1").setEncoding("latin1").setNoDelay(true);
  const [replies, events] = [[], []];
  let [rest, wake] = ["", () => {}];
  socket.on("data", (text) => {
    const lines = (rest + text).split("\n");
    rest = lines.pop();
    for (const line of lines) (EVENT.test(line) ? events : replies).push(line);
    wake();
  }).on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve)).then(() => wake());
  await once(socket, "connect");
  const client = {
    socket,
    replies,
    events,
    closed,
    send: (...lines) => socket.write(`${lines.join("\n")}\n`, "latin1"),
    /** Sends commands, and returns their replies. A word that is no command marks their end. */
    async ask(...lines) {
      client.send(...lines, "end_mark");
      while (!replies.at(-1)?.includes('"end_mark"')) {
        if (socket.destroyed) throw new Error(`The server closed, after: ${replies.slice(-3)}`);
        await new Promise((resolve) => wake = resolve);
      }
      return replies.splice(0).slice(0, -1);
    },
    /** Sends commands that must all succeed. */
    async tell(...lines) {
      assert.deepEqual((await client.ask(...lines)).filter((line) => line !== "success"), []);
    },
    /** Waits for exactly these events, and forgets them. */
    async hears(...wanted) {
      await client.ask();
      await eventually(() => events, wanted, 10_000);
      events.length = 0;
    },
    /** Makes a screen with no heartbeat and one string. */
    addScreen: (id, text, options = "") =>
      client.tell(
        `screen_add ${id}`,
        `screen_set ${id} -heartbeat off ${options}`,
        `widget_add ${id} w string`,
        `widget_set ${id} w 1 1 {${text}}`,
      ),
  };
  if (greets) client.greeting = (await client.ask("hello"))[0];
  return client;
}

/** One HTTP request. Unlike `fetch`, it lets a test choose every header. */
export function httpRequest(url, method, path, body, headers = {}) {
  const { hostname, port } = new URL(url);
  return new Promise((resolve, reject) => {
    request({ hostname, port, method, path, headers, agent: false }, async (response) => {
      let text = "";
      for await (const chunk of response.setEncoding("utf8")) text += chunk;
      resolve({ status: response.statusCode, headers: response.headers, text });
    }).on("error", reject).end(body);
  });
}

/** Runs `body` with a server whose time moves only by `wire.advance`, unless `timers` says so. */
export async function withServer(settings, body) {
  const { profile = hd44780({ cols: 20, rows: 4 }), timers = "manual", ...options } = settings;
  const wire = memory({ timers });
  const errors = [];
  const lcd = await openDisplay(profile, wire, { onError: (error) => errors.push(error) });
  const clients = [];
  let server;
  try {
    server = await serve(lcd, { http: 0, lcdproc: 0, ...options });
    const http = (...call) => httpRequest(server.url, ...call);
    await body({
      wire,
      lcd,
      server,
      errors,
      http,
      put: async (path, text) =>
        assert.equal((await http("PUT", `/screens/${path}`, text)).status, 204),
      /** Resolves once all that clients have been told is done shows on the glass. */
      settled: () => http("GET", "/display"),
      shows: (...lines) => eventually(() => wire.lines(), padded(profile, lines), 10_000),
      async press(...keys) {
        for (const key of keys) assert.equal((await http("POST", `/keys/${key}`)).status, 204);
      },
      async client(...how) {
        clients.push(await lcdprocClient(server.lcdprocPort, ...how));
        return clients.at(-1);
      },
    });
    assert.deepEqual(errors, []);
  } finally {
    for (const { socket } of clients) socket.destroy();
    await server?.close();
    await lcd.close();
  }
}

/** Text as the bytes of its UTF-8, for `lcdprocClient`. */
export function utf8(text) {
  return String.fromCharCode(...new TextEncoder().encode(text));
}
