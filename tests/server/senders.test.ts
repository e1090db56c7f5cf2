import assert from "node:assert/strict";
import { test } from "node:test";
import { controlsOf } from "../../internal/server_controls.ts";
import { ADAFRUIT_RGB_PLATE, adafruitUsbBackpack, GROVE_LCD_RGB, hd44780 } from "../../mod.ts";
import { LIMITS } from "../../server/model/limits.ts";
import { withServer } from "../support/server.ts";

const JSON_TYPE = { "content-type": "application/json" };
const SMALL = { profile: hd44780({ cols: 16, rows: 2 }) };
const LONG = "abcdefghijklmnopqrstuvwxyz0123456789";

const poster = (http) => (query, json) =>
  http("POST", `/screens/a?${new URLSearchParams(query)}`, JSON.stringify(json), JSON_TYPE);

/** Everything that a row shows while some time passes. */
async function seenOn(wire, row, ms) {
  const seen = [];
  for (let at = 0; at < ms; at += 300) seen.push(wire.lines()[row]), await wire.advance(300);
  return seen.join("\n");
}

test("POST is PUT, and JSON with rows needs no type", () =>
  withServer({}, async ({ server, http, shows }) => {
    const form = { "content-type": "application/x-www-form-urlencoded" };
    assert.equal((await http("POST", "/screens/t", "Backup done", form)).status, 204);
    await shows("Backup done");
    for (
      const [body, ...rows] of [
        [JSON.stringify({ rows: ["Hall", "21.5°C"] }), "Hall", "21.5°C"],
        [JSON.stringify({ rows: ["spaced"] }, null, 2), "spaced"],
        ["{not JSON}", "{not JSON}"],
        ['{"a":1}', '{"a":1}'],
      ]
    ) {
      assert.equal((await fetch(`${server.url}screens/t`, { method: "POST", body })).status, 204);
      await shows(...rows);
    }
    assert.match((await http("POST", "/screens/t", '{"rows": ["cut')).text, /not JSON/);
  }));

test("a template sees its own body alone, and a value stays text", () =>
  withServer({}, async ({ http, shows }) => {
    const post = poster(http);
    const json = { title: "{b}\nx", b: "no", alerts: [{ status: "firing" }], load: 50 };
    const template =
      "{title}\n{alerts.0.status} {{{load}}}\n{host}{constructor.name}\n{load:bar:4}|";
    assert.equal((await post({ template }, json)).status, 204);
    await shows("{b} x", "firing {50}", "----", "██  |");
    for (
      const [status, reason, answer] of [
        [400, /template: a \{ is not closed/, await post({ template: "{a" }, {})],
        [400, /5 rows/, await post({ template: "1\n2\n3\n4\n5" }, {})],
        [400, /give a \?template=/, await post({}, { title: "x" })],
        [400, /not JSON/, await http("POST", "/screens/a?template={a}", "text")],
        [400, /did you mean "template"/, await post({ templat: "x" }, {})],
        [
          413,
          /too much text/,
          await post({ template: "{a:scroll}".repeat(60) }, { a: "x".repeat(9000) }),
        ],
      ]
    ) assert.deepEqual([answer.status, reason.test(answer.text)], [status, true], answer.text);
    await shows("{b} x", "firing {50}", "----", "██  |");
  }));

test("Alertmanager's and Uptime Kuma's webhooks need no template", () =>
  withServer({}, async ({ http, shows }) => {
    const alert = (status, alertname, annotations) => ({
      status,
      labels: { alertname },
      annotations,
    });
    const alerts = [
      alert("resolved", "Old", {}),
      alert("firing", "DiskFull", { summary: "/ at 97%" }),
    ];
    await poster(http)({}, { version: "4", status: "firing", alerts });
    await shows("firing: DiskFull", "/ at 97%");
    await poster(http)({}, { status: "resolved", alerts: alerts.slice(0, 1) });
    await shows("resolved: Old");
    // Uptime Kuma's test message has no heartbeat.
    await poster(http)({}, {
      heartbeat: null,
      monitor: null,
      msg: "[NAS] [Down] connect ECONNREFUSED",
    });
    await shows("[NAS] [Down] connect", "ECONNREFUSED");
  }));

test("wrap breaks at spaces, scroll moves what is too long, and both lose nothing", () =>
  withServer(SMALL, async ({ wire, http, put, shows }) => {
    await put("a?wrap=true", "The washing machine is done");
    await shows("The washing", "machine is done");
    await put("a?scroll&align=right", `fits\n${LONG}`);
    await shows("fits".padStart(16), LONG.slice(0, 16));
    assert.match(await seenOn(wire, 1, 8000), /6789/);
    const words = Array.from({ length: 30 }, (_, at) => `w${at}x`);
    await put("a?wrap=true&scroll=true", `${words.slice(0, 28).join(" ")}\nw28x\nw29x`);
    const seen = wire.lines()[0] + await seenOn(wire, 1, 45_000);
    assert.deepEqual(words.filter((word) => !seen.includes(word)), []);
    assert.match(
      (await http("PUT", "/screens/a?wrap=maybe", "x")).text,
      /wrap must be true or false/,
    );
  }));

test("every letter of a long text is seen while screens take turns, however many there are", () =>
  withServer({ ...SMALL, rotateMs: 2000 }, async ({ wire, put }) => {
    const names = [..."ABCDEF"];
    for (const name of names) await put(`${name}?scroll=true`, `${name}${LONG.slice(10)}${name}!`);
    const seen = await seenOn(wire, 0, 100_000);
    assert.deepEqual(names.filter((name) => !seen.includes(`9${name}!`)), []);
  }));

test("row changes one row, and keeps the rest of the screen and its terms", () =>
  withServer({}, async ({ wire, http, put, shows }) => {
    await put("none?row=1", "");
    await put("a?priority=alert&ttl=10", "one\ntwo");
    await wire.advance(5000);
    await put("a?row=3&align=right", "four");
    await put("a?row=0", "");
    await shows("", "two", "", "four".padStart(20));
    const listed = JSON.parse((await http("GET", "/screens")).text);
    assert.deepEqual(listed.map(({ name, priority }) => [name, priority]), [["a", "alert"]]);
    for (const [query, body] of [["row=4", "x"], ["row=0", "x\ny"], ["row=0&wrap=true", "x"]]) {
      assert.equal((await http("PUT", `/screens/a?${query}`, body)).status, 400, query);
    }
    await wire.advance(5000);
    await shows();
    await put("a?row=0&scroll=true", "я".repeat(LIMITS.speltLength));
    assert.equal((await http("PUT", "/screens/a?row=1", "я")).status, 413);
  }));

test("a screen's light and colour last for its turns, and then the owner's come back", () =>
  withServer({ profile: GROVE_LCD_RGB }, async ({ wire, lcd, http, put, settled }) => {
    const light = async () => (await settled(), wire.emulator.backlight && wire.emulator.color);
    await lcd.color(0, 0, 255);
    await put("a?color=red&ttl=10", "red");
    await put("b?backlight=off", "dark");
    assert.deepEqual(await light(), [255, 0, 0]);
    await wire.advance(4000);
    assert.equal(await light(), false);
    await http("DELETE", "/screens/b");
    assert.deepEqual(await light(), [255, 0, 0]);
    await wire.advance(6000);
    assert.deepEqual(await light(), [0, 0, 255]);
    assert.match((await http("PUT", "/screens/a?color=gren", "x")).text, /Did you mean green/);
  }));

test("text shows, with a warning, where its colour cannot be set or would wear out an EEPROM", async () => {
  for (
    const [profile, status, reason] of [
      [ADAFRUIT_RGB_PLATE, 204, /^$/],
      [SMALL.profile, 200, /without their color, because .* cannot set it/],
      [adafruitUsbBackpack({ cols: 16, rows: 2 }), 200, /EEPROM/],
    ]
  ) {
    await withServer({ profile }, async ({ wire, server, http, shows }) => {
      const log = [];
      controlsOf(server).onNews((line) => log.push(line));
      for (const text of ["Smoke", "Fire"]) {
        const answer = await http("PUT", "/screens/a?color=red", text);
        assert.match(answer.text, reason);
        assert.deepEqual([answer.status, wire.emulator.eepromWrites], [status, 0]);
        assert.equal(log.join(), answer.text.trim());
        await shows(text);
      }
      assert.match((await http("PUT", "/screens/a?color=", "x")).text, /write # as %23/);
    });
  }
});

test("a template reads a form's fields, and with none a form's type means text", () =>
  withServer({}, async ({ server, http, put, shows }) => {
    const type = "application/x-www-form-urlencoded";
    const path = "screens/a?template={message}%0A{payload.a.0}%0A{absent}";
    const fields = { message: "Grüße & 1+1=2", payload: '{"a":[5]}' };
    const multipart = new FormData();
    for (const field of Object.entries(fields)) multipart.set(...field);
    multipart.set("absent", new Blob(["A file"]), "a.txt");
    for (const body of [new URLSearchParams(fields), multipart]) {
      await put("a", "");
      assert.equal((await fetch(server.url + path, { method: "POST", body })).status, 204);
      await shows("Grüße & 1+1=2", "5", "--");
    }
    for (
      const [body, text, charset = ""] of [
        ["message=Gr%FC%DFe+dir", "Grüße dir"],
        ["message=%8Aum", "Šum", "; charset=windows-1250"],
        ["x=1&message=Süß 50%\n", "Süß 50%"],
        [' {"message":"a=b"}', "a=b"],
      ]
    ) {
      await http("POST", `/${path}`, body, { "content-type": type + charset });
      await shows(text, "--", "--");
    }
    await http("POST", "/screens/a", "a=b+c%20", { "content-type": type });
    await shows("a=b+c%20");
    const broken = { "content-type": "multipart/form-data; boundary=b" };
    assert.equal((await http("POST", `/${path}`, "x", broken)).status, 400);
    assert.match((await http("POST", "/screens/a", "x", broken)).text, /needs a template/);
  }));

test("terms may stand beside the rows, and the query overrules them", () =>
  withServer({ profile: GROVE_LCD_RGB }, async ({ wire, http, shows }) => {
    const listed = async () => {
      const [{ priority, ttl }] = JSON.parse((await http("GET", "/screens")).text);
      return [priority, ttl];
    };
    const json = { rows: ["a"], ttl: 5, priority: "alert", color: [255, 0, 0] };
    await poster(http)({ template: "{ttl}" }, json);
    assert.deepEqual(await listed(), ["info", undefined]);
    await poster(http)({ priority: "foreground" }, json);
    assert.deepEqual([await listed(), wire.emulator.color], [["foreground", 5], [255, 0, 0]]);
    assert.match((await poster(http)({}, { ...json, ttl: {} })).text, /ttl must be a number/);
    await shows("a");
    await wire.advance(5000);
    await shows();
  }));
