import assert from "node:assert/strict";
import { test } from "node:test";
import { withServer } from "../support/server.ts";

/** Runs `body` with the screens a, b and c, whose turns last four seconds. */
function withThree(body) {
  return withServer({}, async (rig) => {
    for (const name of "abc") await rig.put(name, name);
    await body(rig);
  });
}

test("after an alert, the covered screen has the rest of its turn, or the turn again", () =>
  withThree(async ({ wire, put, shows }) => {
    await wire.advance(5000);
    await put("alarm?priority=alert&ttl=1", "!");
    await wire.advance(2900);
    await shows("b");
    await wire.advance(100);
    await shows("c");
    await put("alarm?priority=alert&ttl=60", "!");
    await wire.advance(63_900);
    await shows("c");
    await wire.advance(100);
    await shows("a");
  }));

test("no rhythm of alerts starves a screen", async () => {
  for (const [alertMs, gapMs] of [[300, 1500], [3500, 500], [9000, 1000]]) {
    await withThree(async ({ wire, put, settled }) => {
      const seen = new Set();
      for (let round = 0; round < 8; round++) {
        await put(`alarm?priority=alert&ttl=${alertMs / 1000}`, "!");
        await wire.advance(alertMs + gapMs);
        await settled();
        seen.add(wire.lines()[0].trim());
      }
      assert.deepEqual([...seen].sort(), [..."abc"], `alerts of ${alertMs} ms`);
    });
  }
});

test("a screen that leaves its priority, covered or not, passes its turn to the next", () =>
  withThree(async ({ http, put, press, shows }) => {
    await put("d", "d");
    await press("right");
    await put("b?priority=hidden", "b");
    await shows("c");
    await put("alarm?priority=alert", "!");
    await http("DELETE", "/screens/c");
    await http("DELETE", "/screens/alarm");
    await shows("d");
  }));

test("an alert that drops to info waits for its turn", () =>
  withThree(async ({ put, press, shows }) => {
    await press("right");
    await put("a?priority=alert", "a");
    await shows("a");
    await put("a", "a");
    await shows("b");
  }));

test("a hold stays with its screen through an alert, and through enter on that alert", () =>
  withThree(async ({ wire, put, press, shows }) => {
    await press("right", "enter", "right");
    await put("alarm?priority=alert&ttl=10", "!");
    await press("enter");
    await wire.advance(30_000);
    await shows("c");
    await press("enter");
    await wire.advance(1000);
    await shows("a");
    await wire.advance(4000);
    await shows("b");
    await wire.advance(4000);
    await shows("c");
  }));

test("a hold ends with its screen, and stops no other priority", () =>
  withThree(async ({ wire, http, put, press, shows }) => {
    await press("enter");
    for (const name of "xy") await put(`${name}?priority=foreground&ttl=6`, name);
    await wire.advance(4000);
    await shows("y");
    await wire.advance(20_000);
    await shows("a");
    await http("DELETE", "/screens/a");
    await shows("b");
    await wire.advance(4000);
    await shows("c");
  }));

test("the owner's backlight returns when the client that switched it leaves", async () => {
  for (const isLit of [false, true]) {
    for (const word of ["on", "off"]) {
      await withServer({}, async ({ lcd, wire, client, shows, settled }) => {
        await lcd.backlight(isLit);
        const guest = await client();
        await guest.tell(`backlight ${word}`);
        await guest.addScreen("s", "guest");
        await settled();
        assert.equal(wire.emulator.backlight, word === "on");
        guest.send("bye");
        await shows();
        await settled();
        assert.equal(wire.emulator.backlight, isLit, `after backlight ${word}`);
      });
    }
  }
});

test("the owner's backlight returns after quick turns, and as the owner last set it", () =>
  withServer({}, async ({ lcd, wire, server, put, client, settled }) => {
    await lcd.backlight(false);
    await put("plain", "plain");
    await (await client()).addScreen("s", "lit", "-backlight on");
    await settled();
    lcd.press("right");
    await settled();
    for (let count = 0; count < 3; count++) lcd.press("right");
    await settled();
    assert.equal(wire.emulator.backlight, false);

    await lcd.backlight(true);
    lcd.press("right");
    await settled();
    await lcd.backlight(false);
    await server.close();
    assert.equal(wire.emulator.backlight, false);
  }));
