// The backpack's slow start, small buffer and fixed row starts: first on the emulator, then the driver.
import assert from "node:assert/strict";
import { test } from "node:test";
import { adafruitUsbBackpack, openDisplay } from "../../../mod.ts";
import { emulator, memory } from "../../../transports/memory.ts";
import { varied } from "../../support/devices.ts";
import { open, trimmed } from "../../support/displays.ts";
import { bytesOf, fails, hexOf } from "../../support/helpers.ts";

const LARGE = adafruitUsbBackpack({ cols: 20, rows: 4 });
const codesOf = (text) => [...new TextEncoder().encode(text)];

/** An emulator that has just got power, on a clock that only `at` moves. */
function justPowered(profile) {
  let us = 0;
  const device = emulator(profile, { nowUs: () => us });
  return { device, at: (seconds) => (us = seconds * 1e6, device) };
}

test("while it starts, the emulator keeps the first 63 bytes and obeys them afterwards", () => {
  const { at } = justPowered(LARGE);
  at(0.2).feed(codesOf("lost"));
  at(1.3).feed(bytesOf("FE 43 ".repeat(40)));
  at(2).feed(codesOf("93%"));
  assert.deepEqual([trimmed(at(2))[0], at(2).eepromWrites], ["%", 1]);

  const early = justPowered(LARGE);
  early.at(0.4).feed(codesOf("kept"));
  assert.deepEqual([trimmed(early.at(1.7))[0], trimmed(early.at(1.8))[0]], ["", "kept"]);
});

test("the emulator shows its start-up screen only while it starts, and loads no bank", () => {
  const { at } = justPowered(adafruitUsbBackpack({ cols: 2, rows: 1 }));
  at(2).feed(bytesOf("FE 40 68 69 FE C1 00 00" + " 1F".repeat(8)));
  at(3).powerCycle();
  assert.deepEqual([at(4).lines(), at(5).lines()], [["hi"], ["  "]]);
  at(5).feed([0]);
  assert.deepEqual(at(5).bitmap(0, 0), new Array(8).fill(0));
});

test("a backpack that gets power as it is opened shows the first text, and saves nothing", async () => {
  const { lcd, wire, device } = await open(LARGE);
  await lcd.write("Fan:");
  await wire.advance(1000);
  await lcd.write("93%");
  assert.deepEqual([trimmed(device)[0], device.eepromWrites, device.violations], [
    "Fan:93%",
    0,
    [],
  ]);
});

test("the emulator's buffer overflows at 115200 baud, and at 38400 while it scrolls", () => {
  for (
    const [baudRate, scroll, overflows] of [
      [115200, false, true],
      [38400, true, true],
      [38400, false, false],
      [9600, true, false],
    ]
  ) {
    const device = justPowered(varied(LARGE, { baudRate, factory: { scroll } })).at(2);
    device.feed(codesOf("x".repeat(160)));
    assert.equal(/buffer was full/.test(device.violations[0]), overflows, `${baudRate} ${scroll}`);
  }
});

for (const baudRate of [38400, 57600, 115200]) {
  test(`at ${baudRate} baud no byte is lost, whatever is sent`, async () => {
    for (const scroll of [false, true]) {
      const { lcd, device } = await open(varied(LARGE, { baudRate, factory: { scroll } }));
      for (const letter of "abcde") {
        await lcd.show(["ŁŚŻĆĘĄŃŹ", letter < "c" ? "" : "x"]).then(() => lcd.show(["ЖЩЯЮБДŘŠ"]));
        await lcd.show(new Array(4).fill(letter.repeat(20)));
        assert.equal(device.lines().join("").slice(0, 79), letter.repeat(79));
      }
      for (let count = 0; count < 50; count++) await lcd.native.clear();
      await lcd.native.saveStartupScreen(["saved"]);
      await lcd.show(["done"]);
      assert.deepEqual([trimmed(device)[0], device.violations], ["done", []]);
    }
  });
}

test("a 16x4 panel is indented on the emulator, so opening one says why not", async () => {
  const narrow = adafruitUsbBackpack({ cols: 16, rows: 4 });
  const device = emulator(narrow);
  device.feed(bytesOf("FE 47 01 02 61 FE 47 01 03 62"));
  assert.deepEqual(trimmed(device), ["", "a", "    b", ""]);
  for (const profile of [narrow, { ...LARGE, cols: 8, rows: 3, lineOffsets: undefined }]) {
    const wire = memory();
    await fails(openDisplay(profile, wire), "UNSUPPORTED", /20x4 panel.*indented/);
    assert.equal(wire.bytes().length, 0);
  }
});

test("a size goes out in one write, and one that is cut off at any byte ends up right", async () => {
  for (let arrived = 0; arrived <= 4; arrived++) {
    const { clock } = memory({ timers: "manual" });
    const device = emulator(LARGE);
    const writes = [];
    let isCut = false;
    const write = (bytes) => {
      writes.push(hexOf(bytes));
      device.feed(isCut ? bytes.subarray(0, arrived) : bytes);
      if (isCut) throw new Error("pulled out");
    };
    const transport = { clock, open: () => ({ kind: "bytes", write, close() {} }) };
    const lcd = await openDisplay(LARGE, transport, { onError() {} });
    isCut = true;
    await fails(lcd.native.saveSize(), "DISCONNECTED");
    assert.equal(writes.at(-1), "FE D1 14 04");
    isCut = false;
    await lcd.close();
    // A second save would write the EEPROM only if the size there were wrong.
    const { eepromWrites } = device;
    device.feed(bytesOf("FE D1 14 04"));
    assert.equal(device.eepromWrites, eepromWrites, `cut after ${arrived}`);
    assert.doesNotMatch(device.violations.join(), /254|x67/);
  }
  const flushed = emulator(LARGE);
  flushed.feed(bytesOf("FE D1 FE 43"));
  assert.deepEqual(flushed.violations, ["FE D1: 254x67 is not the panel's size"]);
});
