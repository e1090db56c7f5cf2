import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { controlsOf } from "../../internal/server_controls.ts";
import { ADAFRUIT_RGB_PLATE } from "../../mod.ts";
import { withServer } from "../support/server.ts";

async function withMenu(client) {
  const one = await client();
  await one.tell("client_set name Player", 'menu_add_item "" stop action Stop');
  return one;
}

const tap = (wire, ...keys) => keys.forEach((key) => (wire.press(key), wire.release(key)));
const isInMenu = async (lcd) => (await sleep(0), lcd.lines().join().includes("Player"));

test("a long enter on the plate's own button opens the menus, chooses nothing and holds nothing", () =>
  withServer({ profile: ADAFRUIT_RGB_PLATE }, async ({ wire, lcd, put, client, press, shows }) => {
    const player = await withMenu(client);
    await put("a", "first");
    await put("b", "second");
    wire.emulator.pressKey("enter");
    await wire.advance(3000);
    wire.emulator.releaseKey("enter");
    await wire.advance(300);
    assert.ok(await isInMenu(lcd), lcd.lines().join("\n"));
    await player.hears();
    await press("left");
    await shows("first");
    await wire.advance(4000);
    await shows("second");
  }));

test("a long enter that a client has claimed is the client's", () =>
  withServer({}, async ({ wire, lcd, client }) => {
    const player = await withMenu(client);
    await player.tell("client_add_key -exclusively Enter");
    wire.press("enter");
    wire.repeat("enter");
    await player.hears("key Enter", "key Enter");
    assert.ok(!await isInMenu(lcd));
  }));

test("the menu key can be any key, goes back inside the menus, and frees Escape", () =>
  withServer({ menuKey: "F" }, async ({ wire, lcd, client }) => {
    const player = await withMenu(client);
    assert.match((await player.ask("client_add_key f"))[0], /Could not reserve/);
    await player.tell("client_add_key -exclusively Escape");
    tap(wire, "back");
    await player.hears("key Escape");
    tap(wire, "F");
    assert.ok(await isInMenu(lcd));
    tap(wire, "F");
    assert.ok(!await isInMenu(lcd));
  }));

test("renamed keys work clients, screens and menus, and a swap does not loop", () => {
  const keys = { A: "Enter", up: "down", down: "up" };
  return withServer({ keys }, async ({ wire, lcd, put, client, press, shows }) => {
    for (const name of ["a", "b", "c"]) await put(name, name);
    tap(wire, "up");
    await shows("b");
    await press("up");
    await shows("a");
    const player = await withMenu(client);
    await player.tell("client_add_key -exclusively Up");
    tap(wire, "down");
    await player.hears("key Up");
    wire.press("a");
    wire.repeat("a");
    wire.repeat("a");
    wire.release("a");
    assert.ok(await isInMenu(lcd));
    tap(wire, "A", "A");
    await player.hears("menuevent enter _client_menu_", "menuevent select stop");
  });
});

test("an idle display is dark whatever clients ask, until a key or an alert", () =>
  withServer({}, async ({ wire, server, put, client, settled, press }) => {
    const isLit = async () => (await settled(), wire.emulator.backlight);
    controlsOf(server).setIdle(10_000);
    const one = await client();
    await one.addScreen("s", "x", "-backlight on");
    await one.tell("client_add_key Up");
    for (const wake of [() => tap(wire, "up"), () => press("up")]) {
      await wire.advance(10_000);
      assert.equal(await isLit(), false);
      await wake();
      assert.equal(await isLit(), true);
    }
    tap(wire, "up");
    await one.hears("listen s", "key Up");
    await wire.advance(10_000);
    await put("fire?priority=alert&ttl=30", "Fire");
    await wire.advance(39_000);
    assert.equal(await isLit(), true);
    await wire.advance(1000);
    assert.equal(await isLit(), false);
  }));

test("a message with backlight=on wakes an idle display, and no other does", () =>
  withServer({}, async ({ wire, server, put }) => {
    controlsOf(server).setIdle(10_000);
    for (const [query, isLit] of [["", false], ["backlight=on", true], ["row=0", false]]) {
      await wire.advance(10_000);
      await put(`a?${query}`, "x");
      assert.equal(wire.emulator.backlight, isLit, query);
    }
  }));

test("the server's own screens take turns and stay fresh, and settings change in place", () =>
  withServer({}, async ({ wire, server, put, shows, settled }) => {
    const controls = controlsOf(server);
    let count = 0;
    controls.setScreens([{ name: "own", rows: () => [`count ${count}`] }]);
    await put("a", "client");
    count++;
    await wire.advance(1000);
    await shows("count 1");
    assert.throws(() => controls.update({ keys: { N: "right" }, rotateMs: 0 }), /rotateMs/);
    controls.update({ keys: { N: "right" }, backlight: "off" });
    tap(wire, "N");
    await shows("client");
    controls.setScreens([]);
    assert.deepEqual(
      [JSON.parse((await settled()).text).lines[0].trim(), wire.emulator.backlight],
      ["client", false],
    );
    assert.throws(() => controls.subscribe("a/b", () => {}), /needs a broker/);
  }));
