// Opening, reconnecting and closing, and what keeps a process alive.
import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { defineProfile, LCD0821, LcdError, MOI_AL202C, MOP_AL242A } from "../../../mod.ts";
import { openDisplay, romByte, scroll } from "../../../mod.ts";
import { emulator, memory } from "../../../transports/memory.ts";
import { serial } from "../../../transports/serial.ts";
import { HEART, MODELS, open, trimmed, watchDevice } from "../../support/displays.ts";
import { eventually, fails } from "../../support/helpers.ts";
import { runProgram } from "../../support/processes.ts";
import { intercepted, spyOnTimers, track } from "../../support/spies.ts";

const TITLE = "The quick brown fox jumps over the lazy dog";

/** A display that is gone, and whose next reopening waits until `proceed()` is called. */
async function reconnectingSlowly() {
  const wire = memory({ timers: "manual" });
  const gate = {};
  const transport = intercepted(
    wire,
    (opens) => opens === 1 && new Promise((resolve) => gate.proceed = resolve),
  );
  const lcd = await openDisplay(MOI_AL202C, transport, { onError() {} });
  wire.unplug();
  await fails(lcd.show("wanted"), "NO_ACK");
  wire.plug();
  await wire.advance(50);
  return { lcd, wire, transport, proceed: gate.proceed };
}

test("close waits for a reconnect that is under way, and releases its link", async () => {
  const { lcd, wire, transport, proceed } = await reconnectingSlowly();
  const closing = track(lcd.close());
  await wire.advance(1000);
  assert.equal(closing.state, "pending");
  proceed();
  await lcd.close();
  assert.deepEqual([transport.log, lcd.state], [["open", "close", "open", "close"], "closed"]);
});

test("a close that clears during a reconnect leaves the screen blank", async () => {
  const { lcd, wire, proceed } = await reconnectingSlowly();
  let closing;
  watchDevice(wire.emulator, ([byte]) => {
    if (byte === 0x77) closing ??= lcd.close({ clear: true });
  });
  proceed();
  await wire.advance(0);
  await closing;
  assert.deepEqual([lcd.state, trimmed(wire)], ["closed", ["", ""]]);
});

test("what is drawn while the screen is being restored shows afterwards", async () => {
  const { lcd, wire, proceed } = await reconnectingSlowly();
  let drawn;
  watchDevice(wire.emulator, ([byte]) => {
    if (byte === 0x77) drawn ??= track(lcd.line(1, "meanwhile"));
  });
  proceed();
  await wire.advance(0);
  assert.deepEqual([drawn.state, trimmed(wire)], ["NO_ACK", ["wanted", "meanwhile"]]);
});

test("refresh() tries to reconnect at once", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  wire.unplug();
  await fails(lcd.show("wanted"), "NO_ACK");
  await fails(lcd.refresh(), "NO_ACK");
  wire.plug();
  await lcd.refresh();
  assert.deepEqual([lcd.state, trimmed(wire)[0]], ["connected", "wanted"]);
});

test("refresh() tries again after a try that began before the display was back", async () => {
  const wire = memory({ timers: "manual" });
  let fail;
  let tries = 0;
  const transport = intercepted(wire, () => {
    if (++tries === 2) return new Promise((_, reject) => fail = reject);
  });
  const lcd = await openDisplay(MOI_AL202C, transport, { onError() {} });
  wire.unplug();
  await fails(lcd.show("wanted"), "NO_ACK");
  await wire.advance(50);
  wire.plug();
  const refreshed = track(lcd.refresh());
  await wire.advance(0);
  fail(new Error("not yet"));
  await wire.advance(0);
  assert.deepEqual([refreshed.state, tries], ["resolved", 3]);
});

test("reconnecting backs off from 50 ms to 2 s, and starts afresh at the next fault", async () => {
  const wire = memory({ timers: "manual" });
  const timers = spyOnTimers(wire);
  const lcd = await openDisplay(MOI_AL202C, wire);
  for (const text of ["one", "two"]) {
    wire.unplug();
    await fails(lcd.show(text), "NO_ACK");
    for (const ms of [50, 100, 200, 400, 800, 1600, 2000, 2000]) {
      assert.deepEqual([timers.pending(), timers.keepAlive()], [[ms], false]);
      await wire.advance(ms);
    }
    wire.plug();
    await lcd.refresh();
    assert.deepEqual(timers.pending(), []);
  }
});

test("a refusal is repaired on the same link within three tries, and not after them", async () => {
  for (const [refusedBytes, log] of [[3, ["open"]], [4, ["open", "close"]]]) {
    const wire = memory({ timers: "manual" });
    const transport = intercepted(wire, () => {});
    const lcd = await openDisplay(MOI_AL202C, transport);
    wire.refuse({ count: 6 * refusedBytes });
    await lcd.show("x").catch(() => {});
    assert.deepEqual(transport.log, log);
  }
});

test("a moved address is followed after a reconnect", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.native.setAddress(0x31);
  wire.unplug();
  await fails(lcd.show("moved"), "NO_ACK");
  wire.plug();
  await lcd.refresh();
  assert.equal(trimmed(wire)[0], "moved");
  await lcd.close();
  // The transport itself still opens at the old address, so the driver did the following.
  await fails(openDisplay(MOI_AL202C, wire), "NO_ACK", /0x28/);
});

test("retry: an absent display is no error, and the wanted screen appears with it", async () => {
  for (const profile of MODELS) {
    const wire = memory({ timers: "manual" });
    const timers = spyOnTimers(wire);
    const [errors, states] = [[], []];
    wire.unplug();
    await assert.rejects(openDisplay(profile, wire));
    assert.deepEqual(timers.pending(), []);
    const lcd = await openDisplay(profile, wire, { retry: true, onError: (e) => errors.push(e) });
    lcd.onStateChange((state) => states.push(state));
    await assert.rejects(lcd.show("early").backlight(false), { code: /NO_ACK|DISCONNECTED/ });
    await wire.advance(10_000);
    assert.deepEqual([lcd.state, timers.keepAlive(), errors], ["reconnecting", true, []]);
    wire.plug();
    await wire.advance(2100);
    assert.deepEqual([states, trimmed(wire), wire.emulator.backlight, timers.keepAlive()], [
      ["connected"],
      ["early", ""],
      false,
      false,
    ]);
  }
});

test("retry waits only for a display that is absent", async () => {
  const failing = (code) => ({ open: () => Promise.reject(new LcdError(code, "No")) });
  for (const code of ["INVALID_ARGUMENT", "UNSUPPORTED", "PERMISSION", "BUSY"]) {
    await fails(openDisplay(MOI_AL202C, failing(code), { retry: true }), code);
  }
  for (const code of ["NOT_FOUND", "NO_ACK", "DISCONNECTED", "TIMEOUT"]) {
    const lcd = await openDisplay(MOP_AL242A, failing(code), { retry: true });
    await fails(lcd.native.readStatus(), code);
    await lcd.close();
    assert.equal(lcd.state, "closed");
  }
});

test("backlight: false never lights the light, and the transport is told", async () => {
  for (const profile of MODELS) {
    const { lcd, wire, device } = await open(profile);
    await lcd.backlight(false).then(() => lcd.close());
    let wasLit = false;
    watchDevice(device, () => wasLit ||= device.backlight);
    const told = [];
    const transport = intercepted(wire, (_, { backlight }) => told.push(backlight));
    const again = await openDisplay(profile, transport, { backlight: false });
    await again.show("dark").refresh();
    assert.equal(wasLit, false);
    await again.backlight(true);
    assert.equal(device.backlight, true);
    wire.unplug();
    await assert.rejects(again.show("gone"));
    await assert.rejects(again.refresh());
    assert.deepEqual(told, [false, true]);
  }
});

test("a Matrix Orbital profile's powerUpUs is waited out on each new link, and only then", async () => {
  const profile = defineProfile({ ...LCD0821, timing: { powerUpUs: 900_000 } });
  const wire = memory({ timers: "manual" });
  const lcd = await openDisplay(profile, wire);
  const timeOf = async (work) => -wire.clock.now() + await work().then(() => wire.clock.now());
  assert.ok(wire.clock.now() >= 900);
  assert.ok(await timeOf(() => lcd.refresh()) < 100);
  wire.unplug();
  await assert.rejects(lcd.show("x"));
  wire.plug();
  assert.ok(await timeOf(() => lcd.refresh()) >= 900);
});

test("glyphs: false writes no slot, so that another program's pictures stay", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  await lcd.show(["ąćęłńśźż"]).then(() => lcd.close());
  await (await openDisplay(MOP_AL242A, wire, { clear: false, glyphs: false })).line(1, "Řeka");
  assert.deepEqual(trimmed(wire), ["ąćęłńśźż", "Reka"]);
});

test("a wrong option is named, before the transport is opened", async () => {
  const never = { open: () => assert.fail("It was opened") };
  for (
    const options of [
      ...["clear", "backlight", "retry", "glyphs", "overflow", "charset", "onError", "signal"]
        .map((name) => ({ [name]: "yes" })),
      ...[{ refreshMs: 0 }, { language: "d e" }, { inputs: {} }, { inputs: [null] }, { colour: 1 }],
    ]
  ) {
    const name = new RegExp(`openDisplay: .*${Object.keys(options)}`);
    await fails(openDisplay(MOI_AL202C, never, options), "INVALID_ARGUMENT", name);
  }
  const { lcd } = await open(MOI_AL202C);
  await fails(lcd.close({ clear: 1 }), "INVALID_ARGUMENT", /close: clear/);
  assert.equal(lcd.state, "connected");
});

test("exactly what the program started keeps the process alive, until it is closed", async () => {
  for (
    const [start, keepsAlive] of [
      [(lcd) => lcd.backlight(true, { minutes: 1 }), false],
      [(lcd) => lcd.onChange(() => {}), false],
      [(lcd) => lcd.marquee(0, "fits"), false],
      [(lcd) => lcd.layer().show("x"), false],
      [(lcd) => lcd.marquee(0, TITLE), true],
      [(lcd) => lcd.line(0, scroll(TITLE)), true],
      [(lcd) => lcd.layer({ ms: 5000 }).show("x"), true],
      [(lcd) => lcd.onKey(() => {}), true],
      [(lcd) => lcd.keys(), true],
      [(lcd) => lcd.every(5000, () => {}), true],
      [(lcd) => lcd.after(5000, () => {}), true],
    ]
  ) {
    for (const end of ["close", "abort"]) {
      const wire = memory({ timers: "manual" });
      const timers = spyOnTimers(wire);
      const controller = new AbortController();
      const lcd = await openDisplay(LCD0821, wire, { refreshMs: 1000, signal: controller.signal });
      start(lcd);
      await wire.advance(1500);
      assert.equal(timers.keepAlive(), keepsAlive, String(start));
      if (end === "close") await lcd.close();
      else controller.abort();
      assert.deepEqual(timers.pending(), []);
      assert.deepEqual(getEventListeners(controller.signal, "abort"), []);
    }
  }
});

test("a marquee holds a real process until it ends, and nothing else does", async () => {
  const { status, stdout } = await runProgram(`
    const lcd = await sdk.openDisplay(sdk.LCD0821, memory(), { refreshMs: 5 });
    lcd.marquee(0, "0123456789", { stepMs: 2, pauseMs: 0, loops: 2 }).then(() => console.log("ended"));
  `);
  assert.deepEqual([status, stdout], [0, "ended\n"]);
});

test("an onError that throws or rejects is warned of, and the display goes on", async () => {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    for (const onError of [() => Promise.reject(new Error("later")), () => assert.fail("now")]) {
      const { lcd, wire } = await open(MOI_AL202C, { onError });
      lcd.at(9, 9);
      await lcd.show("alive");
      assert.equal(trimmed(wire)[0], "alive");
      await lcd.close();
    }
    await eventually(() => warnings.length, 2);
  } finally {
    console.warn = warn;
  }
  assert.deepEqual(warnings.map((text) => text.split(": ").slice(1)), [
    ["onError threw", "later"],
    ["onError threw", "now"],
  ]);
});

test("an inverted start-up output is saved inverted", async () => {
  const profile = defineProfile({ ...MOI_AL202C, quirks: { invertOutputs: true } });
  const { lcd, sent, device } = await open(profile);
  await lcd.native.saveStartupOutput(2, true);
  await lcd.native.saveStartupOutput(3, false);
  assert.equal(sent(), "FE C3 02 00 FE C3 03 01");
  device.powerCycle();
  assert.deepEqual(device.outputs, [false, true, false]);
});

test("a call on a serial port resolves only once its bytes have had time to leave", async () => {
  const device = emulator(LCD0821);
  const writes = [];
  const write = (bytes) => {
    writes.push({ at: performance.now(), length: bytes.length });
    device.feed(bytes);
  };
  const backend = { open: () => ({ write, close() {} }) };
  const lcd = await openDisplay(LCD0821, serial({ path: "port", baudRate: 2400, backend }));
  await lcd.show(["12345678", "abcdefgh"]);
  const { at, length } = writes.at(-1);
  assert.ok(performance.now() - at >= length * 10 * 1000 / 2400 - 1);
  await lcd.close();
});

test("slots that a native command filled are the last that the SDK takes", async () => {
  const { lcd, wire } = await open(MOI_AL202C, {}, { glyphs: { "♡": HEART } });
  await lcd.native.defineCharacter(0, HEART);
  await lcd.show(["ąćęłńśź"]);
  await lcd.show(["ĄĆĘŁŃŚŹ"]).refresh();
  await lcd.line(1, romByte(0));
  assert.deepEqual(trimmed(wire), ["ĄĆĘŁŃŚŹ", "♡"]);
});

test("a call that is awaited later in the same turn is not reported", async () => {
  const { lcd, errors } = await open(MOI_AL202C);
  const bad = lcd.at(9, 9);
  await lcd.show("x");
  await fails(bad, "INVALID_ARGUMENT");
  await sleep(5);
  assert.deepEqual(errors, []);
});

test("one call in a long burst that nobody awaits is enough for a fault to be reported", async () => {
  for (const unawaited of [-1, 0, 5999]) {
    const { lcd, wire, errors } = await open(MOI_AL202C);
    wire.unplug();
    for (let count = 0; count < 6000; count++) {
      const call = lcd.line(0, count);
      if (count !== unawaited) call.catch(() => {});
    }
    await lcd.close();
    await sleep(1);
    assert.equal(errors.length, unawaited < 0 ? 0 : 1);
  }
});

test("a chain settles only after all of it, with its first failure", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.native.lock({ settings: true });
  await fails(lcd.gpo(1, true).line(0, "after the output"), "LOCKED", /level 0x10/);
  assert.equal(trimmed(wire)[0], "after the output");
});

test("a call on a chain that was already queued begins a new chain", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  const chain = lcd.write("a");
  await chain;
  await fails(chain.write("b").at(9, 9), "INVALID_ARGUMENT");
  await chain.write("c").finally(() => {});
  assert.equal(trimmed(wire)[0], "ac");
});

test("the limit on waiting work counts outputs, and not the drawing between them", async () => {
  const { lcd, errors } = await open(MOI_AL202C, {}, { record: false });
  let chain = lcd.home();
  for (let count = 0; count < 10_001; count++) chain = chain.home();
  await chain.gpo(1, true);
  assert.deepEqual(errors, []);
});

test("a port is checked once a second, and not while other work is under way", async () => {
  const wire = memory({ timers: "manual" });
  let [checks, finishWrite] = [0, undefined];
  const link = { kind: "bytes", write() {}, check: () => void checks++, close() {} };
  const write = (bytes) =>
    bytes[0] === 0x78 ? new Promise((done) => finishWrite = done) : undefined;
  const lcd = await openDisplay(LCD0821, { clock: wire.clock, open: () => ({ ...link, write }) });
  await wire.advance(3500);
  lcd.write("x");
  await wire.advance(3000);
  finishWrite();
  await wire.advance(0);
  assert.equal(checks, 3);
  await wire.advance(1000);
  assert.equal(checks, 4);
});
