import assert from "node:assert/strict";
import { test } from "node:test";
import { defineProfile, MOI_AL162A, openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { idle, menu, pages } from "../../ui/mod.ts";
import { fails } from "../support/helpers.ts";
import { keyed, openKeyed } from "../support/keyed.ts";

test("the light goes out, and the push that wakes it does nothing else", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  const heard = [];
  lcd.onKey(({ key, type }) => heard.push(`${key} ${type}`));
  idle(lcd, { afterMs: 5000 });
  await rows(4900);
  assert.equal(wire.emulator.backlight, true);
  await rows(200);
  assert.equal(wire.emulator.backlight, false);
  for (const send of ["press", "repeat", "repeat", "release"]) wire[send]("up");
  await rows();
  assert.deepEqual([wire.emulator.backlight, heard], [true, []]);
  await press("down");
  assert.deepEqual(heard, ["down press", "down release"]);
});

test("the light stays on while the user works pages or a menu, or holds a key", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  idle(lcd, { afterMs: 1000 });
  const staysLit = async (act) => {
    for (let count = 0; count < 4; count++) {
      await act();
      await rows(900);
      assert.equal(wire.emulator.backlight, true);
    }
  };
  pages(lcd, [() => "A", () => "B"]);
  await staysLit(() => press("down"));
  menu(lcd, [{ label: "Fan", type: "toggle", value: false }]);
  await staysLit(() => press("enter"));
  wire.press("up");
  await staysLit(() => wire.repeat("up"));
  wire.release("up");
  await rows(1100);
  assert.equal(wire.emulator.backlight, false);
  assert.equal((await press("enter"))[0], ">Fan         Off");
});

test("wake lights it for another while, and close for good", async () => {
  const { lcd, wire, rows, errors } = await openKeyed();
  const light = idle(lcd, { afterMs: 1000 });
  const isLitAfter = async (ms) => (await rows(ms), wire.emulator.backlight);
  assert.equal(await isLitAfter(1100), false);
  light.wake();
  assert.deepEqual([await isLitAfter(900), await isLitAfter(200)], [true, false]);
  light.close();
  light.wake();
  assert.equal(await isLitAfter(5000), true);

  const second = idle(lcd, { afterMs: 1000 });
  await rows(1100);
  await lcd.close();
  second.wake();
  second.close();
  await rows(10);
  assert.deepEqual(errors, []);
});

test("a display that went dark while unplugged comes back dark, and wakes", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  idle(lcd, { afterMs: 1000 });
  await rows();
  wire.unplug();
  await rows(2000);
  wire.plug();
  await rows(10_000);
  assert.equal(wire.emulator.backlight, false);
  await press("enter");
  assert.equal(wire.emulator.backlight, true);
});

test("with no light to switch, no key is lost", async () => {
  const wire = memory({ timers: "manual" });
  const lcd = await openDisplay(defineProfile({ ...MOI_AL162A, capabilities: [] }), wire);
  const heard = [];
  lcd.onPress((key) => heard.push(key));
  idle(lcd, { afterMs: 10 }).wake();
  await keyed(wire).rows(100);
  lcd.press("up");
  assert.deepEqual(heard, ["up"]);
});

test("wrong arguments are refused by name", async () => {
  const { lcd } = await openKeyed();
  await fails(() => idle(lcd), "INVALID_ARGUMENT", /idle: afterMs .* not undefined/);
  await fails(() => idle(lcd, { after: 5 }), "INVALID_ARGUMENT", /mean "afterMs"/);
  await fails(() => idle({}, { afterMs: 5 }), "INVALID_ARGUMENT", /an open display/);
});
