// Where native commands, refreshes, marquees, faults and closing meet.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import {
  adafruitUsbBackpack,
  GROVE_LCD_RGB,
  hd44780,
  LCD0821,
  LcdError,
  MOI_AL202C,
  MOP_AL242A,
  openDisplay,
  romByte,
  st7032,
} from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { menu } from "../../../ui/mod.ts";
import { HEART, MODELS, open, recordPulses, trimmed } from "../../support/displays.ts";
import { eventually, fails } from "../../support/helpers.ts";
import { runProgram } from "../../support/processes.ts";
import { intercepted, spyOnTimers, spyOnTraffic, track } from "../../support/spies.ts";

const TITLE = "The quick brown fox jumps over the lazy dog";
const HEART_ROWS = [0, 10, 31, 31, 31, 14, 4, 0];

/** Awaits `call` in a loop until a timer has fired. The count only ends a loop that starves it. */
async function loopUntilATimerFires(call) {
  let hasFired = false;
  setTimeout(() => hasFired = true, 1);
  for (let count = 0; count < 200_000 && !hasFired; count++) await call(count).catch(() => {});
  assert.ok(hasFired, String(call));
}

test("a loop of awaited calls lets timers run, whatever the call and the state", async () => {
  for (const state of ["connected", "reconnecting", "closed"]) {
    const { lcd, wire } = await open(MOI_AL202C);
    if (state === "reconnecting") wire.unplug();
    await lcd.show("x").catch(() => {});
    const closedLayer = lcd.layer();
    await closedLayer.close();
    if (state === "closed") await lcd.close();
    assert.equal(lcd.state, state);
    for (
      const call of [
        () => lcd.show("same"),
        (count) => lcd.show(count),
        () => lcd.at(9, 9),
        () => lcd.gpo(1, true),
        () => lcd.native.home(),
        () => lcd.refresh(),
        () => lcd.marquee(0, "fits"),
        () => lcd.layer().show("x").then(() => lcd.home()),
        () => lcd.layer().close(),
        () => closedLayer.close(),
        () => closedLayer.keys().next(),
        () => menu(lcd, [{ label: "Quit", action() {} }]).close(),
      ]
    ) await loopUntilATimerFires(call);
    await loopUntilATimerFires(() => lcd.close());
    await loopUntilATimerFires(() => lcd.layer().closed);
    await loopUntilATimerFires(() => menu(lcd, [{ label: "Quit", action() {} }]).closed);
  }
});

test("a display that is plugged back reconnects under a loop of awaited calls", async () => {
  const { lcd, wire } = await open(MOI_AL202C, {}, { timers: "real" });
  wire.unplug();
  await fails(lcd.show("gone"), "NO_ACK");
  wire.plug();
  let count = 0;
  while (lcd.state !== "connected" && count < 2_000_000) await lcd.show(count++).catch(() => {});
  await lcd.show("back");
  assert.equal(trimmed(wire)[0], "back");
  await lcd.close();
});

test("rows meant for CGRAM land there, whatever is sent in between", async () => {
  for (
    const between of [
      ({ wire }) => wire.advance(1500),
      ({ lcd }) => lcd.refresh(),
      ({ lcd }) => lcd.line(1, "drawn"),
      ({ lcd }) => lcd.show(["", "drawn"]),
      ({ lcd }) => lcd.layer({ row: 1 }).write("layer"),
    ]
  ) {
    const display = await open(MOP_AL242A, { refreshMs: 1000 });
    const { lcd, wire } = display;
    lcd.marquee(0, TITLE, { pauseMs: 0 });
    await lcd.native.setCgramAddress(8);
    await between(display);
    await lcd.native.writeData(HEART_ROWS.slice(0, 3));
    await between(display);
    const before = wire.lines();
    await lcd.native.writeData(HEART_ROWS.slice(3));
    assert.deepEqual(wire.lines(), before);
    assert.deepEqual([...await lcd.native.readCgram(8, 8)], HEART_ROWS);
  }
});

test("write, at, home and clear move the place of a native write, and line does not", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  for (
    const [call, rows] of [
      [() => lcd.line(0, "a"), ["a", "     N"]],
      [() => lcd.write("w"), ["wN", ""]],
      [() => lcd.at(0, 3), ["   N", ""]],
      [() => lcd.home(), ["N", ""]],
      [() => lcd.clear(), ["N", ""]],
    ]
  ) {
    await lcd.clear();
    await lcd.native.setCursor(1, 5);
    await call();
    await lcd.native.write("N");
    assert.deepEqual(trimmed(wire), rows, String(call));
  }
});

test("refreshes go on after the display was switched off and on again", async () => {
  const { lcd, wire } = await open(MOP_AL242A, { refreshMs: 1000 });
  await lcd.show("text");
  await lcd.native.displayControl({ display: false });
  await lcd.native.displayControl({ display: true });
  wire.powerCycle();
  await wire.advance(1100);
  assert.equal(trimmed(wire)[0], "text");
});

test("native modes hold until the program draws, whatever else is sent", async () => {
  for (
    const [profile, name, ...args] of [
      [MOP_AL242A, "displayControl", { display: false }],
      [MOP_AL242A, "entryMode", { direction: "left" }],
      [MOP_AL242A, "entryMode", { shift: true }],
      [MOP_AL242A, "shiftDisplay", "left"],
      [MOP_AL242A, "shiftDisplay", "right"],
      [MOP_AL242A, "functionSet", { lines: 1, font: "5x10" }],
      [MOI_AL202C, "autoScroll", true],
      [LCD0821, "autoScroll", true],
    ]
  ) {
    const wiring = profile === LCD0821 ? { wire: "i2c" } : {};
    const { lcd, wire, device } = await open(profile, { refreshMs: 1000 }, wiring);
    lcd.marquee(1, TITLE, { pauseMs: 0 });
    await lcd.line(0, "top");
    const own = { ...device.modes };
    await lcd.native[name](...args);
    const native = { ...device.modes };
    assert.notDeepEqual(native, own);
    for (
      const send of [
        () => lcd.backlight(false),
        () => lcd.cursor("block").at(0, 1),
        () => lcd.glyph("t", HEART),
        () => wire.advance(400),
        () => lcd.refresh(),
        () => (wire.powerCycle(), wire.advance(1100)),
        () => (wire.unplug(), wire.advance(400).then(() => wire.plug()).then(() => lcd.refresh())),
      ]
    ) {
      await send();
      const { wrap } = native;
      assert.deepEqual({ ...device.modes, wrap }, { ...native, wrap }, `${name} after ${send}`);
    }
    await lcd.line(0, "now");
    assert.deepEqual(device.modes, own);
    assert.equal(trimmed(wire)[0], "now");
    assert.ok(`${TITLE}   ${TITLE}`.includes(wire.lines()[1]));
  }
});

test("line wrap, which drawing does not depend on, outlasts drawing and a power dip", async () => {
  for (const [profile, on] of [[MOI_AL202C, false], [LCD0821, true]]) {
    const { lcd, wire, device } = await open(profile);
    await lcd.native.lineWrap(on);
    await lcd.show("drawn");
    wire.powerCycle();
    await lcd.refresh();
    assert.equal(device.modes.wrap, on);
  }
});

test("a marquee that an outage rejects moves afterwards, and can still be ended", async () => {
  const wire = memory({ timers: "manual" });
  const timers = spyOnTimers(wire);
  const lcd = await openDisplay(MOI_AL202C, wire);
  const controller = new AbortController();
  wire.unplug();
  await fails(lcd.marquee(0, TITLE, { signal: controller.signal }), "NO_ACK");
  await wire.advance(10_000);
  wire.plug();
  await lcd.refresh();
  assert.equal(wire.lines()[0], TITLE.slice(0, 20));
  await wire.advance(3000);
  assert.ok(TITLE.indexOf(wire.lines()[0]) > 0);
  controller.abort();
  assert.equal(timers.keepAlive(), false);
});

test("a marquee that is called again with the same text keeps moving", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  let last;
  for (let second = 0; second < 4; second++) {
    const next = lcd.marquee(0, TITLE);
    await last;
    last?.stop();
    last = next;
    await wire.advance(1000);
  }
  assert.equal(wire.lines()[0], TITLE.slice(10, 30));
  lcd.marquee(0, `${TITLE}!`);
  await last;
  await wire.advance(0);
  assert.equal(wire.lines()[0], TITLE.slice(0, 20));
});

test("a native write ends only the marquee whose row it draws on", async () => {
  for (
    const [profile, place, write] of [
      [MOI_AL202C, (row) => ["setCursor", row, 0], "write"],
      [MOP_AL242A, (row) => ["setDdramAddress", row * 0x40], "writeData"],
    ]
  ) {
    const { lcd, wire } = await open(profile);
    const marquee = track(lcd.marquee(0, TITLE, { pauseMs: 0 }));
    const writeOn = async (row, text) => {
      const [name, ...args] = place(row);
      await lcd.native[name](...args);
      await lcd.native[write](text);
      await wire.advance(310);
    };
    await writeOn(1, "n".repeat(lcd.cols));
    assert.deepEqual(wire.lines(), [TITLE.slice(1, 1 + lcd.cols), "n".repeat(lcd.cols)]);
    assert.equal(marquee.state, "pending");
    await writeOn(0, "NN");
    assert.deepEqual([marquee.state, wire.lines()[0]], [
      "resolved",
      `NN${TITLE.slice(3, 1 + lcd.cols)}`,
    ]);
  }
});

test("a signal that aborts while the transport opens rejects at once, and nothing is sent", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  await lcd.show("kept").then(() => lcd.close());
  const traffic = spyOnTraffic(device);
  const controller = new AbortController();
  let letItOpen;
  const transport = intercepted(wire, () =>
    new Promise((resolve) => {
      letItOpen = resolve;
      controller.abort("enough");
    }));
  const opening = openDisplay(MOI_AL202C, transport, { signal: controller.signal, retry: true });
  assert.equal((await fails(opening, "ABORTED")).cause, "enough");
  letItOpen();
  await eventually(() => transport.log, ["open", "close"]);
  assert.deepEqual([traffic(), trimmed(wire)[0]], [0, "kept"]);
});

test("a signal that aborts while the device starts up ends the set-up too", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  await lcd.show("kept").then(() => lcd.close());
  const controller = new AbortController();
  let wake;
  wire.clock.sleep = () =>
    new Promise((resolve) => {
      wake = resolve;
      controller.abort();
    });
  const transport = intercepted(wire, () => {});
  await fails(openDisplay(MOP_AL242A, transport, { signal: controller.signal }), "ABORTED");
  assert.deepEqual(transport.log, ["open", "close"]);
  wake();
  await wire.advance(100);
  assert.equal(trimmed(wire)[0], "kept");
});

test("close({ clear: true }) blanks the screen, however long ago the signal closed it", async () => {
  for (const profile of MODELS) {
    for (const pause of [0, 1, 2, 3, 5, 8, 13, 21, 34, 200]) {
      const controller = new AbortController();
      const { lcd, wire, device, errors } = await open(profile, { signal: controller.signal });
      await lcd.show("text").backlight(false).cursor("block");
      lcd.layer({ row: 1 }).show("layer");
      controller.abort();
      for (let count = 0; count < pause; count++) await null;
      await lcd.close({ clear: true });
      assert.deepEqual([trimmed(wire), lcd.state, errors], [["", ""], "closed", []]);
      assert.deepEqual([device.backlight, device.cursor.block], [false, false]);
      await (await openDisplay(profile, wire)).close();
    }
  }
});

test("once close() has resolved, a second close leaves the next program's text alone", async () => {
  const controller = new AbortController();
  const { lcd, wire, sent } = await open(MOI_AL202C, { signal: controller.signal });
  await lcd.show("text");
  controller.abort();
  await lcd.close();
  sent();
  await lcd.close({ clear: true });
  assert.deepEqual([sent(), trimmed(wire)[0]], ["", "text"]);
});

test("an onError that draws does not feed itself, and the process exits", async () => {
  const { status, stdout } = await runProgram(`
    const counts = [];
    const handlers = [
      (lcd) => void lcd.show("error"),
      (lcd) => void sleep(1).then(() => void lcd.show("error")),
      (lcd) => void lcd.at(9, 9),
      (lcd) => sleep(1).then(() => void lcd.at(9, 9)),
      (lcd) => void [lcd.at(9, 9), lcd.native.shiftDisplay("left")],
    ];
    for (const [index, handler] of handlers.entries()) {
      counts[index] = 0;
      const onError = () => (counts[index]++, handler(lcd));
      const lcd = await sdk.openDisplay(sdk.MOI_AL202C, memory(), { onError });
      if (index < 2) await lcd.close();
      lcd.at(5, 5);
      await sleep(5);
    }
    (await import("node:process")).default.on("exit", () => console.log(counts.join()));
  `);
  assert.deepEqual([status, stdout], [0, "1,1,4,4,15\n"]);
});

test("each new reason for which reopening fails is reported once, and calls get it", async () => {
  const wire = memory({ timers: "manual" });
  const errors = [];
  let reason;
  const transport = intercepted(wire, () => {
    if (reason) throw new LcdError(reason, `Refused with ${reason}`);
  });
  const lcd = await openDisplay(LCD0821, transport, { onError: ({ code }) => errors.push(code) });
  wire.unplug();
  for (
    const [next, code] of [
      ["NOT_FOUND", "DISCONNECTED"],
      ["PERMISSION", "PERMISSION"],
      ["BUSY", "BUSY"],
      ["PERMISSION", "PERMISSION"],
    ]
  ) {
    reason = next;
    await wire.advance(10_000);
    assert.ok(errors.includes(code), `${code} was not reported while the program was idle`);
    await fails(lcd.show("x"), code);
    lcd.show("not awaited");
  }
  await sleep(5);
  assert.deepEqual(errors, ["DISCONNECTED", "PERMISSION", "BUSY"]);
});

test("a chain fails only for its own reasons, or the wire's", async () => {
  for (
    const [lock, results] of [
      [{ settings: true }, ["resolved", "LOCKED", "resolved", "INVALID_ARGUMENT"]],
      [{ display: true }, ["LOCKED", "resolved", "resolved", "INVALID_ARGUMENT"]],
    ]
  ) {
    const { lcd, wire, device, errors } = await open(MOI_AL202C);
    await lcd.native.lock(lock);
    const calls = [lcd.show("good"), lcd.contrast(9), lcd.refresh(), lcd.at(9, 9)].map(track);
    await wire.advance(0);
    assert.deepEqual(calls.map(({ state }) => state), results);
    assert.deepEqual([trimmed(wire)[0] === "good", device.contrast === 9, errors], [
      !lock.display,
      !lock.settings,
      [],
    ]);
  }
});

test("a glyph reaches text that was spelt out before it was given", async () => {
  for (const text of ["100円", "100北", "100㎏"]) {
    const char = text.at(-1);
    for (const isAwaited of [true, false]) {
      const { lcd, wire } = await open(MOI_AL202C, {}, { glyphs: { [char]: HEART } });
      const drawn = lcd.line(0, `${text}!`, { align: "right" }).at(1, 0).write(text);
      if (isAwaited) await drawn;
      await lcd.glyph(char, HEART);
      assert.deepEqual(trimmed(wire), [`${text}!`.padStart(20), text]);
    }
  }
});

test("a glyph reaches a marquee, which goes on from where it is", async () => {
  const { lcd, wire } = await open(LCD0821, {}, { glyphs: { "北": HEART } });
  lcd.marquee(0, "abcd北efghijk", { pauseMs: 0 });
  await wire.advance(650);
  await lcd.glyph("北", HEART);
  assert.equal(wire.lines()[0], "cd北efghi");
  await wire.advance(300);
  assert.equal(wire.lines()[0], "d北efghij");
});

test("a marquee of a million U+FDFD runs in a heap of 256 MB", async () => {
  const { status, stdout, stderr } = await runProgram(
    `const wire = memory({ timers: "manual" });
     const lcd = await sdk.openDisplay(sdk.MOI_AL202C, wire);
     lcd.marquee(0, "\\uFDFD".repeat(1_000_000), { pauseMs: 0 });
     const seen = new Set();
     for (let step = 0; step < 3; step++) seen.add(await wire.advance(350).then(() => wire.lines()[0]));
     console.log(seen.size);`,
    { heapMb: 256 },
  );
  assert.deepEqual([status, stdout], [0, "3\n"], stderr);
});

test("a cell keeps a picture that a native command gave its slot, unless it moves or is a layer's", async () => {
  const { lcd, wire } = await open(LCD0821, {}, { glyphs: { "♡": HEART } });
  await lcd.line(0, "Ł");
  await lcd.layer({ col: 2, cols: 1, rows: 1 }).show("Ł");
  lcd.marquee(1, "_Ł34567890", { pauseMs: 0 });
  await lcd.native.defineCharacter(0, HEART);
  assert.deepEqual(trimmed(wire), ["♡ Ł", "_Ł345678"]);
  await wire.advance(310);
  assert.deepEqual(trimmed(wire), ["♡ Ł", "Ł3456789"]);
});

test("a romByte stays the SDK's to repaint when a native command fills its slot", async () => {
  const { lcd, wire, device } = await open(LCD0821);
  await lcd.show(`a${romByte(3)}`);
  await lcd.native.defineCharacter(3, HEART);
  wire.powerCycle();
  await lcd.refresh();
  assert.deepEqual(device.codes()[0].slice(0, 2), [0x61, 3]);
});

test("a slot that a native write put on the screen is not taken for another picture", async () => {
  const { lcd, wire } = await open(MOI_AL202C, {}, { glyphs: { "♡": HEART } });
  await lcd.native.defineCharacter(5, HEART);
  await lcd.native.write(romByte(5));
  await lcd.line(1, "ąćęłńśźż");
  assert.equal(trimmed(wire)[0], "♡");
  assert.equal(wire.lines()[1].replace(/[ -~]/g, "").length, 7);
});

test("a picture that the firmware has scrolled elsewhere keeps its slot", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.line(1, "Ł");
  await lcd.native.autoScroll(true);
  await lcd.native.setCursor(1, 5);
  await lcd.native.write("\n");
  await lcd.line(1, "ąćęłńśźż");
  assert.equal(trimmed(wire)[0], "Ł");
});

test("settings that native commands made come back after a power dip", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  await lcd.native.underlineCursor(true);
  await lcd.native.contrast(9);
  await lcd.native.backlightOff();
  wire.powerCycle();
  await lcd.refresh();
  const { cursor: { underline, block }, contrast, backlight } = device;
  assert.deepEqual([underline, block, contrast, backlight], [true, false, 9, false]);
});

test("a timed light that is replaced does not go out at its old time", async () => {
  const wire = memory({ timers: "manual" });
  const timers = spyOnTimers(wire);
  const lcd = await openDisplay(MOP_AL242A, wire);
  await lcd.backlight(true, { minutes: 1 });
  await lcd.backlight(true, { minutes: 3 });
  await lcd.show("x");
  assert.deepEqual(timers.pending().map(Math.round), [180_001]);
  await lcd.backlight(true);
  assert.deepEqual(timers.pending(), []);
});

test("without onError a repeated mistake is warned of once, and each new one", async () => {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    const { lcd } = await open(MOI_AL202C, { onError: undefined });
    for (const col of [20, 20, 21, 20]) lcd.at(0, col);
    await lcd.close();
  } finally {
    console.warn = warn;
  }
  const prefix = "orbital-lcd: INVALID_ARGUMENT: at: col must be a whole number from 0 to 19, not";
  assert.deepEqual(warnings, [`${prefix} 20`, `${prefix} 21`, `${prefix} 20`]);
});

test("an onError whose own calls fail hears of four rounds, and the console of the next", async () => {
  const { warn } = console;
  const [heard, warnings] = [[], []];
  console.warn = (text) => warnings.push(text);
  try {
    const onError = () => void display.lcd.at(0, 20 + heard.push(1));
    const display = await open(MOI_AL202C, { onError });
    display.lcd.at(0, 20);
    await eventually(() => warnings.map((text) => text.slice(-6)), ["not 24"]);
    display.lcd.at(0, 20);
    await eventually(() => [heard.length, warnings.length], [8, 2]);
  } finally {
    console.warn = warn;
  }
});

test("a failed action names itself, and a lock says how to lift it", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.native.lock({ display: true, settings: true });
  const rest = "cannot take effect while the module is locked; it will after native.unlock()";
  assert.equal((await fails(lcd.home(), "LOCKED")).message, `Drawing ${rest}`);
  assert.equal((await fails(lcd.contrast(1), "LOCKED")).message, `The setting ${rest}`);
  await lcd.native.unlock();
  wire.unplug();
  for (const what of ["may not have taken effect", "was not sent"]) {
    const { message, cause } = await fails(lcd.native.home(), "NO_ACK");
    assert.equal(message, `native.home ${what} and will not be repeated. ${cause.message}`);
  }
});

test("a close that clears ends the layers at once, and one that must reopen reports a failure", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.layer().show("layer").cursor("underline");
  await lcd.cursor("both").at(1, 1);
  await lcd.close({ clear: true });
  assert.deepEqual([trimmed(wire), lcd.snapshot().cursor], [["", ""], {
    row: 0,
    col: 0,
    underline: false,
    block: false,
  }]);

  const controller = new AbortController();
  const aborted = await open(MOI_AL202C, { signal: controller.signal });
  controller.abort();
  await aborted.wire.advance(0);
  aborted.wire.unplug();
  await aborted.lcd.close({ clear: true });
  await eventually(() => aborted.errors.map(({ code }) => code), ["NO_ACK"]);
});

test("of two controllers, the cursor is switched only when it moves to the other one", async () => {
  const { lcd, device } = await open(hd44780({ cols: 40, rows: 4 }), {}, { bits: 8 });
  await lcd.cursor("underline");
  const pulses = recordPulses(device);
  for (const [row, sent] of [[1, "C0"], [2, "80 0C 0E"], [3, "C0"], [0, "80 0C 0E"]]) {
    await lcd.at(row, 0);
    assert.deepEqual([pulses(), device.cursor.row, device.cursor.underline], [sent, row, true]);
  }
});

test("an HD44780 is cleared only where that is quicker than writing the blanks", async () => {
  for (const [count, clears] of [[20, false], [48, true]]) {
    const { lcd, device } = await open(MOP_AL242A, {}, { bits: 8 });
    await lcd.write("x".repeat(count));
    const pulses = recordPulses(device);
    await lcd.clear();
    assert.equal(pulses() === "01", clears);
  }
});

test("measure follows backspaces", async () => {
  const { lcd } = await open(MOP_AL242A);
  assert.deepEqual(["abc\bde", "\b\ba"].map((text) => lcd.measure(text)), [4, 1]);
});

test("clearing after an abort keeps the settings, and saves none of them again", async () => {
  const backpack = adafruitUsbBackpack({ cols: 16, rows: 2 });
  for (const profile of [GROVE_LCD_RGB, st7032({ cols: 16, rows: 2, volts: 3.3 }), backpack]) {
    const controller = new AbortController();
    const { lcd, wire, device } = await open(profile, { signal: controller.signal });
    await (lcd.can("color") ? lcd.color(40, 0, 0) : lcd.contrast(5)).show("text");
    const settings = () => structuredClone([device.color, device.contrast, device.eepromWrites]);
    const before = settings();
    controller.abort();
    await eventually(() => lcd.state, "closed");
    await lcd.close({ clear: true });
    assert.deepEqual([trimmed(wire), settings()], [["", ""], before]);
  }
});
