// The emulators of the later devices, fed with bytes as the vendors' documents give them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ADAFRUIT_RGB_PLATE } from "../../devices/hd44780/models/adafruit_rgb_plate.ts";
import { GROVE_LCD_RGB } from "../../devices/hd44780/models/grove_lcd_rgb.ts";
import { LK204_25 } from "../../devices/matrix_orbital/models/lk204_25.ts";
import { st7032 } from "../../devices/hd44780/models/st7032_panel.ts";
import { WAVESHARE_LCD1602 } from "../../devices/hd44780/models/waveshare_lcd1602.ts";
import { ws0010 } from "../../devices/hd44780/models/ws0010_panel.ts";
import { MOI_AL202C } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { trimmed } from "../support/displays.ts";
import { bytesOf, fails, hexOf } from "../support/helpers.ts";

/** An emulator on a clock that only `wait` moves. `ask` feeds bytes and gives the reply. */
function timed(profile, options = {}) {
  let us = 0;
  const device = emulator(profile, { nowUs: () => us, ...options });
  const wait = (ms) => us += ms * 1000;
  const ask = (hex = "") => (device.feed(bytesOf(hex)), hexOf(device.takeReply()));
  const send = (address, ...messages) =>
    messages.every((hex) => (wait(3), device.i2cWrite(address, bytesOf(hex))));
  return { device, wait, ask, send };
}

test("a keypad sends keys at once, and repeats them until it is told otherwise", () => {
  const { device, wait, ask } = timed(LK204_25);
  device.pressKey("A");
  wait(1250);
  device.releaseKey("A");
  assert.equal(ask(), "41 41 41");
  for (const [mode, sent] of [["FE 7E 01", "59 79"], ["FE 60", "59"]]) {
    ask(mode);
    device.pressKey("Y");
    wait(5000);
    device.releaseKey("Y");
    assert.equal(ask(), sent);
  }
});

test("a polled keypad keeps ten keys, and marks each answer but the last", () => {
  const { device, ask } = timed(LK204_25);
  ask("FE 4F FE 60");
  for (const key of "ABCDEFGHIJK") device.pressKey(key);
  assert.equal(ask("FE 26 ".repeat(11)), "C1 C2 C3 C4 C5 C6 C7 C8 C9 4A 00");
  device.pressKey("A");
  assert.deepEqual([ask("FE 45 FE 26"), device.violations], ["00", []]);
});

test("only a key that the model has can be pressed", async () => {
  await fails(() => emulator(LK204_25).pressKey("Z"), "INVALID_ARGUMENT", /"Y", not "Z"/);
  await fails(() => emulator(MOI_AL202C).pressKey("A"), "UNSUPPORTED", /no keypad/);
  await fails(() => emulator(GROVE_LCD_RGB).pressKey("A"), "UNSUPPORTED", /no keypad/);
});

test("a large digit covers three columns of all four rows", () => {
  const { device, ask } = timed(LK204_25);
  ask("FE 6E FE 23 02 00");
  const squares = device.pixels().filter((_, y) => y % 4 === 0)
    .map((row) => [0, 5, 10, 15, 20].map((x) => row[x]).join(""));
  assert.deepEqual(squares, [".###.", ...new Array(5).fill(".#.#."), ".###.", "....."]);
  ask("FE 23 13 00");
  assert.deepEqual(device.violations, ["FE 23: column 19 is outside 1..18"]);
});

test("control bytes tell instructions from data, for a run or for one byte", () => {
  const { device, send } = timed(GROVE_LCD_RGB);
  assert.ok(send(0x3e, "00 28 0C 01", "40 48 69", "80 C1 C0 80 80 C2 40 21 21"));
  assert.deepEqual([device.codes()[1].slice(0, 4), trimmed(device)[0], device.violations], [
    [0x20, 0x80, 0x21, 0x21],
    "Hi",
    [],
  ]);
  assert.equal(send(0x3f, "00 01"), false);
});

test("a panel on I²C notes a read, a long burst, a wrong control byte and a fast bus", () => {
  const { device, send } = timed(GROVE_LCD_RGB, { busHz: 400_000 });
  device.i2cRead(0x3e, 1);
  send(0x3e, "08 28", "40" + " 41".repeat(20));
  assert.match(device.violations.join("\n"), /was read[^]*0x08 is no control[^]*20 bytes[^]*busy/);
});

test("a backlight chip shines only once it is set up, and an SN3193 once it is told to", () => {
  const grove = timed(GROVE_LCD_RGB);
  grove.send(0x62, "04 10", "03 20", "02 30");
  assert.equal(grove.device.backlight, false);
  grove.send(0x62, "00 00", "08 FF", "01 20");
  assert.deepEqual(grove.device.color, [0x10, 0x20, 0x30]);

  const { device, send } = timed(WAVESHARE_LCD1602);
  send(0x6b, "2F 00", "00 20", "02 00", "03 00", "1D 07", "04 80");
  assert.equal(device.brightness, 0);
  send(0x6b, "07 00");
  assert.deepEqual([device.brightness, device.color], [0x80, undefined]);
});

test("an ST7032 is blank until its second table has powered it, and has no glyphs there", () => {
  const { device, send, wait } = timed(st7032({ cols: 8, rows: 2, volts: 3.3 }));
  send(0x3e, "00 38 0C", "40 41");
  assert.equal(trimmed(device)[0], "");
  send(0x3e, "00 39 14 73 56 6C");
  wait(200);
  send(0x3e, "00 38 0C");
  assert.deepEqual([trimmed(device)[0], device.contrast, device.violations], ["A", 0x23, []]);
  send(0x3e, "00 39 64 6C 0C 48", "40 1F");
  assert.match(device.violations.join("\n"), /within 200 ms[^]*between 39 and 38/);
});

test("an ST7032 at 5 V notes a booster that is switched on", () => {
  const { device, send } = timed(st7032({ cols: 8, rows: 2, volts: 5 }));
  send(0x3e, "00 39 54");
  assert.match(device.violations[0], /booster/);
});

test("the plate's register pointer advances, so bytes for port B cannot be streamed", () => {
  const { device, send } = timed(ADAFRUIT_RGB_PLATE);
  send(0x20, "00 1F", "01 00", "0C 1F", "12 80", "13 01");
  assert.deepEqual(device.color, [255, 0, 0]);
  send(0x20, "13 00 40");
  assert.deepEqual(device.color, [0, 255, 255]);
  device.pressKey("up");
  send(0x20, "12");
  assert.deepEqual([device.i2cRead(0x20, 1)[0] & 0x1f, device.violations], [0b10111, []]);
});

test("a WS0010 with half a byte pending is recovered by five zeros, not by 3, 3, 3, 2", () => {
  for (const [reset, shown] of [["00000 2", "A"], ["333 2", ""]]) {
    const device = emulator(ws0010({ cols: 16, rows: 2 }));
    const send = (rs, nibbles) => {
      for (const nibble of nibbles.replaceAll(" ", "")) {
        const data = parseInt(nibble, 16) << 4;
        for (const enable of [0, 1, 0]) device.setPins({ rs, enable, data });
      }
    };
    send(false, `2 28 8 ${reset} 28 08 17 01 06 0C`);
    send(true, "41");
    assert.equal(trimmed(device)[0], shown);
  }
});
