// Every expected byte here is from the manuals. The numbers are their sections.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LCD0821, MOI_AL162A, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { open, recordPulses } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

const ROWS = [4, 14, 31, 0, 1, 2, 10, 16];
const ROW_BYTES = "04 0E 1F 00 01 02 0A 10";

const SHARED = [
  ["5.1", "write", ["A\b\f\r\n"], "41 08 0C 0D 0A"],
  ["5.2", "autoScroll", [true], "FE 51"],
  ["5.3", "autoScroll", [false], "FE 52"],
  ["5.4", "clear", [], "FE 58"],
  ["5.6", "lineWrap", [true], "FE 43"],
  ["5.7", "lineWrap", [false], "FE 44"],
  ["5.8", "setCursor", [1, 4], "FE 47 05 02"],
  ["5.9", "home", [], "FE 48"],
  ["5.10", "cursorBack", [], "FE 4C"],
  ["5.11", "cursorForward", [], "FE 4D"],
  ["5.12", "underlineCursor", [true], "FE 4A"],
  ["5.13", "underlineCursor", [false], "FE 4B"],
  ["5.14", "blockCursor", [true], "FE 53"],
  ["5.15", "blockCursor", [false], "FE 54"],
  ["6.2", "defineCharacter", [7, ROWS], `FE 4E 07 ${ROW_BYTES}`],
  ["6.8", "initHorizontalBar", [], "FE 68"],
  ["6.9", "horizontalBar", [1, 2, 17], "FE 7C 03 02 00 11"],
  ["6.9", "horizontalBar", [0, 7, 40, { direction: "left" }], "FE 7C 08 01 01 28"],
  ["6.10", "initVerticalBar", ["narrow"], "FE 73"],
  ["6.11", "initVerticalBar", ["wide"], "FE 76"],
  ["6.12", "verticalBar", [3, 16], "FE 3D 04 10"],
  ["8.2", "backlightOn", [], "FE 42 00"],
  ["8.2", "backlightOn", [90], "FE 42 5A"],
  ["8.3", "backlightOff", [], "FE 46"],
  ["8.6", "contrast", [200], "FE 50 C8"],
];

const moi = (cols) => [
  ...SHARED,
  ["4.2", "setAddress", [0x2a], "FE 33 54"],
  [
    "5.5",
    "saveStartupScreen",
    [["A", "B"]],
    `FE 40 41${" 20".repeat(cols - 1)} 42${" 20".repeat(cols - 1)}`,
  ],
  ["6.3", "saveCharacter", [3, 1, ROWS], `FE C1 03 01 ${ROW_BYTES}`],
  ["6.4", "loadBank", [2], "FE C0 02"],
  ["6.5", "saveStartupCharacter", [5, ROWS], `FE C2 05 ${ROW_BYTES}`],
  ["6.6", "initMediumDigits", [], "FE 6D"],
  ["6.7", "mediumDigit", [0, 4, 9], "FE 6F 01 05 09"],
  ["7.2", "output", [2, false], "FE 56 02"],
  ["7.3", "output", [3, true], "FE 57 03"],
  ["7.4", "saveStartupOutput", [2, true], "FE C3 02 01"],
  ["8.4", "brightness", [100], "FE 99 64"],
  ["8.5", "saveBrightness", [101], "FE 98 65"],
  ["8.7", "saveContrast", [102], "FE 91 66"],
  ["9.2", "remember", [true], "FE 93 01"],
  ["9.2", "remember", [false], "FE 93 00"],
  ["9.3", "lock", [{ address: true, display: true }], "FE CA F5 A0 88"],
  ["9.3", "unlock", [], /^FE CA F5 A0 00/],
  ["9.4", "saveLock", [{ settings: true, commands: true, confirm: true }], "FE CB F5 A0 50"],
  ["9.5", "writeCustomerData", [[...ROWS, ...ROWS]], `FE 34 ${ROW_BYTES} ${ROW_BYTES}`],
  ["9.6", "readCustomerData", [], /^FE A0 00 FE 35/],
  ["10.2", "readVersion", [], "FE A0 00 FE 36"],
  ["10.3", "readModuleType", [], "FE A0 00 FE 37"],
];

const LCD0821_COMMANDS = [
  ...SHARED.map(([section, ...rest]) => [`as the MOI's ${section}`, ...rest]),
  ["5.1.3", "backlightOn", [180], "FE 42 B4"],
  ["5.1.5", "output", [1, true], "FE 57"],
  ["5.1.6", "output", [1, false], "FE 56"],
  ["5.1.7", "readModuleType", [], "FE 37"],
];

const HD44780_COMMANDS = [
  ["clear", "clear", [], "01"],
  ["home", "home", [], "02"],
  ["entry mode", "entryMode", [{ direction: "left" }], "04"],
  ["entry mode", "entryMode", [{ direction: "right", shift: true }], "07"],
  ["display control", "displayControl", [{ display: false }], "08"],
  ["display control", "displayControl", [{ underline: true }], "0E"],
  ["display control", "displayControl", [{ block: true }], "0D"],
  ["shift", "shiftCursor", ["left"], "10"],
  ["shift", "shiftCursor", ["right"], "14"],
  ["shift", "shiftDisplay", ["left"], "18"],
  ["shift", "shiftDisplay", ["right"], "1C"],
  ["function set", "functionSet", [{ lines: 2 }], "38"],
  ["function set", "functionSet", [{ lines: 1, font: "5x10" }], "34"],
  ["CGRAM address", "setCgramAddress", [0x3f], "7F"],
  ["DDRAM address", "setDdramAddress", [0x45], "C5"],
  ["write", "writeData", [[0xfe, 0x00]], "dFE d00"],
  ["write", "defineCharacter", [2, ROWS], "50 d04 d0E d1F d00 d01 d02 d0A d10"],
  ["busy flag", "readStatus", [], "status"],
  ["read", "readData", [2], "read read"],
  ["read", "readDdram", [0x40, 1], "C0 read"],
  ["read", "readCgram", [8, 1], "48 read"],
];

for (
  const [profile, table] of [
    [MOI_AL162A, moi(16)],
    [MOI_AL202C, moi(20)],
    [LCD0821, LCD0821_COMMANDS],
    [MOP_AL242A, HD44780_COMMANDS],
  ]
) {
  test(`${profile.name}: every command has the manual's bytes`, async () => {
    for (const [section, method, args, bytes] of table) {
      const { lcd, device, sent } = await open(profile, {}, { bits: 8 });
      const taken = profile.protocol === "hd44780" ? recordPulses(device) : sent;
      await lcd.native[method](...args);
      assert[typeof bytes === "string" ? "equal" : "match"](
        taken(),
        bytes,
        `${method} (${section})`,
      );
      assert.deepEqual(device.violations.filter((text) => /unknown|outside|busy/.test(text)), []);
    }
  });

  test(`${profile.name}: every other native method is UNSUPPORTED`, async () => {
    const { lcd, sent } = await open(profile);
    const others = Object.keys(lcd.native).filter((name) => !table.some((row) => row[1] === name));
    assert.ok(others.length > 10);
    for (const name of others) await fails(lcd.native[name](), "UNSUPPORTED", new RegExp(name));
    assert.equal(sent(), "");
  });
}

test("an HD44780 is set up by the data sheet's sequence, on 8 and on 4 bits", async () => {
  for (
    const [bits, sequence] of [
      [8, "30 30 30 38 08 01 06 0C"],
      [4, "3F 3F 3F 2F 2F 8F 0F 8F 0F 1F 0F 6F 0F CF"],
    ]
  ) {
    const { lcd, wire, device } = await open(MOP_AL242A, {}, { bits });
    await lcd.close();
    const pulses = recordPulses(device);
    await openDisplay(MOP_AL242A, wire);
    assert.equal(pulses(), sequence);
  }
});
