// Portable calls, native calls, marquees, refreshes, faults, aborts and closing, in any order.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import { GROVE_LCD_RGB, hd44780, LCD0821, LK204_25, MOI_AL202C, MOP_AL242A } from "../../../mod.ts";
import { adafruitUsbBackpack, openDisplay, st7032 } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { forAll, HEART, open } from "../../support/displays.ts";
import { drawingCall } from "../../support/grid.ts";
import { InterleavingModel } from "../../support/interleaving_model.ts";
import { spyOnTimers, spyOnTraffic } from "../../support/spies.ts";

const TITLE = "The quick brown fox jumps over the lazy dog";
const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);
const DEVICES = [
  [MOI_AL202C, {}],
  [LCD0821, { wire: "serial" }],
  [LCD0821, { wire: "i2c" }],
  [MOP_AL242A, { bits: 4 }],
  [hd44780({ cols: 40, rows: 4 }), { bits: 8, busyFlag: true }],
  [LK204_25, { wire: "i2c" }],
  [GROVE_LCD_RGB, {}],
  [st7032({ cols: 16, rows: 2, volts: 3.3 }), {}],
  [adafruitUsbBackpack({ cols: 16, rows: 2, scrollSavedOff: true }), {}],
];

const SAVING = [["saveContrast", 9], ["writeCustomerData", new Array(16).fill(65)], [
  "setAddress",
  0x30,
]];
const isPanel = ({ protocol }) => protocol === "hd44780";
const step = (kind, ...rest) => fc.tuple(fc.constant(kind), ...rest);

/** A native call, and what it does to the model if it succeeds. */
function nativeCall(profile) {
  const { rows, cols, lineOffsets, controllers, capabilities } = profile;
  if (profile.protocol === "adafruit") {
    return fc.constantFrom([["home"], () => {}], [["clear"], (model) => model.nativeAnywhere()]);
  }
  const place = fc.tuple(fc.nat(rows - 1), fc.nat(cols - 1)).map(([row, col]) => [
    isPanel(profile)
      ? ["setDdramAddress", lineOffsets[row] + col, { controller: row * controllers / rows | 0 }]
      : ["setCursor", row, col],
    (model) => model.nativePlace = { row, col },
  ]);
  const modes = isPanel(profile)
    ? [["displayControl", { display: false }], ["shiftDisplay", "left"], ["entryMode", {
      direction: "left",
    }]]
    : [["autoScroll", true]];
  const harmless = isPanel(profile)
    ? [profile.interfaces.includes("parallel") ? ["readStatus"] : ["functionSet", {}]]
    : [["contrast", 5], ["output", 1, true]];
  if (capabilities.includes("eeprom")) harmless.push(...SAVING, ["readVersion"]);
  const text = fc.constant([
    [isPanel(profile) ? "writeData" : "write", "NN"],
    (model) => model.nativeText("NN"),
  ]);
  return fc.oneof(
    place,
    text,
    text,
    fc.constantFrom(...modes).map((call) => [call, (model) => model.hasNativeModes = true]),
    fc.constantFrom(...harmless).map((call) => [call, () => {}]),
  );
}

function anyStep(profile) {
  const refusal = fc.record({ after: fc.nat(30), count: fc.integer({ min: 1, max: 40 }) });
  const weighted = (weight, arbitrary) => ({ weight, arbitrary });
  return fc.oneof(
    weighted(12, step("portable", drawingCall(profile))),
    weighted(
      profile.capabilities.includes("backlight") ? 2 : 0,
      step("portable", fc.tuple(fc.constant("backlight"), fc.boolean())),
    ),
    weighted(12, step("native", nativeCall(profile))),
    weighted(3, step("marquee", fc.nat(profile.rows - 1))),
    weighted(3, step("fault", fc.tuple(fc.constant("refuse"), refusal))),
    weighted(3, step("fault", fc.constantFrom(["unplug"], ["plug"], ["powerCycle"]))),
    weighted(4, step("wait", fc.constantFrom(0, 60, 400, 1100))),
    weighted(6, step("yield", fc.nat(60))),
    weighted(4, step("heal")),
    weighted(1, step("end", fc.constantFrom("close", "clear", "abort"))),
  );
}

/** Runs steps against a display, and notes for each call what it does to the model. */
class Trial {
  calls = [];
  savesAsked = 0;
  isHealthy = true;
  isClosed = false;

  async open(profile, wiring) {
    this.wire = memory({ timers: "manual", ...wiring });
    this.timers = spyOnTimers(this.wire);
    this.controller = new AbortController();
    const options = { refreshMs: 1000, signal: this.controller.signal, onError() {} };
    this.lcd = await openDisplay(profile, this.wire, options);
    // Somebody listens, so that a keypad's polls are in the mix too.
    this.lcd.onKey(() => {});
    this.model = new InterleavingModel(profile);
  }

  note(promise, apply, mayLast = false) {
    const call = { results: [], apply, mayLast, wasLate: this.isClosed };
    this.calls.push(call);
    promise.then(() => call.results.push("resolved"), ({ code }) => call.results.push(code));
  }

  portable([name, ...args]) {
    this.note(this.lcd[name](...args), (model) => model.portable(name, args));
  }

  native([[name, ...args], apply]) {
    this.savesAsked += SAVING.some(([saving]) => saving === name);
    this.note(this.lcd.native[name](...args), (model, hasResolved) => {
      if (hasResolved) apply(model);
      else model.forgetNativeCells();
    });
  }

  marquee(row) {
    const apply = (model) => {
      model.marquee(row, TITLE);
      model.hasNativeModes = false;
    };
    this.note(this.lcd.marquee(row, TITLE, { pauseMs: 0 }), apply, true);
  }

  fault([name, options]) {
    this.wire[name](options);
    this.isHealthy = false;
  }

  wait(ms) {
    return this.wire.advance(ms);
  }

  async yield(count) {
    for (; count > 0; count--) await null;
  }

  /** Ends every fault, gives the display time to notice, and looks at the glass. */
  async heal() {
    await this.wire.advance(0);
    this.wire.clearFaults();
    this.wire.plug();
    if (!this.isHealthy) await this.wire.advance(3200);
    this.look();
    if (!this.isClosed) this.isHealthy = true;
  }

  end(how) {
    const clears = how === "clear" && !this.hasCalledClose;
    if (how === "abort") this.controller.abort();
    else {
      this.note(this.lcd.close({ clear: clears }), () => {});
      this.calls.at(-1).wasLate = false;
      this.hasCalledClose = true;
    }
    if (clears) {
      this.calls.push({
        results: ["resolved"],
        apply: (model) => model.portable("clear", []),
      });
    }
    this.isClosed = true;
  }

  look() {
    const { model, wire } = this;
    for (const { results, apply, mayLast, wasLate } of this.calls.splice(0)) {
      if (!mayLast || this.isClosed) assert.equal(results.length, 1);
      assert.match(
        results[0] ?? "resolved",
        wasLate ? /CLOSED/ : /resolved|NO_ACK|DISCONNECTED|TIMEOUT/,
      );
      if (this.isHealthy && !wasLate) assert.equal(results[0] ?? "resolved", "resolved");
      if (!wasLate) apply(model, results[0] === "resolved");
    }
    assert.ok(wire.emulator.eepromWrites <= this.savesAsked, "EEPROM was written unasked");
    if (!this.isHealthy) model.forgetNativeCells();
    if (this.isClosed && !this.isHealthy) return;
    assert.equal(this.lcd.state, this.isClosed ? "closed" : "connected");
    assert.deepEqual(wire.lines(), model.expected(wire.lines()));
    if (this.lcd.can("backlight")) assert.equal(wire.emulator.backlight, model.isLit);
  }
}

for (const [profile, wiring] of DEVICES) {
  test(`${profile.name} ${wiring.wire ?? ""}: any interleaving ends right`, () =>
    forAll([fc.array(anyStep(profile), { maxLength: 30, size: "max" })], async (steps) => {
      const trial = new Trial();
      await trial.open(profile, wiring);
      for (const [kind, argument] of [...steps, ["heal"], ["end", "close"], ["heal"]]) {
        const waiting = trial[kind](argument);
        if (waiting) await waiting;
      }
      const traffic = spyOnTraffic(trial.wire.emulator);
      assert.deepEqual(trial.timers.pending(), []);
      await trial.wire.advance(60_000);
      assert.equal(traffic(), 0);
    }, RUNS));
}

const PANEL_CALLS = [
  ...[["writeData", "ab"], ["writeData", [1, 2, 3]], ["writeData", "x".repeat(30)], ["home"], [
    "clear",
  ]],
  ...[["setCgramAddress", 5], ["setDdramAddress", 0x26], ["setDdramAddress", 0x41], [
    "readData",
    2,
  ]],
  ...[["entryMode", { direction: "left" }], ["entryMode", { shift: true }], ["entryMode", {}]],
  ...[["shiftCursor", "left"], ["shiftCursor", "right"], ["shiftDisplay", "right"]],
  ...[["displayControl", { display: false }], ["displayControl", { display: true, block: true }]],
  ...[["defineCharacter", 2, HEART], ["readCgram", 62, 3], ["functionSet", { lines: 2 }]],
];
const MODULE_CALLS = [
  ...[["write", "ab"], ["write", "1234567"], ["write", "c\r\nd"], ["write", "e\b"], [
    "write",
    "\ff",
  ]],
  ...[["setCursor", 0, 6], ["setCursor", 1, 7], ["home"], ["clear"], ["cursorBack"], [
    "cursorForward",
  ]],
  ...[true, false].flatMap((on) => [["autoScroll", on], ["lineWrap", on], ["blockCursor", on]]),
  ["defineCharacter", 2, HEART],
];

for (const [profile, wiring] of DEVICES.slice(0, 6)) {
  test(`${profile.name} ${wiring.wire ?? ""}: refreshes change nothing that native calls do`, () => {
    const call = fc.constantFrom(...isPanel(profile) ? PANEL_CALLS : MODULE_CALLS);
    const steps = fc.array(fc.tuple(call, fc.boolean()), { maxLength: 14, size: "max" });
    return forAll([steps], async (steps) => {
      const [quiet, busy] = [await open(profile, {}, wiring), await open(profile, {}, wiring)];
      for (const { lcd } of [quiet, busy]) await lcd.show(["ABCDEFGH", "IJKLMNOP"]);
      for (const [[name, ...args], refreshes] of steps) {
        if (refreshes) await busy.lcd.refresh();
        for (const { lcd } of [quiet, busy]) await lcd.native[name](...args);
        const look = ({ device }) => [device.codes(), device.modes];
        assert.deepEqual(look(busy), look(quiet));
      }
      if (!isPanel(profile)) return;
      const glyphs = ({ lcd }) => lcd.native.readCgram(0, 64);
      assert.deepEqual(await glyphs(busy), await glyphs(quiet));
    }, RUNS);
  });
}
