// A driver that we did not write, on our emulator of the Grove panel.
import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { GROVE_LCD_RGB } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { trimmed } from "../../support/displays.ts";

// Without this it looks for a serial port package as it loads.
process.env.IS_TEST_MODE = "true";
const five = createRequire(resolve(".cache/johnny_five/package.json"))("johnny-five");

/** johnny-five's Grove driver, with a board whose I²C bus leads to the emulator. */
async function openGrove() {
  // It counts on a slow Firmata link for its delays, so the emulator gets no clock.
  const device = emulator(GROVE_LCD_RGB);
  const io = Object.assign(new EventEmitter(), {
    name: "emulated",
    isReady: true,
    pins: [],
    analogPins: [],
    MODES: {},
    i2cConfig() {},
    i2cWrite: (address, bytes) => assert.ok(device.i2cWrite(address, bytes), `${address}`),
  });
  const board = new five.Board({ io, repl: false, debug: false, sigint: false });
  await once(board, "ready");
  return { device, lcd: new five.LCD({ controller: "JHD1313M1", board }) };
}

test("johnny-five draws text, a cursor, a glyph and a colour on the Grove panel", async () => {
  const { device, lcd } = await openGrove();
  lcd.cursor(0, 0).print("Hello");
  lcd.cursor(1, 3).print("johnny-five");
  assert.deepEqual(trimmed(device), ["Hello", "   johnny-five"]);

  assert.equal(device.backlight, false);
  lcd.bgColor(255, 128, 7);
  assert.deepEqual([device.backlight, device.color], [true, [255, 128, 7]]);

  const picture = [0, 10, 31, 31, 14, 4, 0, 0];
  lcd.createChar("own", picture);
  lcd.clear().cursor(0, 2).print(":own:").blink();
  assert.deepEqual(device.bitmap(0, 2), picture);
  assert.deepEqual([trimmed(device)[1], device.cursor.col, device.cursor.block], ["", 3, true]);
  assert.deepEqual(device.violations, []);
});
