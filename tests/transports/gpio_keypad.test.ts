import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { MOP_AL242A, openDisplay } from "../../mod.ts";
import { buttons, matrixKeypad, rotaryEncoder } from "../../transports/gpio.ts";
import { Preview } from "../../transports/preview/preview.ts";
import { forAll, open } from "../support/displays.ts";
import { simulatedPad } from "../support/gpio_keys.ts";
import { fails } from "../support/helpers.ts";

const LAYOUT = ["123A", "456B", "789C", "*0#D"].map((row) => [...row]);
const PINS = { rows: [5, 6, 13, 19], cols: [12, 16, 20] };

async function openPad() {
  const pad = simulatedPad(LAYOUT);
  const { lcd, wire, errors } = await open(MOP_AL242A, { inputs: [pad] });
  const events = [];
  const stop = lcd.onKey(({ key, type }) => void events.push(`${type} ${key}`));
  const heard = async (ms) => (await wire.advance(ms), events.splice(0));
  const set = (key, isDown) => isDown ? pad.pressKey(key) : pad.releaseKey(key);
  await heard(50);
  return { lcd, board: pad.board, errors, heard, set, stop };
}

test("a pad is scanned only while a key is down, and a held key repeats", async () => {
  const { board, heard, set } = await openPad();
  const readsIn = async (ms) => (board.reads = 0, await heard(ms), board.reads);
  assert.equal(await readsIn(60_000), 0);
  set("5", true);
  assert.deepEqual([await heard(15), await heard(650)], [["press 5"], ["repeat 5", "repeat 5"]]);
  assert.ok(await readsIn(1000) <= 4 * 60);
  set("5", false);
  assert.deepEqual(await heard(45), ["release 5"]);
  assert.equal(await readsIn(60_000), 0);
});

test("any bounce gives one press and one release", () => {
  const pauses = fc.array(fc.constantFrom(0.1, 1, 2, 4), { maxLength: 3 });
  const taps = fc.array(fc.tuple(fc.constantFrom(...LAYOUT.flat()), pauses, pauses), {
    maxLength: 5,
  });
  return forAll([taps], async (taps) => {
    const { heard, set } = await openPad();
    for (const [key, ...bounces] of taps) {
      const events = [];
      for (const [index, isDown] of [true, false].entries()) {
        for (const ms of bounces[index]) {
          for (const state of [isDown, !isDown]) set(key, state), events.push(...await heard(ms));
        }
        set(key, isDown);
        events.push(...await heard(60));
      }
      assert.deepEqual(events, [`press ${key}`, `release ${key}`]);
    }
  }, 15);
});

test("no key is reported that is not down, even if others move in the middle of a scan", () => {
  const moves = fc.tuple(fc.constantFrom(..."12345678"), fc.nat(4), fc.constantFrom(3, 12, 70));
  return forAll([fc.array(moves, { minLength: 4, maxLength: 14 })], async (moves) => {
    const { board, heard, set } = await openPad();
    const [down, lately, reported] = [new Set(), new Set(), new Set()];
    const follow = async (ms) => {
      for (const [type, key] of (await heard(ms)).map((event) => event.split(" "))) {
        if (type === "press") assert.ok(lately.has(key), `${key} is a ghost`), reported.add(key);
        if (type === "release") reported.delete(key);
      }
    };
    for (const [key, afterReads, ms] of moves) {
      let left = afterReads;
      const move = () => {
        board.beforeRead = () => {};
        left = -1;
        if (!down.delete(key)) down.add(key), lately.add(key);
        set(key, down.has(key));
      };
      board.beforeRead = () => left-- === 0 && move();
      await follow(20);
      if (left >= 0) move();
      await follow(ms);
      for (const other of lately) if (!down.has(other)) lately.delete(other);
    }
    for (const key of [...down].slice(2)) set(key, false), down.delete(key);
    await follow(100);
    assert.deepEqual([...reported].sort(), [...down].sort(), "Any two keys can be told apart");
  }, 30);
});

test("two keys that bounce in step with the scans give no ghost beside a held one", async () => {
  const { board, heard, set } = await openPad();
  set("1", true);
  await heard(50);
  // For two scans, "2" and "5" are closed only while the first column is read, which looks like "4".
  board.reads = 0;
  board.beforeRead = () => [..."25"].forEach((key) => set(key, [1, 5].includes(board.reads)));
  assert.deepEqual(await heard(200), []);
});

test("a key that is down from the start gives nothing, and stopping frees the lines", async () => {
  const { lcd, board, heard, set, stop } = await openPad();
  stop();
  await heard(200);
  assert.equal(board.held, 0);
  set("1", true);
  const keys = [];
  lcd.onKey(({ key }) => keys.push(key));
  await heard(1000);
  set("1", false);
  set("2", true);
  await heard(100);
  await lcd.close();
  assert.deepEqual([keys, board.held], [["2", "2"], 0]);
});

test("a scan that fails releases the held key, is reported, and is tried again", async () => {
  const { board, errors, heard, set } = await openPad();
  set("1", true);
  await heard(50);
  board.beforeRead = () => assert.fail("No chip");
  assert.deepEqual([await heard(50), board.held], [["release 1"], 0]);
  assert.match(errors[0].message, /GPIO lines 0, 1, 2, 3, 20.*No chip/);
  board.beforeRead = () => {};
  await heard(1100);
  set("9", true);
  assert.deepEqual(await heard(50), ["press 9"]);
});

test("a wrong keypad is refused at once, by name", async () => {
  for (
    const [options, message] of [
      [undefined, /rows must be an array of 1 to 16 pins/],
      [{ ...PINS, cols: [] }, /cols must be an array/],
      [{ ...PINS, cols: [12, 5, 20] }, /cols\[1\] must be a pin that rows\[0\] does not have/],
      [{ ...PINS, rows: [5, 6, 13] }, /keys must be an array of 3 rows/],
      [{ ...PINS, keys: ["123", "456", "789", "*0#D"] }, /keys\[3\] must be 3 keys/],
      [{ ...PINS, keys: ["123", "456", "789", ["a", 0, "b"]] }, /keys\[3\]\[1\] must be a name/],
      [{ ...PINS, keys: ["123", "456", "789", "*01"] }, /keys\[3\]\[2\].*no other key has/],
      [{ ...PINS, pull: "down" }, /pull must be/],
      [{ ...PINS, columns: [] }, /unknown option "columns"/],
    ]
  ) await fails(() => matrixKeypad(options), "INVALID_ARGUMENT", message);
});

test("GPIO keys that are not there are an error, except beside a preview's keyboard", async () => {
  const absent = { chip: "no such chip" };
  for (
    const source of [
      buttons({ up: 5 }, absent),
      rotaryEncoder({ a: 20, b: 21, ...absent }),
      matrixKeypad({ ...PINS, ...absent }),
    ]
  ) {
    await assert.rejects(source.listen(() => {}, {}), { name: "LcdError" });
    const inputs = [source];
    const errors = [];
    const preview = new Preview(
      "test",
      () => ({ sendKeysTo: (send) => preview.send = send, close() {} }),
    );
    const lcd = await openDisplay(MOP_AL242A, preview, {
      inputs,
      onError: (error) => errors.push(error),
    });
    const key = new Promise((resolve) => lcd.onPress(resolve));
    preview.send({ key: "up", type: "press" });
    assert.equal(await key, "up");
    await lcd.close();
    assert.deepEqual(errors, []);
  }
});
