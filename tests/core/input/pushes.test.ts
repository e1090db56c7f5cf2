// Who hears the press, the repeats and the release of one push.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ADAFRUIT_RGB_PLATE, LK162_12, LK204_7T_1U, MOP_AL242A } from "../../../mod.ts";
import { menu, pages } from "../../../ui/mod.ts";
import { open } from "../../support/displays.ts";
import { simulatedButtons } from "../../support/gpio_keys.ts";
import { fails } from "../../support/helpers.ts";
import { WITH_GLYPHS } from "../../support/plug_ins.ts";

/** Listens on a surface. The result gives the events since it was last called. */
function record(surface, answer = undefined, options = undefined) {
  const events = [];
  surface.onKey(({ key, type }) => (events.push(`${type} ${key}`), answer), options);
  return () => events.splice(0).join(", ");
}

function ownSource() {
  const source = { listen: (emit, { fail }) => (Object.assign(source, { emit, fail }), () => {}) };
  return source;
}

test("onPress hears each push once, and can keep the whole of it", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  const [beneath, keys] = [record(lcd), []];
  const stop = lcd.layer().onPress((key) => (keys.push(key), key === "up"));
  for (const key of ["up", "down"]) {
    for (const type of ["press", "repeat", "release"]) wire[type](key);
  }
  stop();
  lcd.press("up");
  assert.deepEqual(keys, ["up", "down"]);
  assert.equal(beneath(), "press down, repeat down, release down, press up, release up");
  await fails(() => lcd.onPress("up"), "INVALID_ARGUMENT", /onPress: listener/);
  await fails(() => lcd.onPress(() => {}, { first: 1 }), "INVALID_ARGUMENT", /onPress: first/);
  await fails(() => lcd.onKey(() => {}, { frist: true }), "INVALID_ARGUMENT", /"frist"/);
});

test("a first listener hears keys that pages and menus take, and can keep one from them", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  const heard = record(lcd, undefined, { first: true });
  let runs = 0;
  menu(lcd, [{ label: "Run", action: () => runs++ }]);
  pages(lcd, [() => "One", () => "Two"]);
  lcd.press("right");
  const stop = lcd.onPress(() => (stop(), true), { first: true });
  for (const type of ["press", "repeat", "release"]) wire[type]("enter");
  assert.equal(runs, 0);
  assert.equal(heard(), "press right, release right, press enter, repeat enter, release enter");
  lcd.press("enter");
  assert.equal(runs, 1);
});

test("a layer that opens or closes while a key is down neither takes nor leaks its rest", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  const app = record(lcd);
  wire.press("up");
  const layer = lcd.layer();
  const popUp = record(layer, true);
  wire.press("enter");
  wire.repeat("up");
  wire.release("up");
  layer.close();
  wire.repeat("enter");
  wire.release("enter");
  assert.deepEqual([app(), popUp()], ["press up, repeat up, release up", "press enter"]);
});

test("events that are sent by hand count unpaired, but not the rest of an unheard push", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  wire.press("back");
  const heard = record(lcd);
  wire.repeat("back");
  wire.release("back");
  wire.repeat("up");
  wire.release("up");
  wire.press("down");
  wire.press("down");
  await lcd.close();
  assert.equal(heard(), "repeat up, release up, press down, press down");
});

test("a layer or a display that closes while a real key is down hears the release first", async () => {
  const { lcd, wire, device, errors } = await open(LK204_7T_1U);
  const layer = lcd.layer({ ms: 300 });
  layer.show("Jog");
  const [app, jog] = [record(lcd), record(layer)];
  lcd.onKey(({ type }) => void lcd.line(0, type));
  await wire.advance(100);
  device.pressKey("up");
  await wire.advance(300);
  assert.deepEqual([jog(), app()], ["press up, release up", "press up"]);
  await lcd.close();
  assert.deepEqual([app(), wire.lines()[0].trim(), errors], ["release up", "release", []]);
});

test("a source of one's own gets one release for each push, or none if it never sends any", async () => {
  const [buttons, remote] = [ownSource(), ownSource()];
  const { lcd, wire } = await open(MOP_AL242A, { inputs: [buttons, remote] });
  const heard = record(lcd);
  for (const type of ["press", "release", "press", "press"]) buttons.emit({ key: "a", type });
  assert.equal(heard(), "press a, release a, press a, release a, press a");
  for (const type of ["press", "press"]) remote.emit({ key: "a", type });
  for (const source of [remote, buttons]) source.fail(new Error("Gone"));
  assert.equal(heard(), "press a, press a, release a");
  await wire.advance(1100);
  for (const type of ["repeat", "release"]) buttons.emit({ key: "a", type });
  assert.equal(heard(), "");
});

test("the mark of a fast turn reaches listeners, and other events have no such field", async () => {
  const source = ownSource();
  const { lcd } = await open(MOP_AL242A, { inputs: [source] });
  const events = [];
  lcd.onKey((event) => events.push(event));
  for (const fast of [true, false]) source.emit({ key: "up", type: "press", fast });
  assert.deepEqual(events, [{ key: "up", type: "press", fast: true }, {
    key: "up",
    type: "press",
  }]);
});

test("the push that ends 'press any key' on the plate is no press for the next listener", async () => {
  for (const pauseMs of [0, 3000]) {
    const { lcd, wire, device } = await open(ADAFRUIT_RGB_PLATE);
    let heard;
    const stop = lcd.onPress(() => (stop(), lcd.after(pauseMs, () => heard = record(lcd))));
    device.pressKey("enter");
    await wire.advance(pauseMs + 1000);
    device.releaseKey("enter");
    await wire.advance(200);
    assert.equal(heard(), "");
  }
});

const HELPERS = {
  "a loop": async (lcd) => {
    for await (const { key, type } of lcd.keys()) if (type === "press") return key;
  },
  "a listener": (lcd) =>
    new Promise((resolve) => {
      const stop = lcd.onPress((key) => (stop(), resolve(key)));
    }),
};

for (const [name, nextKey] of Object.entries(HELPERS)) {
  test(`keys that come together all reach a helper that reads each with ${name}`, async () => {
    const keys = ["up", "down", "left"];
    for (const source of ["serial", "i2c", "plate", "gpio"]) {
      for (const drawsBetween of [false, true]) {
        const pins = simulatedButtons({ up: 5, down: 6, left: 7 });
        const { lcd, wire, device } = source === "gpio"
          ? await open(MOP_AL242A, { inputs: [pins] })
          : source === "plate"
          ? await open(ADAFRUIT_RGB_PLATE)
          : await open(LK204_7T_1U, {}, { wire: source });
        const got = [];
        (async () => {
          while (got.push(await nextKey(lcd)) < 3) if (drawsBetween) await lcd.show(got.join());
        })();
        await wire.advance(210);
        for (const key of keys) (source === "gpio" ? pins : device).pressKey(key);
        await wire.advance(400);
        assert.deepEqual(got.sort(), [...keys].sort(), `${source}, drawing: ${drawsBetween}`);
      }
    }
  });
}

test("a plug-in's key that is pressed between two listeners reaches the second", async () => {
  const { lcd, wire, device } = await open(WITH_GLYPHS);
  const stop = lcd.onKey(() => {});
  await wire.advance(100);
  stop();
  device.pressKey("up");
  await wire.advance(100);
  const heard = record(lcd);
  await wire.advance(100);
  assert.equal(heard(), "press up");
});

test("a key that waits for a listener is dropped after two seconds", async () => {
  for (const [pauseMs, wanted] of [[1500, "press down, release down"], [2500, ""]]) {
    const { lcd, wire, device } = await open(LK204_7T_1U, {}, { wire: "i2c" });
    const stop = lcd.onPress(() => stop());
    await wire.advance(50);
    for (const key of ["up", "down"]) device.pressKey(key), device.releaseKey(key);
    await wire.advance(pauseMs);
    const heard = record(lcd);
    await wire.advance(200);
    assert.equal(heard(), wanted);
  }
});

test("a tap is one push after a serial module has lost power unseen", async () => {
  const { lcd, wire, device } = await open(LK204_7T_1U, {}, { wire: "serial" });
  const heard = record(lcd);
  await wire.advance(500);
  wire.powerCycle();
  device.pressKey("up");
  await wire.advance(60);
  device.releaseKey("up");
  await wire.advance(2000);
  assert.equal(heard(), "press up, release up");
});

test("a held key is released when its serial module falls silent, or after ten seconds", async () => {
  const { lcd, wire, device } = await open(LK204_7T_1U, {}, { wire: "serial" });
  const heard = record(lcd);
  await wire.advance(100);
  device.pressKey("up");
  await wire.advance(10_200);
  assert.match(heard(), /^press up(, repeat up){40,48}, release up$/);
  device.releaseKey("up");
  device.pressKey("down");
  await wire.advance(100);
  wire.delayReplies(Infinity);
  await wire.advance(1500);
  assert.equal(heard(), "press down, release down");
});

test("a held key is released when its keypad is locked, or its pins become outputs", async () => {
  for (
    const [profile, key, block] of [
      [LK162_12, "A", (lcd) => lcd.gpo(1, true)],
      [LK204_7T_1U, "up", (lcd) => lcd.native.lock({ commands: true, confirm: true })],
    ]
  ) {
    const { lcd, wire, device } = await open(profile);
    const heard = record(lcd);
    device.pressKey(key);
    await wire.advance(150);
    await block(lcd);
    await wire.advance(150);
    assert.equal(heard(), `press ${key}, release ${key}`);
  }
});
