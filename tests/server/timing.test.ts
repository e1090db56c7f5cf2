import assert from "node:assert/strict";
import { test } from "node:test";
import { withServer } from "../support/server.ts";

const LONG = "abcdefghijklmnopqrstuvwxyz0123456789";

/** How many of the server's timers fire while some time passes. */
async function wakeUps({ lcd, wire, settled }, start, ms) {
  let count = 0;
  for (const name of ["after", "every"]) {
    const setTimer = lcd[name].bind(lcd);
    lcd[name] = (delay, callback) => setTimer(delay, () => (count++, callback()));
  }
  await start();
  await settled();
  await wire.advance(ms);
  return count;
}

test("the server wakes only in the frames in which something changes", async () => {
  const scroller = ["widget_add s m scroller", `widget_set s m 1 2 20 2 m 3 ${LONG}`];
  for (
    const [options, commands, wanted] of [
      [{}, [], 0],
      [{}, ["screen_set s heartbeat on"], 6],
      // Of 48 frames, 6 are multiples of 8, 16 are multiples of 3, and 2 are both.
      [{}, ["screen_set s heartbeat on", ...scroller], 20],
      [{}, ["backlight blink"], 6],
      [{ backlight: "on" }, ["backlight blink"], 0],
    ]
  ) {
    await withServer({ rotateMs: 60_000, ...options }, async (context) => {
      const one = await context.client();
      const start = async () => {
        await one.addScreen("s", "idle");
        await one.tell(...commands);
      };
      assert.equal(await wakeUps(context, start, 6000), wanted, commands.join("; "));
    });
  }
});

test("what takes a whole turn for one step still moves from turn to turn", () =>
  withServer({ rotateMs: 1000 }, async ({ wire, put, client, settled, shows }) => {
    const one = await client();
    await one.addScreen("s", "");
    await one.tell("widget_add s h scroller", `widget_set s h 1 1 20 1 h 8 ${LONG}`);
    await settled();
    await put("other", "other");
    for (const step of [1, 2]) {
      await wire.advance(1000);
      await shows("other");
      await wire.advance(1000);
      await shows(LONG.slice(step, step + 20));
    }
  }));

test("a timeout as long as the turn ends with that turn", () =>
  withServer({ rotateMs: 1000 }, async ({ wire, put, client, settled }) => {
    const one = await client();
    await one.addScreen("s", "brief", "-timeout 8");
    await settled();
    await put("other", "other");
    await wire.advance(3000);
    await one.hears("listen s", "ignore s");
  }));

test("updates that keep changing a speed do not stop the movement", () =>
  withServer({}, async ({ wire, client, settled }) => {
    const one = await client();
    await one.addScreen("s", "");
    await one.tell("widget_add s h scroller");
    for (let count = 0; count < 10; count++) {
      await one.tell(`widget_set s h 1 1 20 1 h ${2 + count % 2} ${LONG}`);
      await settled();
      await wire.advance(100);
    }
    assert.notEqual(wire.lines()[0], LONG.slice(0, 20));
  }));

test("after a long stay in a menu, the screen that was left has a whole turn", () =>
  withServer({}, async ({ wire, put, client, press, shows }) => {
    await put("a", "first");
    await put("b", "second");
    await (await client()).tell("client_set name c", 'menu_add_item "" x action');
    await press("back");
    await wire.advance(10_000);
    await put("c", "third");
    await press("back");
    await wire.advance(3900);
    await shows("first");
    await wire.advance(100);
    await shows("second");
  }));

test("scrolling goes on through a PUT of the same rows, or of another screen", () =>
  withServer({}, async ({ wire, http, put, shows }) => {
    const json = JSON.stringify({ rows: [{ scroll: LONG, stepMs: 100, pauseMs: 0 }] });
    const set = () => http("PUT", "/screens/a", json, { "content-type": "application/json" });
    await set();
    await wire.advance(550);
    const [moved] = wire.lines();
    assert.notEqual(moved, LONG.slice(0, 20));
    await set();
    await put("b", "other");
    await shows(moved);
  }));

test("a PUT whose body arrives after the server has stopped is refused", () =>
  withServer({}, async ({ server }) => {
    let stream;
    const body = new ReadableStream({ start: (controller) => void (stream = controller) });
    const request = new Request(`${server.url}screens/a`, { method: "PUT", body, duplex: "half" });
    const answer = server.fetch(request);
    await server.close();
    stream.close();
    assert.equal((await answer).status, 503);
  }));
