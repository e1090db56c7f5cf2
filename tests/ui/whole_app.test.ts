// Pages, a menu, dialogs and the idle light together, under any keys and pauses.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { scroll } from "../../mod.ts";
import { confirm, idle, menu, pages, pick, prompt } from "../../ui/mod.ts";
import { openKeyed } from "../support/keyed.ts";

const IDLE_MS = 3000;
const KEYS = "up down down left right enter enter enter back 7".split(" ");

function app(lcd) {
  const state = { ticks: 0, dialogs: 0 };
  const ask = (dialog) => async () => {
    state.dialogs++;
    await dialog();
    state.dialogs--;
  };
  const items = [
    { label: "Scan", items: () => new Promise((resolve) => lcd.after(700, () => resolve(items))) },
    { label: "Reset", value: () => state.ticks, action: ask(() => confirm(lcd, "Sure?")) },
    { label: "Name", action: ask(() => prompt(lcd, "Name").then(() => pick(lcd, "Use", [1, 2]))) },
    { label: "Level", type: "number", value: 5, min: 5, max: 250, step: 5 },
  ];
  lcd.every(1000, () => state.ticks++);
  idle(lcd, { afterMs: IDLE_MS });
  pages(lcd, [
    () => state.ticks % 3 === 0 && "Page alert",
    () => [["Page ", scroll(`${state.ticks} seconds since the start`)]],
  ]);
  lcd.onPress((key) => key === "enter" && menu(lcd, items));
  return { state, level: items[3] };
}

test("the light follows the keys, back leads out, and every dialog settles", async () => {
  const step = fc.record({
    key: fc.constantFrom(...KEYS),
    repeats: fc.constantFrom(0, 0, 3),
    pauseMs: fc.constantFrom(0, 0, 0, 0, 800, IDLE_MS + 500),
  });
  const steps = fc.array(step, { minLength: 15, maxLength: 30 });
  const property = fc.asyncProperty(steps, async (steps) => {
    const { lcd, wire, rows, press, errors } = await openKeyed();
    const { state, level } = app(lcd);
    for (const { key, repeats, pauseMs } of steps) {
      wire.press(key);
      for (let count = 0; count < repeats; count++) wire.repeat(key);
      wire.release(key);
      await rows(pauseMs);
      assert.equal(wire.emulator.backlight, pauseMs < IDLE_MS);
      assert.ok(level.value % 5 === 0 && level.value >= 5 && level.value <= 250);
    }
    assert.match((await press(Array(steps.length + 2).fill("back").join(" ")))[0], /^Page/);
    assert.deepEqual([state.dialogs, wire.emulator.cursor.underline, errors], [0, false, []]);
  });
  await fc.assert(property, { seed: 19, numRuns: 25 });
});
