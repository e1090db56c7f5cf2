import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import { GROVE_LCD_RGB, hd44780, openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { terminal } from "../../../transports/preview.ts";
import { KeyDecoder } from "../../../transports/preview/terminal/key_decoder.ts";
import { paint } from "../../../transports/preview/terminal/paint.ts";
import { fails } from "../../support/helpers.ts";

// What terminals send, after xterm's list of control sequences, and the key that is meant.
const TYPED = [
  ["\x1b[A", "up"],
  ["\x1bOB", "down"],
  ["\x1b[1;5C", "right"],
  ["\x1b[D", "left"],
  ["\r", "enter"],
  ["\x7f", "back"],
  ["ä", "ä"],
  ["7", "7"],
  ["\x03", "\x03"],
  ["\x1b[15~", undefined],
  ["\x1bOP", undefined],
  ["\x01", undefined],
];

test("keys are read alike wherever the input is split", () => {
  const typing = fc.array(fc.constantFrom(...TYPED));
  const property = fc.property(typing, fc.integer({ min: 1, max: 7 }), (typed, size) => {
    const pieces = typed.map(([text]) => text).join("").match(new RegExp(`[^]{1,${size}}`, "g"));
    const decoder = new KeyDecoder();
    const keys = (pieces ?? []).flatMap((piece) => decoder.feed(piece));
    assert.deepEqual(keys, typed.flatMap(([, key]) => key ?? []));
    assert.equal(decoder.isWaiting, false);
  });
  fc.assert(property, { seed: 12 });
});

test("Escape is a key once nothing follows it, and half a sequence is none", () => {
  const decoder = new KeyDecoder();
  assert.deepEqual([decoder.feed("\x1b\x1b"), decoder.flush()], [["back"], ["back"]]);
  assert.deepEqual([decoder.feed("\x1b[1;"), decoder.flush(), decoder.feed("A")], [[], [], ["A"]]);
});

test("Backspace can be told from Escape", () => {
  assert.deepEqual(new KeyDecoder("erase").feed("\x7f\b\x1ba"), ["erase", "erase", "back", "a"]);
});

test("the cursor is painted on its cell, whatever stands before it", async () => {
  const wire = memory();
  const lcd = await openDisplay(hd44780({ cols: 8, rows: 2 }), wire);
  await lcd.show("ｶﾞ⁻¹ab");
  const col = lcd.measure("ｶﾞ⁻¹a");
  await lcd.at(0, col).cursor("block");
  assert.ok(paint(wire.emulator)[1].includes("a\x1b[5;7mb\x1b[25;27m"));
  await lcd.close();
});

test("the backlight's colour is the background, unless the user wants no colours", async () => {
  const wire = memory();
  const lcd = await openDisplay(GROVE_LCD_RGB, wire);
  await lcd.show("Red").color(255, 0, 0);
  // 196 is pure red in the palette of 256 colours.
  assert.equal(paint(wire.emulator)[1].includes("48;5;196mRed"), !process.env.NO_COLOR);
  await lcd.close();
});

test("terminal() has no options, and says so", async () => {
  await fails(() => terminal({ colour: true }), "INVALID_ARGUMENT", /terminal: options/);
});
