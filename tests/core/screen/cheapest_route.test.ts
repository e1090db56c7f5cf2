import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { defineProfile, LCD0821, MOI_AL202C, MOP_AL242A } from "../../../mod.ts";
import { forAll, MODELS, open, recordPulses, watchDevice } from "../../support/displays.ts";
import { padded } from "../../support/helpers.ts";

const WORKLOADS = JSON.parse(readFileSync("tests/support/workloads.json", "utf8"));
const LCDD_BYTES = { clock: 317, dashboard: 1350, marquee: 1434, menu: 1080, pages: 2430 };

test("each workload takes no more bytes than LCDd, and all together at most 0.78", async () => {
  let total = 0;
  for (const [name, limit] of Object.entries(LCDD_BYTES)) {
    const { lcd, wire } = await open(MOI_AL202C);
    const [first, ...frames] = WORKLOADS[name];
    await lcd.show(first);
    wire.clearBytes();
    for (const frame of frames) {
      await lcd.show(frame);
      assert.deepEqual(wire.lines(), padded(lcd, frame));
    }
    assert.ok(wire.bytes().length <= limit, `${name}: ${wire.bytes().length}`);
    total += wire.bytes().length;
  }
  assert.ok(total <= 0.78 * Object.values(LCDD_BYTES).reduce((a, b) => a + b), `${total}`);
});

test("an unchanged frame costs nothing", async () => {
  for (const profile of MODELS) {
    const { lcd, device } = await open(profile);
    await lcd.show(["Łódź 21°", "same"]);
    watchDevice(device, () => assert.fail("Something was sent"));
    await lcd.clear().write("Łódź 21°\nsame");
    assert.equal(lcd.state, "connected");
  }
});

test("it rewrites, jumps, goes home, steps left or clears, whichever is cheapest", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  for (
    const [rows, bytes] of [
      [["a b"], "61 20 62"],
      [["a c"], "FE 4C 63"],
      [["d c"], "FE 48 64"],
      [["d c       e"], "FE 47 0B 01 65"],
      [["f"], "FE 58 66"],
    ]
  ) {
    await lcd.show(rows);
    assert.equal(sent(), bytes);
  }
});

test("on an HD44780 a jump is one instruction, and a slow clear is avoided", async () => {
  const { lcd, device } = await open(MOP_AL242A, {}, { bits: 8 });
  const pulses = recordPulses(device);
  await lcd.show(["", "    ab"]);
  assert.equal(pulses(), "C4 d61 d62");
  await lcd.clear();
  assert.equal(pulses(), "C4 d20 d20");
});

/** Searches every sequence of commands that writes only wanted characters. */
function fewestBytes(cols, before, after) {
  const dirt = (screen) =>
    [...after].reduce((bits, char, at) => bits | (char !== screen[at]) << at, 0);
  const mayClear = [...after].every((char, at) => char === " " || char !== before[at]);
  const queue = [[[dirt(before), -1]]];
  const seen = new Set();
  for (let cost = 0;; cost++) {
    const reach = (bytes, dirty, cursor) => (queue[cost + bytes] ??= []).push([dirty, cursor]);
    for (const [dirty, cursor] of queue[cost] ?? []) {
      if (dirty === 0) return cost;
      if (seen.has(`${dirty} ${cursor}`)) continue;
      seen.add(`${dirty} ${cursor}`);
      if (cursor >= 0) reach(1, dirty & ~(1 << cursor), (cursor + 1) % cols ? cursor + 1 : -1);
      if (cursor % cols > 0) reach(2, dirty, cursor - 1);
      reach(2, dirty, 0);
      if (mayClear && cost === 0) reach(2, dirt(" ".repeat(after.length)), 0);
      for (let cell = 0; cell < after.length; cell++) reach(4, dirty, cell);
    }
  }
}

test("no sequence of commands is shorter than the planner's", () => {
  const profile = defineProfile({ ...LCD0821, cols: 7 });
  const screen = fc.string({
    unit: fc.constantFrom(" ", " ", " ", "a", "b"),
    minLength: 14,
    maxLength: 14,
  });
  return forAll([screen, screen], async (before, after) => {
    const { lcd, wire } = await open(profile);
    // Ending in the last column leaves the cursor unknown, as the search assumes.
    await lcd.write(`${before.slice(0, -1)}x`);
    await lcd.at(1, 6).write(before.at(-1));
    wire.clearBytes();
    await lcd.home().write(after);
    assert.equal(wire.bytes().length, fewestBytes(7, before, after));
  });
});
