import assert from "node:assert/strict";
import { test } from "node:test";
import { MOI_AL202C, openDisplay } from "../../mod.ts";
import { serve } from "../../server/mod.ts";
import { checkOptions, lcdprocHostOf } from "../../server/options.ts";
import { memory } from "../../transports/memory.ts";
import { eventually, fails, padded } from "../support/helpers.ts";
import { httpRequest, withServer } from "../support/server.ts";

test("screens of both fronts take turns, and LCDproc's hear of theirs", () =>
  withServer({}, async ({ wire, put, client, settled, shows }) => {
    await put("a", "first");
    const player = await client();
    await player.addScreen("s", "second", "-duration 8");
    await put("b?duration=2", "third");
    await settled();
    await wire.advance(3900);
    await shows("first");
    await player.hears();
    for (const [ms, text] of [[100, "second"], [1000, "third"], [2000, "first"]]) {
      await wire.advance(ms);
      await shows(text);
    }
    await player.hears("listen s", "ignore s");
  }));

test("only the highest class shows, and only info and foreground rotate", () =>
  withServer({}, async ({ wire, http, put, shows }) => {
    await put("h?priority=hidden", "hidden");
    await shows();
    for (const priority of ["background", "info", "foreground", "alert", "input"]) {
      await put(`${priority}1?priority=${priority}`, `${priority} 1`);
      await put(`${priority}2?priority=${priority}`, `${priority} 2`);
      await shows(`${priority} 1`);
      await wire.advance(4000);
      await shows(`${priority} ${["info", "foreground"].includes(priority) ? 2 : 1}`);
    }
    await http("DELETE", "/screens/input1");
    await shows("input 2");
    await put("input2?priority=200", "now in the background");
    await shows("alert 1");
  }));

test("the screen after a deleted one comes next", () =>
  withServer({}, async ({ http, put, press, shows }) => {
    for (const name of "abc") await put(name, name);
    await press("right");
    await http("DELETE", "/screens/b");
    await shows("c");
  }));

test("ttl runs from the last PUT whether the screen shows or not; timeout only on show", () =>
  withServer({}, async ({ wire, http, put, client, settled, shows }) => {
    const names = async () => JSON.parse((await http("GET", "/screens")).text).map((s) => s.name);
    await put("cover?priority=input&ttl=2", "cover");
    await put("unseen?ttl=1", "unseen");
    await put("kept?ttl=1&priority=background", "kept");
    await put("kept?priority=background", "kept");
    const alarm = await client();
    await alarm.addScreen("s", "alarm", "-priority alert -timeout 8");
    await settled();
    await wire.advance(1500);
    assert.deepEqual(await names(), ["cover", "kept", "s"]);
    await put("cover?priority=input&ttl=2", "cover");
    await wire.advance(1900);
    await shows("cover");
    await wire.advance(1000);
    await shows("alarm");
    await wire.advance(200);
    await shows("kept");
    await alarm.hears("listen s", "ignore s");
    assert.deepEqual(await alarm.ask("screen_del s"), ["huh? Unknown screen id"]);
  }));

test("an empty screen waits one frame, and then hears listen", () =>
  withServer({}, async ({ wire, client, settled }) => {
    const lazy = await client();
    await lazy.tell("screen_add s");
    await settled();
    await lazy.hears();
    await wire.advance(125);
    await lazy.hears("listen s");
  }));

test("unclaimed, left and right change screens and enter holds one", () =>
  withServer({}, async ({ wire, put, press, shows }) => {
    for (const name of "abc") await put(name, name);
    await press("left");
    await shows("c");
    wire.press("right");
    await shows("a");
    await press("Enter");
    await shows("a", "", "", "Hold".padStart(20));
    await wire.advance(9000);
    await shows("a");
    await press("enter");
    await wire.advance(1000);
    await shows("b");
  }));

test("a shared key goes to the screen on show, and an exclusive one to its owner", () =>
  withServer({}, async ({ wire, client, press, shows }) => {
    const [shown, waiting] = [await client(), await client()];
    await shown.addScreen("s", "shown");
    await shown.hears("listen s");
    await waiting.addScreen("s", "waiting");
    await shown.tell("client_add_key -shared Up Right A");
    await waiting.tell("client_add_key Up Down", "client_add_key -exclusively F1");
    assert.deepEqual(
      await shown.ask("client_add_key F1 Escape", "client_add_key -exclusively Down"),
      [
        'huh? Could not reserve key "F1"',
        'huh? Could not reserve key "Escape"',
        "success",
        'huh? Could not reserve key "Down"',
        "success",
      ],
    );
    await press("up", "down", "right", "F1", "a");
    wire.repeat("up");
    wire.release("up");
    await shown.hears("key Up", "key Right", "key A", "key Up");
    await waiting.hears("key F1");
    await shown.tell("client_del_key Right");
    await press("right");
    await shows("waiting");
    waiting.send("bye");
    await shows("shown");
    await shown.tell("client_add_key -exclusively F1 Down");
  }));

test("it starts with the display absent, and rides out an unplugging with its clients", async () => {
  const wire = memory({ timers: "manual" });
  wire.unplug();
  const lcd = await openDisplay(MOI_AL202C, wire, { retry: true, onError() {} });
  const server = await serve(lcd, { http: 0, lcdproc: false });
  try {
    assert.equal((await httpRequest(server.url, "PUT", "/screens/a", "early")).status, 204);
    assert.deepEqual(JSON.parse((await httpRequest(server.url, "GET", "/display")).text), {
      lines: padded(lcd, ["early"]),
      state: "reconnecting",
    });
    wire.plug();
    await wire.advance(10_000);
    assert.deepEqual(wire.lines(), padded(lcd, ["early"]));
  } finally {
    await lcd.close();
  }

  await withServer({ profile: MOI_AL202C, allowOutputs: true }, async (rig) => {
    const player = await rig.client();
    await player.addScreen("s", "before");
    await rig.shows("before");
    rig.wire.unplug();
    for (let count = 0; count < 20; count++) {
      await player.tell(`widget_set s w 1 1 away${count}`, "output 5");
      await rig.settled();
    }
    assert.ok(rig.errors.length >= 1 && rig.errors.length <= 2, `${rig.errors}`);
    rig.wire.plug();
    await rig.wire.advance(10_000);
    await rig.shows("away19");
    await eventually(() => rig.wire.emulator.outputs.slice(0, 3), [true, false, true], 10_000);
    await player.hears("listen s");
    rig.errors.length = 0;
  });
});

test("a taken port is named, and the other port is freed", () =>
  withServer({}, async ({ lcd, server }) => {
    const spare = await serve(lcd, { http: 0, lcdproc: false });
    const http = Number(new URL(spare.url).port);
    await fails(serve(lcd, { http, lcdproc: 0 }), "BUSY", new RegExp(`Port ${http}\\b`));
    await spare.close();
    const lcdproc = server.lcdprocPort;
    await fails(serve(lcd, { http, lcdproc }), "BUSY", new RegExp(`Port ${lcdproc}\\b.*LCDd`));
    await (await serve(lcd, { http, lcdproc: false })).close();
  }));

test("closing the server uncovers the display, and closing the display ends the server", async () => {
  await withServer({}, async ({ lcd, server, put, client, shows }) => {
    await lcd.show("own");
    await put("a", "guest");
    const { closed } = await client();
    await server.close();
    await closed;
    await shows("own");
    assert.equal((await server.fetch(new Request("http://localhost/display"))).status, 503);
  });
  await withServer({}, async ({ lcd, client }) => {
    const player = await client();
    await player.addScreen("s", "x");
    await lcd.close();
    await player.closed;
    await fails(serve(lcd, { http: 0, lcdproc: 0 }), "CLOSED");
  });
});

test("wrong options, and exposure without consent, are refused before any port opens", () =>
  withServer({}, async ({ lcd }) => {
    for (
      const [options, reason] of [
        [{ host: "0.0.0.0" }, /needs a token/],
        [{ host: "127.example" }, /needs a token/],
        [{ host: "::", http: false }, /no authentication.*lcdprocRemote/],
        [{ host: "" }, /host must be/],
        [{ token: "secret" }, /token must be 8 or more[^"]*$/],
        [{ http: 65536 }, /http must be a port.*65536/],
        [{ lcdproc: true }, /lcdproc must be/],
        [{ allowOutputs: "no" }, /allowOutputs must be true or false/],
        [{ rotateMs: NaN }, /rotateMs/],
        [{ port: 1 }, /no option "port"/],
      ]
    ) await fails(serve(lcd, { http: 0, lcdproc: 0, ...options }), "INVALID_ARGUMENT", reason);
    await fails(serve(undefined), "INVALID_ARGUMENT", /open display/);
  }));

test("LCDproc follows HTTP off loopback only by its own option", () => {
  const exposed = { host: "0.0.0.0", token: "correct-horse" };
  assert.equal(lcdprocHostOf(checkOptions(exposed)), "127.0.0.1");
  assert.equal(lcdprocHostOf(checkOptions({ ...exposed, lcdprocRemote: true })), "0.0.0.0");
  assert.equal(lcdprocHostOf(checkOptions({ host: "127.0.0.2" })), "127.0.0.2");
  for (const host of ["::1", "localhost"]) {
    assert.equal(lcdprocHostOf(checkOptions({ host })), "127.0.0.1");
    assert.equal(lcdprocHostOf(checkOptions({ host, http: false })), host);
  }
});

/** The first letter on the display in each of some seconds, before each of which `act` runs. */
async function lettersShown({ wire, settled }, seconds, act) {
  let letters = "";
  for (let second = 0; second < seconds; second++) {
    await act(second);
    await settled();
    await wire.advance(1000);
    letters += wire.lines()[0][0];
  }
  return letters;
}

test("screens that expire and come back leave a steady one its turns", () =>
  withServer({}, async (rig) => {
    await rig.put("a", "A");
    const letters = await lettersShown(rig, 60, async (second) => {
      if (second % 6 === 0) await rig.put("p?ttl=5", "P");
      if (second % 6 === 3) await rig.put("q?ttl=5", "Q");
    });
    for (const letter of "APQ") assert.doesNotMatch(letters, new RegExp(`[^${letter}]{25}`));
  }));

test("a screen whose duration keeps changing still gives way", () =>
  withServer({}, async (rig) => {
    const letters = await lettersShown(rig, 30, async (second) => {
      await rig.put(`a?duration=${3 + second % 2}`, "A");
      if (second === 0) await rig.put("b", "B");
    });
    assert.match(letters, /^(A{1,8}B{1,4})+A{0,8}$/);
  }));

test("of alerts that have waited, the first shows, whichever came before them", () =>
  withServer({}, async ({ http, put, shows }) => {
    for (const name of "abc") await put(name, name);
    await put("b?priority=alert", "b");
    await shows("b");
    await http("DELETE", "/screens/b");
    await put("top?priority=input", "top");
    for (const name of "ac") await put(`${name}?priority=alert`, name);
    await http("DELETE", "/screens/top");
    await shows("a");
  }));

test("a token with a plus sign works in the query", () =>
  withServer({ token: "ab+cd/ef==" }, async ({ http }) => {
    const statusOf = async (token) => (await http("GET", `/display?token=${token}`)).status;
    assert.deepEqual(
      [await statusOf("ab+cd/ef=="), await statusOf("ab%2Bcd/ef=="), await statusOf("abcd/ef==")],
      [200, 200, 401],
    );
  }));
