import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { defineProfile, hd44780, LCD0821, MOI_AL202C, MOP_AL242A, romByte } from "../../mod.ts";
import { forAll, HEART, MODELS, open, trimmed } from "../support/displays.ts";
import { drawingCall, drawOnBoth, Grid } from "../support/grid.ts";
import { fails } from "../support/helpers.ts";

const BOTH = (name) => [[name, true], [name, false]];
const MODULE_CALLS = [
  ...["autoScroll", "lineWrap", "underlineCursor", "blockCursor"].flatMap(BOTH),
  ...[["write", "native text\n"], ["write", "n"], ["clear"], ["home"], ["setCursor", 1, 7]],
  ...[["cursorBack"], ["cursorForward"], ["defineCharacter", 0, HEART], ["initHorizontalBar"]],
  ...[["horizontalBar", 0, 1, 12], ["initVerticalBar", "wide"], ["verticalBar", 2, 11]],
  ...[["backlightOff"], ["contrast", 9], ["output", 1, true], ["readModuleType"]],
];
const MOI_CALLS = [
  ...[...MODULE_CALLS, ...BOTH("remember"), ["loadBank", 1], ["initMediumDigits"]],
  ...[["mediumDigit", 0, 3, 8], ["saveStartupScreen", "hello"], ["setAddress", 0x30]],
  ...[["saveCharacter", 1, 2, HEART], ["lock", { address: false }], ["unlock"], ["readVersion"]],
];
const PANEL_CALLS = [
  ...[["clear"], ["home"], ["entryMode", { direction: "left", shift: true }], ["readStatus"]],
  ...[["displayControl", { display: false }], ["displayControl", { block: true }]],
  ...[["shiftCursor", "left"], ["shiftDisplay", "right"], ["functionSet", { lines: 1 }]],
  ...[["setCgramAddress", 3], ["setDdramAddress", 0x45], ["writeData", "native"]],
  ...[["defineCharacter", 1, HEART], ["readDdram", 0, 3], ["readCgram", 0, 3]],
];

for (const profile of [...MODELS, hd44780({ cols: 40, rows: 4 })]) {
  test(`${profile.name}: portable drawing is right after any native commands`, () => {
    const calls = profile.protocol === "hd44780"
      ? PANEL_CALLS
      : profile === LCD0821
      ? MODULE_CALLS
      : MOI_CALLS;
    const round = fc.tuple(
      fc.array(fc.constantFrom(...calls), { maxLength: 4 }),
      fc.array(drawingCall(profile), { maxLength: 3 }),
      fc.nat(profile.rows - 1),
    );
    return forAll([fc.array(round, { minLength: 1 })], async (rounds) => {
      const { lcd, wire, device } = await open(profile);
      const grid = new Grid(profile);
      for (const [natives, drawing, row] of rounds) {
        for (const [name, ...args] of natives) await lcd.native[name](...args);
        const { eepromWrites } = device;
        await drawOnBoth(lcd, grid, [["line", row, "aZ09"]]);
        assert.equal(wire.lines()[row], grid.lines()[row]);
        await drawOnBoth(lcd, grid, [["show", ["Łä€ 0", "█ b"]], ...drawing]);
        assert.deepEqual(wire.lines(), grid.lines());
        assert.equal(device.eepromWrites, eepromWrites);
      }
    });
  });
}

test("no portable call writes EEPROM, even with remember on", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  for (
    const call of [
      () => lcd.cursor("both"),
      () => lcd.backlight(false),
      () => lcd.backlight(true, { minutes: 1 }).then(() => wire.advance(61_000)),
      () => lcd.contrast(1),
      () => lcd.brightness(2),
      () => lcd.gpo(1, true),
      () => lcd.glyph("h", HEART).show(["hä"]),
      () => lcd.refresh(),
      () => lcd.close({ clear: true }),
    ]
  ) {
    await lcd.native.remember(true);
    await call();
    assert.equal(device.eepromWrites, 0, String(call));
  }
});

test("what native commands save survives a power cycle", async () => {
  const { lcd, device } = await open(MOI_AL202C, {}, { glyphs: { "♡": HEART } });
  await lcd.native.remember(true);
  await lcd.contrast(5);
  await lcd.native.contrast(77);
  await lcd.native.saveBrightness(33);
  await lcd.native.saveStartupOutput(2, true);
  await lcd.native.saveStartupCharacter(1, HEART);
  await lcd.native.saveStartupScreen([`Hi ${romByte(1)}`, "there"]);
  await lcd.native.writeCustomerData(new Uint8Array(16).fill(7));
  device.powerCycle();
  assert.deepEqual(
    [device.contrast, device.brightness, device.outputs, trimmed(device), device.eepromWrites],
    [77, 33, [false, true, false], ["Hi ♡", "there"], 6],
  );
  assert.deepEqual([...await lcd.native.readCustomerData()], new Array(16).fill(7));
  assert.deepEqual(device.violations, []);
});

test("what a native command drew stays while the SDK draws beside it", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.native.initHorizontalBar();
  await lcd.native.horizontalBar(0, 0, 12);
  await lcd.line(1, "text").refresh();
  assert.deepEqual(trimmed(wire), ["██▍", "text"]);
});

test("the display follows a new address, across a reconnect too", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  await lcd.native.setAddress(0x31);
  wire.unplug();
  await fails(lcd.write("moved"), "NO_ACK", /0x31/);
  wire.plug();
  await wire.advance(2000);
  assert.deepEqual([device.address, trimmed(wire)[0]], [0x31, "moved"]);
});

test("locking commands needs confirming, and unlocking shows what was drawn meanwhile", async () => {
  const { lcd, wire, device, sent } = await open(MOI_AL202C);
  await fails(lcd.native.lock({ commands: true }), "INVALID_ARGUMENT", /confirm: true/);
  assert.equal(sent(), "");
  await lcd.native.lock({ commands: true, confirm: true });
  await fails(lcd.write("later"), "LOCKED");
  await fails(lcd.gpo(1, true), "LOCKED");
  await lcd.native.unlock();
  assert.deepEqual([trimmed(wire)[0], device.outputs[0]], ["later", false]);
});

test("a value out of range is refused before anything is sent", async () => {
  const moi = await open(MOI_AL202C);
  const panel = await open(MOP_AL242A);
  for (
    const [{ lcd }, name, ...args] of [
      [moi, "setCursor", 0, 20],
      [moi, "defineCharacter", 8, HEART],
      [moi, "loadBank", 4],
      [moi, "mediumDigit", 1, 0, 0],
      [moi, "mediumDigit", 0, 0, 10],
      [moi, "horizontalBar", 0, 19, 6],
      [moi, "verticalBar", 0, 17],
      [moi, "backlightOn", 91],
      [moi, "output", 4, true],
      [moi, "writeCustomerData", [1, 2]],
      [moi, "setAddress", 0x80],
      [panel, "setDdramAddress", 0x30],
      [panel, "setCgramAddress", 64],
      [panel, "functionSet", { lines: 2, font: "5x10" }],
      [panel, "writeData", [256]],
    ]
  ) await fails(lcd.native[name](...args), "INVALID_ARGUMENT", new RegExp(name));
  assert.equal(moi.sent(), "");
});

test("a late reply is never taken for the next query's", async () => {
  for (const delayMs of [510, 700, 1100, 1600, 2400]) {
    const { lcd, wire } = await open(MOI_AL202C);
    wire.delayReplies(delayMs);
    await fails(lcd.native.readModuleType(), "TIMEOUT");
    wire.delayReplies(0);
    const answers = [];
    for (let ask = 0; ask < 4; ask++) {
      answers.push(await lcd.native.readVersion().catch(({ code }) => code));
    }
    assert.deepEqual(answers.filter((answer) => answer !== 0x10 && answer !== "TIMEOUT"), []);
    assert.equal(answers.at(-1), 0x10);
  }
});

test("an HD44780's status and memories are read back", async () => {
  for (const bits of [4, 8]) {
    const { lcd, device } = await open(MOP_AL242A, {}, { bits });
    await lcd.glyph("h", HEART).at(1, 2).write("OKh");
    assert.deepEqual(await lcd.native.readStatus(), { busy: false, address: 0x45 });
    assert.deepEqual([...await lcd.native.readDdram(0x42, 3)], [0x4f, 0x4b, 0]);
    assert.deepEqual([...await lcd.native.readCgram(0, 8)], [0, 10, 31, 31, 31, 14, 4, 0]);
    assert.deepEqual(device.violations, []);
  }
});

test("the busy flag paces a chip too slow for fixed waits, and has a time-out", async () => {
  const { lcd, wire, device } = await open(MOP_AL242A, {}, { busyFlag: true });
  wire.slow(8);
  await lcd.write("patient");
  assert.deepEqual([trimmed(wire)[0], device.violations], ["patient", []]);
  wire.slow(10_000);
  await fails(lcd.write("!"), "TIMEOUT", /busy flag/);
});

test("each doubtful ruling is a field of the profile", async () => {
  const quirks = {
    invertOutputs: true,
    backlightTimer: "after",
    mediumDigitCols: 3,
    startupScreenBytes: 4,
  };
  const { lcd, sent } = await open(
    defineProfile({ ...MOI_AL202C, quirks, limits: { banks: 5, backlightMinutes: 200 } }),
  );
  await lcd.gpo(1, true).backlight(true, { minutes: 200 });
  await lcd.native.loadBank(4);
  await lcd.native.saveStartupScreen("ab");
  assert.equal(sent(), "FE 56 01 FE 42 00 FE C0 04 FE 40 61 62 20 20");
  await fails(lcd.native.mediumDigit(0, 18, 1), "INVALID_ARGUMENT", /0 to 17/);
});
