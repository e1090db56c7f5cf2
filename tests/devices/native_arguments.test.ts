// Each argument of each native command: both ends of its range, and its name in the error.
import assert from "node:assert/strict";
import { test } from "node:test";
import { defineProfile, hd44780, LK204_7T_1U, MOI_AL202C } from "../../mod.ts";
import { BACKPACK_16X2, varied } from "../support/devices.ts";
import { HEART, open } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

const between = (name, min, max) => ({ name, right: [min, max], wrong: [min - 1, max + 1] });
const oneOf = (name, ...right) => ({ name, right, wrong: ["other"] });
const flag = (name) => oneOf(name, true, false);
const bytes = (name, min, max) => ({
  name,
  right: [min, max].map((length) => new Array(length).fill(0x20)),
  wrong: [min - 1, max + 1].filter((length) => length >= 0).map((length) =>
    new Array(length).fill(0x20)
  ),
});

/** An argument that is one option of an object. */
function option({ name, right, wrong }) {
  const wrap = (values) => values.map((value) => ({ [name]: value }));
  return { name, right: wrap(right), wrong: wrap(wrong) };
}

const [slot, output, on] = [between("slot", 0, 7), between("output", 1, 6), flag("on")];
const [bank, level, col] = [between("bank", 0, 3), between("level", 0, 255), between("col", 0, 19)];
const bitmap = { name: "bitmap", right: [HEART], wrong: [5] };
const rows = { name: "rows", right: ["a", ["a"]], wrong: [5] };
const direction = oneOf("direction", "right", "left");
const count = between("count", 1, 80);

const WIDE_DIGITS = varied(MOI_AL202C, { quirks: { mediumDigitCols: 3 } });

const TABLES = [
  [LK204_7T_1U, {
    write: [{
      name: "(text|the number of bytes)",
      right: ["", "x".repeat(1024)],
      wrong: [5, "x".repeat(1025)],
    }],
    autoScroll: [on],
    lineWrap: [on],
    underlineCursor: [on],
    blockCursor: [on],
    remember: [on],
    setCursor: [between("row", 0, 3), col],
    defineCharacter: [slot, bitmap],
    saveStartupCharacter: [slot, bitmap],
    saveCharacter: [bank, slot, bitmap],
    loadBank: [bank],
    mediumDigit: [between("row", 0, 2), col, between("digit", 0, 9)],
    largeDigit: [between("col", 0, 17), between("digit", 0, 9)],
    horizontalBar: [between("row", 0, 3), col, between("pixels", 0, 100), option(direction)],
    initVerticalBar: [oneOf("width", "wide", "narrow")],
    verticalBar: [col, between("pixels", 0, 32)],
    backlightOn: [between("minutes", 0, 90)],
    contrast: [level],
    brightness: [level],
    saveContrast: [level],
    saveBrightness: [level],
    keyLight: [level],
    output: [output, on],
    saveStartupOutput: [output, on],
    saveStartupScreen: [rows],
    writeCustomerData: [bytes("bytes", 16, 16)],
    led: [between("led", 1, 3), oneOf("color", "off", "red", "green", "yellow")],
    lock: [option(oneOf("address", false, true))],
    saveLock: [option(flag("settings"))],
    raw: [bytes("bytes", 1, 1024)],
    setAddress: [between("the 7-bit address", 0x08, 0x77)],
  }],
  [WIDE_DIGITS, {
    mediumDigit: [between("row", 0, 0), between("col", 0, 17), between("digit", 0, 9)],
  }],
  [BACKPACK_16X2, {
    defineCharacter: [slot, bitmap],
    saveAutoScroll: [on],
    saveStartupScreen: [rows],
    raw: [bytes("bytes", 1, 1024)],
  }],
  [hd44780({ cols: 40, rows: 4 }), {
    entryMode: [option(direction)],
    displayControl: [option(flag("display"))],
    shiftCursor: [direction],
    shiftDisplay: [direction],
    setCgramAddress: [between("address", 0, 63)],
    setDdramAddress: [{
      name: "address",
      right: [0, 0x27, 0x40, 0x67],
      wrong: [-1, 0x28, 0x3f, 0x68],
    }, option(between("controller", 0, 1))],
    writeData: [bytes("data", 0, 1024)],
    defineCharacter: [slot, bitmap],
    readData: [count],
    readDdram: [between("address", 0, 0x67), count],
    readCgram: [between("address", 0, 63), count],
    functionSet: [option(oneOf("lines", 1, 2))],
  }],
  [hd44780({ cols: 20, rows: 1 }), {
    entryMode: [option(flag("shift"))],
    displayControl: [option(flag("block"))],
    setDdramAddress: [{ name: "address", right: [0x28, 0x3f, 0x4f], wrong: [0x50] }],
    functionSet: [option(oneOf("font", "5x8", "5x10"))],
  }],
];

for (const [profile, methods] of TABLES) {
  test(`the arguments of native commands on ${profile.name}`, async () => {
    const { lcd, sent } = await open(profile);
    for (const [method, parameters] of Object.entries(methods)) {
      const call = (at, value) =>
        lcd.native[method](...parameters.map(({ right }) => right[0]).with(at, value));
      for (const [at, { name, right, wrong }] of parameters.entries()) {
        for (const value of right) await call(at, value);
        sent();
        const message = new RegExp(`^native\\.${method}: ${name}`);
        for (const value of wrong) await fails(() => call(at, value), "INVALID_ARGUMENT", message);
        assert.equal(sent(), "");
      }
    }
  });
}

test("each Matrix Orbital command needs every capability that stands for it", async () => {
  const needs = {
    backlight: "backlightOn backlightOff",
    contrast: "contrast saveContrast",
    brightness: "brightness saveBrightness",
    outputs: "output saveStartupOutput",
    eeprom:
      "remember saveContrast saveBrightness saveStartupOutput saveStartupScreen writeCustomerData readCustomerData setAddress",
    banks: "loadBank saveCharacter saveStartupCharacter",
    mediumDigits: "initMediumDigits mediumDigit",
    lock: "lock saveLock unlock",
    version: "readVersion",
  };
  for (const [lacking, methods] of Object.entries(needs)) {
    const capabilities = MOI_AL202C.capabilities.filter((capability) => capability !== lacking);
    const { lcd } = await open(defineProfile({ ...MOI_AL202C, capabilities }));
    for (const method of methods.split(" ")) {
      await fails(lcd.native[method](), "UNSUPPORTED", new RegExp(lacking));
    }
  }
});
