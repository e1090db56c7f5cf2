import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { MOI_AL202C, openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { open, trimmed } from "../../support/displays.ts";
import { eventually, fails } from "../../support/helpers.ts";

test("chains run un-awaited, each whole, in the order that they were begun", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  const first = lcd.at(0, 0);
  lcd.at(1, 0).write("second");
  first.write("first");
  await lcd.write("!");
  assert.deepEqual(trimmed(wire), ["first", "second!"]);
});

test("a bad argument anywhere rejects the chain, and nothing of it takes effect", async () => {
  const { lcd, wire, sent, errors } = await open(MOI_AL202C);
  await fails(lcd.at(1, 3).write("lost").gpo(1, true).at(9, 9).write("too"), "INVALID_ARGUMENT");
  assert.equal(sent(), "");
  await lcd.write("x");
  await lcd.close();
  assert.deepEqual(trimmed(wire), ["x", ""]);
  assert.deepEqual(errors, []);
});

test("drawing merges, while outputs keep their number and their place", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  lcd.line(0, "1");
  lcd.line(0, "2").gpo(1, true).gpo(1, true);
  lcd.line(0, "23");
  await lcd.gpo(1, false);
  assert.equal(sent(), "32 FE 57 01 FE 57 01 33 FE 56 01");
});

test("a failure that nobody awaits goes to onError", async () => {
  const { lcd, errors } = await open(MOI_AL202C);
  lcd.at(5, 0);
  await eventually(() => errors.map(({ code }) => code), ["INVALID_ARGUMENT"]);
});

test("without onError there is one warning for each fault", async () => {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    const { lcd, wire } = await open(MOI_AL202C, { onError: undefined });
    for (const fault of [1, 2]) {
      wire.unplug();
      for (let frame = 0; frame < 5; frame++) {
        lcd.line(0, `${fault} ${frame}`).gpo(1, true);
        await sleep(2);
      }
      wire.plug();
      await wire.advance(2000);
      await eventually(() => warnings.length, fault);
    }
  } finally {
    console.warn = warn;
  }
  assert.match(warnings[0], /NO_ACK/);
});

test("close finishes what is queued, is idempotent, and later calls get CLOSED", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  lcd.write("bye");
  await Promise.all([lcd.close(), lcd.close()]);
  assert.deepEqual([lcd.state, ...trimmed(wire)], ["closed", "bye", ""]);
  await fails(lcd.write("x"), "CLOSED");
  await fails(lcd.native.clear(), "CLOSED");
});

test("close({ clear: true }) blanks the screen", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  await lcd.write("bye").cursor("block");
  await lcd.close({ clear: true });
  assert.deepEqual([device.cursor.block, ...trimmed(wire)], [false, "", ""]);
});

test("a signal cancels the opening, or closes the open display", async () => {
  await fails(openDisplay(MOI_AL202C, memory(), { signal: AbortSignal.abort() }), "ABORTED");
  const controller = new AbortController();
  const { lcd } = await open(MOI_AL202C, { signal: controller.signal });
  controller.abort();
  await eventually(() => lcd.state, "closed");
});

test("100,000 un-awaited updates end on the last frame, in under 300 bytes", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  for (let count = 1; count <= 100_000; count++) lcd.show([`count ${count}`, `${-count}`]);
  await lcd.close();
  assert.deepEqual(trimmed(wire), ["count 100000", "-100000"]);
  assert.ok(wire.bytes().length < 300);
});

test("a call takes 1,000,000 characters, and no more", async () => {
  const { lcd, wire } = await open(MOI_AL202C, { overflow: "scroll" });
  await lcd.write(`${"é".repeat(999_997)}end`);
  assert.equal(wire.lines()[1], `${"é".repeat(17)}end`);
  await fails(lcd.write("x".repeat(1_000_001)), "LIMIT", /1,000,000/);
  await fails(lcd.show(["x".repeat(600_000), "x".repeat(600_000)]), "LIMIT");
});

test("10,000 outputs may wait, and no more", async () => {
  const { lcd, wire, errors } = await open(MOI_AL202C);
  for (let count = 0; count < 10_000; count++) lcd.gpo(1, count % 2 === 0);
  await fails(lcd.gpo(2, true), "LIMIT", /10,000/);
  await lcd.close();
  assert.deepEqual([wire.bytes().length, errors], [30_000, []]);
});
