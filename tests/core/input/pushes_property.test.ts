// Each push is one press, its repeats and one release, and all go to whoever heard the press.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import {
  ADAFRUIT_RGB_PLATE,
  CFA635,
  gauge,
  LK204_7T_1U,
  MOP_AL242A,
  scroll,
} from "../../../mod.ts";
import { menu, pages } from "../../../ui/mod.ts";
import { varied } from "../../support/devices.ts";
import { forAll, open } from "../../support/displays.ts";
import { simulatedButtons, simulatedPad } from "../../support/gpio_keys.ts";
import { altered, WITH_GLYPHS } from "../../support/plug_ins.ts";

const KEYS = ["up", "enter", "right"];
/** Longer than a poll and its debouncing, so that every source sees every push. */
const STEP_MS = 160;

const ownKeypad = (profile, wiring) => async () => {
  const app = await open(profile, {}, wiring);
  return { ...app, keypad: app.device, cut: () => app.wire.unplug() };
};

const input = (make) => async () => {
  const keypad = make();
  const app = await open(MOP_AL242A, { inputs: [keypad] });
  return { ...app, keypad, cut: () => (app.wire.unplug(), keypad.board.fail()) };
};

const SOURCES = {
  "a module that sends its keys": ownKeypad(LK204_7T_1U, { wire: "serial" }),
  "a module that is polled": ownKeypad(varied(LK204_7T_1U, { keypad: { serial: "polled" } }), {
    wire: "serial",
  }),
  "a module on I²C": ownKeypad(LK204_7T_1U, { wire: "i2c" }),
  "the RGB plate": ownKeypad(ADAFRUIT_RGB_PLATE),
  "a CFA635": ownKeypad(CFA635),
  "a plug-in": ownKeypad(
    altered(WITH_GLYPHS, () => ({}), { keypad: { keys: { up: 1, enter: 2, right: 3 } } }),
  ),
  "GPIO buttons": input(() => simulatedButtons({ up: 5, enter: 6, right: 7 })),
  "a matrix keypad": input(() => simulatedPad([["up", "enter", null], [null, null, "right"]])),
};

const steps = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...KEYS) },
    { weight: 1, arbitrary: fc.constant("hold") },
    {
      weight: 5,
      arbitrary: fc.constantFrom(
        ...["listen", "unlisten", "cover", "watch", "pop up", "close", "menu", "pages", "any key"],
      ),
    },
    { weight: 1, arbitrary: fc.constantFrom("cut", "mend", "dip") },
  ),
  { minLength: 6, maxLength: 22, size: "max" },
);

/** Works an app by `script`, and checks what each of its listeners hears. */
async function check(openApp, script, isObserved) {
  const { lcd, wire, keypad, cut } = await openApp();
  const [down, pushes, listeners, stops, layers, faults] = [new Set(), [], [], [], [], []];
  let count = 0;
  const status =
    () => [["CPU ", gauge(count % 7 / 6)], [scroll(`Copied ${count} of many, many files`)]];
  lcd.every(400, () => void (count++, lcd.show(status()).catch(() => {})));

  const listen = (surface, answer = () => {}, options = undefined) => {
    const listener = { held: new Set(), heard: [], hasLeft: false };
    listeners.push(listener);
    const stop = surface.onKey(({ key, type }) => {
      if (listener.held.has(key) === (type === "press")) faults.push(`a stray ${type} of ${key}`);
      if (type === "press") listener.held.add(key), listener.heard.push(key);
      if (type === "release") listener.held.delete(key);
      return answer(type, listener);
    }, options);
    return Object.assign(listener, { stop: () => (listener.hasLeft = true, stop()) });
  };
  const openLayer = (options) => {
    const layer = lcd.layer(options);
    layer.show("Alert").catch(() => {});
    layers.push(layer);
    return layer;
  };
  const openMenu = () => {
    const earlier = pushes.length;
    const action = () =>
      pushes.includes("enter", earlier) || faults.push("an old push ran an item");
    layers.push(menu(lcd, [{ label: "Run", action }], { exitRow: false }));
  };
  const holders = () => listeners.filter(({ held, hasLeft }) => held.size > 0 && !hasLeft);
  const actions = {
    hold: () => wire.advance(700),
    listen: () => stops.push(listen(lcd).stop),
    unlisten: () => stops.shift()?.(),
    cover: () => listen(openLayer(), () => true),
    watch: () => listen(openLayer({ ms: 500 })),
    "pop up"() {
      const layer = openLayer();
      listen(layer, (type, listener) => {
        // A listener that closes its own layer has no use for the rest of that push.
        if (type === "press") listener.hasLeft = true, layer.close();
        return true;
      });
    },
    close: () => void layers.pop()?.close(),
    menu: openMenu,
    pages: () => layers.push(pages(lcd, [status, () => ["Two"]])),
    "any key"() {
      (async () => {
        for await (const { type } of lcd.keys()) if (type === "press") break;
        if (lcd.state !== "closed") openMenu();
      })();
    },
    async cut() {
      cut();
      await wire.advance(STEP_MS);
      assert.deepEqual(holders(), [], "A key is still down after its link was cut");
    },
    mend: () => (wire.plug(), wire.advance(2100)),
    dip: () => wire.powerCycle(),
  };
  const toggle = (key) => {
    if (down.delete(key)) return keypad.releaseKey(key);
    down.add(key);
    pushes.push(key);
    keypad.pressKey(key);
  };

  const observer = isObserved && listen(lcd, undefined, { first: true });
  await wire.advance(STEP_MS);
  const hasFault = script.includes("cut") || script.includes("dip");
  for (const step of script) {
    // A push that begins unheard may count for a later listener, so none begins that way.
    if (KEYS.includes(step) && !down.has(step) && !observer) {
      const brief = listen(lcd);
      await wire.advance(STEP_MS);
      toggle(step);
      await wire.advance(STEP_MS);
      brief.stop();
    } else await (KEYS.includes(step) ? toggle(step) : actions[step]());
    await wire.advance(STEP_MS);
  }
  [...down].forEach(toggle);
  await wire.advance(script.includes("dip") ? 11_500 : STEP_MS * 2);

  // After an outage, a key that went down during it is news, and may reach a newer menu.
  assert.deepEqual(hasFault ? faults.filter((fault) => fault.includes("stray")) : faults, []);
  assert.deepEqual(holders(), [], "A release never came");
  for (const { heard } of listeners) {
    for (const key of KEYS) {
      const times = (keys) => keys.filter((other) => other === key).length;
      assert.ok(times(heard) <= times(pushes), `One push of ${key} was two presses`);
    }
  }
  if (observer && !hasFault) assert.deepEqual(observer.heard, pushes);
  await lcd.close();
}

for (const [name, openApp] of Object.entries(SOURCES)) {
  test(`each push on ${name} goes whole to whoever heard its press`, () =>
    forAll(
      [steps, fc.boolean()],
      (script, isObserved) => check(openApp, script, isObserved),
      Number(process.env.PROPERTY_RUNS ?? 10),
    ));
}
