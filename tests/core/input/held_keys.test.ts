import assert from "node:assert/strict";
import { test } from "node:test";
import { HeldKeys } from "../../../core/input/held_keys.ts";

function keypad(reports) {
  const keys = new HeldKeys({ keys: { a: 1, b: 2 }, reports }, 1100);
  return { keys, taken: () => keys.take().map(({ key, type }) => `${type} ${key}`).join(", ") };
}

test("a key repeats after 500 ms, then every 200 ms, up to the longest hold", () => {
  const { keys } = keypad("repeats");
  keys.press(1, 1000);
  keys.take();
  const times = [1499, 1500, 1699, 1700, 1701, 2100, 2300];
  assert.deepEqual(times.filter((now) => (keys.repeat(now), keys.take().length)), [
    1500,
    1700,
    2100,
  ]);
});

test("only the last key repeats, until it is released", () => {
  const { keys, taken } = keypad("repeats");
  for (const code of [1, 2, 3]) keys.press(code, 0);
  keys.release(1);
  keys.release(1);
  keys.repeat(500);
  keys.releaseAll();
  keys.repeat(700);
  assert.equal(taken(), "press a, press b, release a, repeat b, release b");
});

test("a keypad gives only the kinds of event that its profile names", () => {
  for (const [reports, events] of [["presses", "press a"], ["releases", "press a, release a"]]) {
    const { keys, taken } = keypad(reports);
    keys.press(1, 0);
    keys.repeat(500);
    keys.release(1);
    assert.equal(taken(), events);
  }
});

test("events that nobody takes are bounded, and can be forgotten with the keys that are down", () => {
  const { keys, taken } = keypad("repeats");
  for (let count = 0; count < 300; count++) keys.press(1, 0);
  assert.equal(keys.take().length, 256);
  keys.forget();
  keys.release(1);
  assert.equal(taken(), "");
});
