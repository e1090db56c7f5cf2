import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { field, gauge, MOI_AL202C, romByte } from "../../mod.ts";
import { LIMITS } from "../../server/model/limits.ts";
import { padded } from "../support/helpers.ts";
import { withServer } from "../support/server.ts";

const JSON_TYPE = { "content-type": "application/json" };
const TOKEN = "correct-horse";

test("PUT sets a screen, GET lists and reads it, and DELETE gives the display back", () =>
  withServer({}, async ({ lcd, wire, http, put, client }) => {
    const glass = (...lines) => assert.deepEqual(wire.lines(), padded(lcd, lines));
    await lcd.show("the owner's text");
    await put("backup?priority=foreground&ttl=60", "Backup done\r\n21.5°C\n");
    glass("Backup done", "21.5°C");
    assert.deepEqual(JSON.parse((await http("GET", "/display")).text), {
      lines: padded(lcd, ["Backup done", "21.5°C"]),
      state: "connected",
    });
    assert.equal((await http("GET", "/display")).headers["display-size"], "20x4");
    const other = await client();
    await other.tell("client_set -name player");
    await other.addScreen("song", "x", "-name {Now playing}");
    assert.deepEqual(JSON.parse((await http("GET", "/screens")).text), [
      { name: "backup", source: "http", priority: "foreground", ttl: 60, visible: true },
      {
        name: "song",
        source: "lcdproc",
        priority: "info",
        client: "player",
        title: "Now playing",
        visible: false,
      },
    ]);
    await other.tell("screen_del song");
    assert.equal((await http("DELETE", "/screens/backup")).status, 204);
    glass("the owner's text");
  }));

test("JSON rows hold parts, in the short form or as JSON.stringify writes them", () =>
  withServer({}, async ({ wire, http, shows }) => {
    const rows = [
      ["CPU ", { gauge: 0.5, width: 10 }, { field: 50, align: "right" }],
      [{ scroll: "abcdefgh", width: 5, stepMs: 100, pauseMs: 0 }, "|", 7],
      [gauge(1, { width: 2 }), field("é", { width: 3, align: "center" }), "|"],
      { field: "right", align: "right" },
    ];
    const [top, , ...rest] = ["CPU █████         50", "", "██ é |", "right".padStart(20)];
    await http("PUT", "/screens/a", JSON.stringify({ rows }), JSON_TYPE);
    await shows(top, "abcde|7", ...rest);
    await wire.advance(200);
    await http("PUT", "/screens/a", JSON.stringify({ rows }), JSON_TYPE);
    await shows(top, "cdefg|7", ...rest);
  }));

test("bodies arrive as curl and Windows send them", () =>
  withServer({}, async ({ http, shows }) => {
    const form = { "content-type": "application/x-www-form-urlencoded" };
    for (
      const [body, headers, wanted] of [
        ["a=b&c+d 100%", form, "a=b&c+d 100%"],
        ['{"rows":["json"]}', form, "json"],
        ['{"rows":["text"]}', { "content-type": "text/plain" }, '{"rows":["text"]}'],
        [Buffer.from("caf\xe9", "latin1"), {}, "café"],
        [Buffer.from("\ufeffwide\r\n", "utf16le"), {}, "wide"],
        ['\ufeff{"rows":["marked"]}', JSON_TYPE, "marked"],
        ["\x1b[31mred\x1b[0m", {}, "red"],
        ["", {}, ""],
      ]
    ) {
      assert.equal((await http("PUT", "/screens/a", body, headers)).status, 204);
      await shows(wanted);
    }
  }));

test("a wrong request gets a 4xx with the reason, and changes nothing", () =>
  withServer({}, async ({ http, put, shows }) => {
    await put("a", "before");
    const listed = (await http("GET", "/screens")).text;
    const json = (body) => ["PUT", "/screens/a", JSON.stringify(body), JSON_TYPE];
    const query = (text) => ["PUT", `/screens/a?${text}`, "x"];
    for (
      const [status, reason, request] of [
        [400, /priority must be one of .*alert.*not "urgent"/, query("priority=urgent")],
        [400, /priority must/, query("priority=1x")],
        ...["0", "-1", "soon", "", "1e3", "9999999"].map((
          ttl,
        ) => [400, /ttl must/, query(`ttl=${ttl}`)]),
        [400, /no "tll"; it takes priority, ttl/, query("tll=5")],
        [400, /ttl twice/, query("ttl=5&ttl=6")],
        [400, /align must/, query("align=middle")],
        [400, /5 rows, and the display only 4/, ["PUT", "/screens/a", "1\n2\n3\n4\n5"]],
        ...["", "%ff", "a%0Ab", "a/b", "x".repeat(65)].map((
          name,
        ) => [400, /name has 1 to 64/, ["PUT", `/screens/${name}`, "x"]]),
        [400, /not JSON/, ["PUT", "/screens/a", "{\x1b", JSON_TYPE]],
        [400, /UTF-8/, ["PUT", "/screens/a", Buffer.from([0xe9]), JSON_TYPE]],
        [400, /array of rows/, json(["x"])],
        [400, /array of rows/, json(null)],
        [400, /no "tll"/, json({ rows: [], tll: 5 })],
        [400, /rows\[1\] must be text.*not null/, json({ rows: ["x", null] })],
        [400, /rows\[0\]\[0\] must be text.*an array/, json({ rows: [[["x"]]] })],
        [400, /rows\[0\]\[1\]: gauge: fraction/, json({ rows: [["x", { gauge: "half" }]] })],
        [400, /width/, json({ rows: [{ field: "x", width: -1 }] })],
        [400, /colour/, json({ rows: [{ field: "x", colour: "red" }] })],
        [400, /stepMs must be at least 50/, json({ rows: [{ scroll: "x", stepMs: 1 }] })],
        [400, /too many parts/, json({ rows: [Array(LIMITS.parts + 1).fill("")] })],
        [413, /limit is 32768/, ["PUT", "/screens/a", "x".repeat(LIMITS.bodyBytes + 1)]],
        [415, /image\/png/, ["PUT", "/screens/a", "x", { "content-type": "image/png" }]],
        [404, /No screen named "b"/, ["DELETE", "/screens/b"]],
        [404, /The paths are/, ["GET", "/native"]],
        [405, /PUT or DELETE/, ["PATCH", "/screens/a", "x"]],
        [405, /GET/, ["DELETE", "/screens"]],
        [405, /POST/, ["GET", "/keys/enter"]],
      ]
    ) {
      const answer = await http(...request);
      assert.match(answer.text, reason);
      assert.match(answer.text, /^\P{Cc}+\n$/u);
      assert.equal(answer.status, status, answer.text);
      assert.match(answer.headers["content-type"], /^text\/plain/);
    }
    assert.equal((await http("GET", "/screens")).text, listed);
    await shows("before");
  }));

test("the handler caps screens, and a body of unknown length", () =>
  withServer({ http: false, lcdproc: false }, async ({ server }) => {
    const put = (name, body) =>
      server.fetch(
        new Request(`http://localhost/screens/${name}`, { method: "PUT", body, duplex: "half" }),
      );
    const endless = new ReadableStream({ pull: (sink) => sink.enqueue(new Uint8Array(1000)) });
    assert.equal((await put("0", endless)).status, 413);
    for (let name = 0; name < LIMITS.httpScreens; name++) await put(name, "x");
    assert.equal((await put("more", "x")).status, 429);
    assert.equal((await put("0", "again")).status, 204);
  }));

test("other sites can neither draw nor read", () =>
  withServer({}, async ({ server, http, shows }) => {
    const calls = [["PUT", "/screens/a", "x"], ["POST", "/screens/a", "x"], [
      "POST",
      "/keys/enter",
      "",
    ], [
      "OPTIONS",
      "/screens",
    ]];
    const reads = ["/", "/frame", "/display", "/screens"].map((path) => ["GET", path]);
    for (
      const headers of [
        { origin: "http://other.example" },
        { origin: "null" },
        { origin: "http://127.0.0.1:1" },
        { host: "rebound.example" },
        { "sec-fetch-site": "cross-site" },
      ]
    ) {
      for (const [method, path, body] of [...calls, ...reads]) {
        const answer = await http(method, path, body, headers);
        assert.equal(answer.status, 403, `${method} ${path} ${JSON.stringify(headers)}`);
        assert.equal(answer.headers["access-control-allow-origin"], undefined);
      }
    }
    await shows();
    const own = { origin: new URL(server.url).origin };
    assert.equal((await http("PUT", "/screens/a", "x", own)).status, 204);
  }));

test("with a token, every request needs it", () =>
  withServer({ token: TOKEN }, async ({ http, shows }) => {
    const bearer = (token) => ({ authorization: `Bearer ${token}` });
    for (
      const headers of [{}, bearer("wrong"), bearer(TOKEN.slice(0, -1)), bearer(TOKEN + TOKEN)]
    ) {
      for (const path of ["/", "/frame", "/display", "/screens", "/display?token="]) {
        assert.equal((await http("GET", path, undefined, headers)).status, 401);
      }
      assert.equal((await http("PUT", "/screens/a", "x", headers)).status, 401);
      assert.equal((await http("POST", "/keys/up", "", headers)).status, 401);
    }
    await shows();
    const named = { ...bearer(TOKEN), host: "media.example" };
    assert.equal((await http("PUT", "/screens/a", "x", named)).status, 204);
    assert.equal((await http("GET", `/?token=${TOKEN}`)).status, 200);
  }));

test("without a token, the handler refuses the other machines that Bun and Deno name", () =>
  withServer({ http: false }, async ({ server }) => {
    const statusFor = async (info) =>
      (await server.fetch(new Request("http://localhost/display"), info)).status;
    for (const [address, status] of [["192.0.2.7", 403], ["::ffff:127.0.0.1", 200], ["::1", 200]]) {
      assert.equal(await statusFor({ remoteAddr: { hostname: address } }), status);
      assert.equal(await statusFor({ requestIP: () => ({ address }) }), status);
    }
  }));

test("a client's text never becomes a ROM byte or a command", () =>
  withServer({ profile: MOI_AL202C }, async ({ wire, http, put, shows }) => {
    const raw = romByte(0x41);
    const split = `${raw[0]}\x1b[m${raw[1]}`;
    await put("a", `${raw}${romByte(0xfe)}@`);
    await shows("??@");
    const rows = [[split, raw[0], raw[1]], [{ scroll: raw, width: 1 }, {
      field: "long",
      width: 2,
      ellipsis: raw,
    }]];
    await http("PUT", "/screens/a", JSON.stringify({ rows }), JSON_TYPE);
    await shows("????", "?l?");
    await put("a", Buffer.from([0xfe, 0x40, 0xfe, 0x91, 0xfe, 0x33]));
    assert.equal(wire.emulator.eepromWrites, 0);
    assert.deepEqual(wire.emulator.violations, []);
  }));
