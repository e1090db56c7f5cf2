// The commands of the Matrix Orbital modules that came after the MOI, with the vendor's bytes.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  LCD0821,
  LCD2041,
  LK202_25,
  LK204_25,
  LK204_7T_1U,
  MOI_AL202C,
  MOP_AL242A,
} from "../../../mod.ts";
import { TRICOLOR, varied, VK204_25 } from "../../support/devices.ts";
import { open, trimmed } from "../../support/displays.ts";
import { bytesOf, fails, padded } from "../../support/helpers.ts";

const REVERSED_VFD = varied(VK204_25, { quirks: { vfdBrightest: 3 } });
const OTHER_LEDS = varied(LK204_7T_1U, { quirks: { ledDark: "both-off" } });

test("each call sends its bytes", async () => {
  for (
    const [profile, call, bytes] of [
      [LK204_25, (lcd) => lcd.gpo(6, true), "FE 57 06"],
      [LCD2041, (lcd) => lcd.gpo(1, false), "FE 56"],
      [LK204_25, (lcd) => lcd.native.initLargeDigits(), "FE 6E"],
      [LCD2041, (lcd) => lcd.native.largeDigit(17, 9), "FE 23 12 09"],
      [TRICOLOR, (lcd) => lcd.color(1, 2, 254), "FE 82 01 02 FE"],
      [VK204_25, (lcd) => lcd.brightness(192), "FE 59 00"],
      [VK204_25, (lcd) => lcd.brightness(191), "FE 59 01"],
      [VK204_25, (lcd) => lcd.native.brightness(0), "FE 59 03"],
      [VK204_25, (lcd) => lcd.native.saveBrightness(64), "FE 91 02"],
      [REVERSED_VFD, (lcd) => lcd.brightness(255), "FE 59 03"],
      [LK204_7T_1U, (lcd) => lcd.native.keyLight(0), "FE 9B"],
      [LK204_7T_1U, (lcd) => lcd.native.keyLight(90), "FE 9C 5A"],
      [LK204_7T_1U, (lcd) => lcd.native.led(1, "red"), "FE 57 01 FE 56 02"],
      [LK204_7T_1U, (lcd) => lcd.native.led(2, "green"), "FE 56 03 FE 57 04"],
      [LK204_7T_1U, (lcd) => lcd.native.led(3, "off"), "FE 57 05 FE 57 06"],
      [LK204_7T_1U, (lcd) => lcd.native.led(3, "yellow"), "FE 56 05 FE 56 06"],
      [OTHER_LEDS, (lcd) => lcd.native.led(3, "yellow"), "FE 57 05 FE 57 06"],
      [LK204_25, (lcd) => lcd.native.raw([0xfe, 0x3b]), "FE 3B"],
    ]
  ) {
    const { lcd, sent } = await open(profile);
    await call(lcd);
    assert.equal(sent(), bytes, `${profile.name}: ${call}`);
  }
});

test("a wrong call sends nothing", async () => {
  for (
    const [profile, call, code, message] of [
      [
        LK204_25,
        (native) => native.largeDigit(18, 0),
        "INVALID_ARGUMENT",
        /largeDigit: col.*0 to 17/,
      ],
      [LK204_25, (native) => native.largeDigit(0, 10), "INVALID_ARGUMENT", /largeDigit: digit/],
      [LK204_7T_1U, (native) => native.led(4, "red"), "INVALID_ARGUMENT", /led: led.*1 to 3/],
      [LK204_7T_1U, (native) => native.led(1, "blue"), "INVALID_ARGUMENT", /led: color.*"yellow"/],
      [LK204_7T_1U, (native) => native.keyLight(256), "INVALID_ARGUMENT", /keyLight: level/],
      [LK204_25, (native) => native.raw([]), "INVALID_ARGUMENT", /raw: bytes.length/],
      [LK204_25, (native) => native.raw([0xfe, 256]), "INVALID_ARGUMENT", /bytes\[1\]/],
      [LK202_25, (native) => native.initLargeDigits(), "UNSUPPORTED", /initLargeDigits/],
      [LK202_25, (native) => native.largeDigit(0, 0), "UNSUPPORTED", /largeDigit/],
      [LK204_25, (native) => native.led(1, "red"), "UNSUPPORTED", /led/],
      [LK204_25, (native) => native.keyLight(1), "UNSUPPORTED", /keyLight/],
      [VK204_25, (native) => native.saveContrast(1), "UNSUPPORTED", /contrast/],
      [MOP_AL242A, (native) => native.raw([1]), "UNSUPPORTED", /hd44780/],
    ]
  ) {
    const { lcd, sent } = await open(profile);
    await fails(call(lcd.native), code, message);
    assert.equal(sent(), "");
  }
});

test("a large digit stays while the cells around it are drawn, until its own are", async () => {
  const { lcd, device } = await open(LK204_25);
  await lcd.show(new Array(4).fill("abcdefgh"));
  await lcd.native.initLargeDigits();
  await lcd.native.largeDigit(2, 8);
  await lcd.at(3, 5).write("x").refresh();
  const isDigit = device.codes().map((row) =>
    row.slice(0, 7).map((code) => +(code < 0x21)).join("")
  );
  assert.deepEqual(isDigit, new Array(4).fill("0011100"));
  await lcd.show(new Array(4).fill("abcdefgh"));
  assert.deepEqual([trimmed(device), device.violations], [new Array(4).fill("abcdefgh"), []]);
});

for (const profile of [MOI_AL202C, LCD0821, LK204_25]) {
  test(`after native.raw, the next frame repairs all of an ${profile.name}`, async () => {
    const { lcd, device, sent } = await open(profile);
    const rows = padded(profile, ["Łódź"]).with(-1, "x".repeat(profile.cols));
    await lcd.show(rows).contrast(90);
    const remember = lcd.can("eeprom") ? "FE 93 01" : "";
    await lcd.native.raw(bytesOf(`FE 58 FE 76 FE 51 FE 4A FE 50 01 ${remember} 41`));
    assert.equal(trimmed(device)[0], "A");
    await lcd.show(rows);
    assert.deepEqual([device.lines(), device.contrast, device.cursor.underline], [rows, 90, false]);
    assert.deepEqual([device.violations, device.eepromWrites], [[], 0]);
    sent();
    await lcd.at(0, 6).write("a");
    assert.equal(sent(), "FE 47 07 01 61");
  });
}

test("the reply to a raw command is never taken for a later query's", async () => {
  for (const profile of [MOI_AL202C, LK204_25]) {
    for (const wiring of profile.interfaces) {
      for (const [waitMs, listens] of [[0, false], [5000, false], [0, true], [5000, true]]) {
        const { lcd, wire } = await open(profile, {}, { wire: wiring });
        if (listens) lcd.onKey(() => {});
        const type = await lcd.native.readModuleType();
        await lcd.native.raw([0xfe, 0x36]);
        await lcd.native.raw([0xfe, 0x36]);
        await wire.advance(waitMs);
        const types = [await lcd.native.readModuleType(), await lcd.native.readModuleType()];
        assert.deepEqual(types, [type, type], `${profile.name} on ${wiring}`);
      }
    }
  }
});
