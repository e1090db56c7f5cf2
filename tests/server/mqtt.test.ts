// What the server makes of MQTT's messages. tests/suites/webhooks has the real client and broker.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { EventEmitter } from "node:events";
import { test } from "node:test";
import { chosenFrontOptions } from "../../cli/plumbing/front_flags.ts";
import { adafruitUsbBackpack, GROVE_LCD_RGB, hd44780, openDisplay } from "../../mod.ts";
import { NamedScreens } from "../../server/messages/named_screens.ts";
import { Hub } from "../../server/model/hub.ts";
import { LIMITS } from "../../server/model/limits.ts";
import { MqttFront } from "../../server/mqtt/front.ts";
import { checkOptions } from "../../server/options.ts";
import { memory } from "../../transports/memory.ts";
import { fails } from "../support/helpers.ts";

const BASE = "orbital-lcd/hall";
const CONFIG = "homeassistant/device/hall/config";

async function withMqtt({ profile = hd44780({ cols: 16, rows: 2 }), ...options }, body) {
  const wire = memory({ timers: "manual" });
  const [log, sent] = [[], []];
  const lcd = await openDisplay(profile, wire, { onError: ({ message }) => log.push(message) });
  const settings = checkOptions({ mqtt: "mqtt://unused.invalid", mqttId: "hall", ...options });
  const hub = new Hub(lcd, settings);
  const client = Object.assign(new EventEmitter(), {
    connected: true,
    publish: (topic, text, { retain }) => sent.push({ topic, text, retain }),
    subscribe() {},
    unsubscribe() {},
  });
  const front = new MqttFront(() => client, hub, new NamedScreens(hub), settings);
  hub.start(() => {});
  front.connect();
  client.emit("connect");
  const last = (topic) => sent.findLast((message) => message.topic === topic)?.text;
  try {
    await body({
      ...{ wire, hub, front, log, sent, last },
      rows: () => wire.lines().map((row) => row.trimEnd()),
      async send(topic, payload, retain = false) {
        const bytes = Buffer.from(typeof payload === "string" ? payload : JSON.stringify(payload));
        client.emit("message", topic, bytes, { retain });
        await hub.catchUp();
      },
    });
  } finally {
    hub.close();
    await lcd.close();
  }
}

test("a message sets a screen, with terms beside its rows, and an empty one removes it", () =>
  withMqtt({}, async ({ wire, send, rows, log }) => {
    await send(`${BASE}/screens/a`, "Grüße\r\n21°C\n", true);
    assert.deepEqual(rows(), ["Grüße", "21°C"]);
    const alert = { priority: "alert", ttl: 5, wrap: true, rows: ["The door is still open"] };
    await send(`${BASE}/screens/door`, alert, true);
    assert.deepEqual(rows(), ["Grüße", "21°C"], "a replayed message with a lifetime is stale");
    await send(`${BASE}/screens/door`, alert);
    assert.deepEqual(rows(), ["The door is", "still open"]);
    await wire.advance(5000);
    await send(`${BASE}/screens/a`, "");
    assert.deepEqual([rows(), log], [["", ""], []]);
  }));

test("a message past HTTP's limits changes nothing, and is logged once", () =>
  withMqtt({}, async ({ hub, send, rows, log }) => {
    await send(`${BASE}/screens/a`, "before");
    for (
      const [name, payload, reason] of [
        ["a", "x".repeat(LIMITS.bodyBytes + 1), /too large/],
        ["b", "1\n2\n3", /3 rows/],
        ["c", { rows: [], tll: 5 }, /did you mean "ttl"/],
        ["d", '{"rows":[', /not JSON/],
        ["e/f", "x", /no slash/],
        ["g", { rows: [], template: "{a}" }, /Only HTTP/],
      ]
    ) {
      for (let count = 0; count < 3; count++) await send(`${BASE}/screens/${name}`, payload);
      assert.equal(log.length, 1);
      assert.match(log.pop(), reason);
    }
    assert.deepEqual(rows(), ["before", ""]);
    for (let name = 0; name < 400; name++) await send(`${BASE}/screens/${name}`, "x");
    assert.equal(hub.list().length, LIMITS.httpScreens);
    assert.ok(log.length < 64);
  }));

test("a message shows without a colour that the display lacks, which is logged once", () =>
  withMqtt({}, async ({ send, rows, log }) => {
    for (const name of "ab") {
      await send(`${BASE}/screens/${name}`, { rows: ["Fire"], color: "red" });
    }
    assert.deepEqual([rows()[0], log.length], ["Fire", 1]);
    assert.match(log[0], /without their color/);
  }));

test("values come from their own topics, wildcards included, until they are dropped", () =>
  withMqtt({}, async ({ front, send }) => {
    const heard = [];
    const stops = ["a/b", "a/+/c", "d/#"].map((filter) =>
      front.subscribe(filter, (text) => heard.push(text))
    );
    for (const topic of ["a", "a/b", "a/b/c", "a/b/c/d", "d", "d/e/f", "de"]) {
      await send(topic, topic);
    }
    stops[0]();
    await send("a/b", "late");
    assert.deepEqual(heard, ["a/b", "a/b/c", "d", "d/e/f"]);
    for (const filter of ["", "a/#/b", "a+"]) {
      assert.throws(() => front.subscribe(filter, () => {}), { code: "INVALID_ARGUMENT" });
    }
  }));

test("the announcement has only what Home Assistant's schema allows, and comes again at its birth", () =>
  withMqtt({ profile: GROVE_LCD_RGB, keys: { A: "#" } }, async ({ send, sent, last }) => {
    const { device, origin, availability_topic, components, ...rest } = JSON.parse(last(CONFIG));
    assert.deepEqual([rest, origin], [{}, { name: "orbital-lcd" }]);
    assert.deepEqual(Object.keys(device), ["identifiers", "name", "model"]);
    assert.deepEqual(sent.at(-1), { topic: availability_topic, text: "online", retain: true });
    const all = Object.values(components);
    assert.deepEqual(all.map(({ platform }) => platform), [
      "notify",
      "text",
      "light",
      ...Array(7).fill("event"),
    ]);
    assert.equal(new Set(all.map(({ unique_id }) => unique_id)).size, all.length);
    for (const each of all) assert.match(each.command_topic ?? each.state_topic, /^[\w/-]+$/);
    assert.deepEqual(components.light.supported_color_modes, ["rgb"]);
    sent.length = 0;
    await send("homeassistant/status", "online");
    assert.deepEqual(sent.map(({ topic }) => topic), [CONFIG, `${BASE}/text`, `${BASE}/light`]);
  }));

test("Home Assistant's notification, text, light and keys work through the announced topics", () =>
  withMqtt({ profile: GROVE_LCD_RGB }, async ({ wire, send, sent, last, rows, log }) => {
    const { notify, text, light, key_up } = JSON.parse(last(CONFIG)).components;
    await send(text.command_topic, "Hall|21°C");
    assert.deepEqual([rows(), last(text.state_topic)], [["Hall", "21°C"], "Hall|21°C"]);
    await send(notify.command_topic, "Old", true);
    assert.equal(rows()[0], "Hall");
    await send(notify.command_topic, "The washing machine is done");
    assert.deepEqual(rows(), ["The washing", "machine is done"]);
    await wire.advance(20_000);
    assert.equal(rows()[0], "Hall");

    const color = { r: 255, g: 0, b: 0 };
    await send(light.command_topic, { state: "ON", color, brightness: 255 });
    assert.deepEqual(wire.emulator.color, [255, 0, 0]);
    const state = { state: "ON", color_mode: "rgb", brightness: 255, color };
    assert.deepEqual(JSON.parse(last(light.state_topic)), state);
    await send(light.command_topic, { state: "OFF" });
    await send(`${BASE}/screens/a`, { rows: ["x"], backlight: "on", priority: "alert" });
    assert.deepEqual([wire.emulator.backlight, JSON.parse(last(light.state_topic)).state], [
      false,
      "OFF",
    ]);
    for (const wrong of ["ON", { state: "ON", brightness: 256 }, { state: "ON", color: 5 }]) {
      await send(light.command_topic, wrong);
    }
    assert.deepEqual([wire.emulator.backlight, log.length], [false, 1]);
    await send(`${BASE}/screens/a`, "");
    await send(light.command_topic, { state: "ON" });
    assert.deepEqual([wire.emulator.backlight, wire.emulator.color], [true, [255, 0, 0]]);

    sent.length = 0;
    wire.press("up");
    wire.release("up");
    assert.deepEqual(
      sent,
      ["press", "release"].map((type) => ({
        topic: key_up.state_topic,
        text: `{"event_type":"${type}"}`,
        retain: false,
      })),
    );
  }));

test("a light that writes EEPROM can only be switched, and discovery can be off", async () => {
  await withMqtt(
    { profile: adafruitUsbBackpack({ cols: 16, rows: 2 }) },
    async ({ wire, last, send }) => {
      const { light } = JSON.parse(last(CONFIG)).components;
      await send(light.command_topic, { state: "ON", brightness: 9 });
      assert.deepEqual([light.supported_color_modes, wire.emulator.eepromWrites], [["onoff"], 0]);
    },
  );
  await withMqtt({ mqttDiscovery: false }, ({ sent }) => {
    assert.deepEqual(sent.filter(({ topic }) => !topic.startsWith(BASE)), []);
  });
});

test("wrong flags are named, and no message quotes a password", async () => {
  for (
    const [flags, reason] of [
      ...[
        "mqtt://u:hunter2@b",
        "u:hunter2@b",
        "mqtt://u:12/hunter2@b",
        "mqtt://u:hunter2#x@b",
        "http://b/?hunter2",
      ]
        .map((mqtt) => [{ mqtt }, /^--mqtt must (?!.*hunter2)/]),
      [{ mqtt: "b", "mqtt-id": "a/b" }, /--mqtt-id must be/],
      [{ "mqtt-id": "a" }, /goes with --mqtt/],
      [{ keys: "A" }, /pairs such as/],
      [{ keys: "A=up,A=down" }, /twice/],
    ]
  ) await fails(chosenFrontOptions(new Map(Object.entries(flags))), "INVALID_ARGUMENT", reason);
});
