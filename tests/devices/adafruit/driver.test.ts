import assert from "node:assert/strict";
import { test } from "node:test";
import { encode, isText, withLastCellFirst } from "../../../devices/adafruit/encoder.ts";
import { adafruitUsbBackpack, openDisplay, romByte } from "../../../mod.ts";
import { i2c } from "../../../transports/i2c.ts";
import { emulator, memory } from "../../../transports/memory.ts";
import { BACKPACK_16X2, varied } from "../../support/devices.ts";
import { HEART, open, trimmed } from "../../support/displays.ts";
import { bytesOf, fails, hexOf } from "../../support/helpers.ts";

const SMALL = adafruitUsbBackpack({ cols: 4, rows: 2 });
const SCROLLING = varied(SMALL, { factory: { scroll: true } });

test("opening waits for the start, and flushes with a command that does nothing", async () => {
  for (const [profile, flushes] of [[SMALL, 5], [BACKPACK_16X2, 16]]) {
    const wire = memory({ timers: "manual" });
    await openDisplay(profile, wire);
    assert.equal(hexOf(wire.bytes()), `${"FE 43 ".repeat(flushes)}FE 58 FE 4B`);
    assert.deepEqual([wire.emulator.violations, Math.floor(wire.clock.now() / 100)], [[], 20]);
  }
});

test("a refresh waits only if the backpack has sent its banner again", async () => {
  const { lcd, wire } = await open(SMALL);
  const tenths = async () => {
    const start = wire.clock.now();
    await lcd.refresh();
    return Math.floor((wire.clock.now() - start) / 100);
  };
  assert.equal(await tenths(), 0);
  wire.powerCycle();
  assert.deepEqual([await tenths(), await tenths()], [20, 0]);
});

test("each call sends its bytes", async () => {
  for (
    const [call, bytes, eepromWrites] of [
      [(lcd) => lcd.at(1, 1).write("ab"), "FE 47 02 02 61 62", 0],
      [(lcd) => lcd.color(1, 2, 3), "FE D0 01 02 03", 1],
      [(lcd) => lcd.contrast(180).brightness(9), "FE 50 B4 FE 99 09", 2],
      [(lcd) => lcd.backlight(false), "FE 46", 0],
      [(lcd) => lcd.backlight(true, { minutes: 3 }), "FE 42 00", 0],
      [(lcd) => lcd.cursor("both"), "FE 4B FE 4A FE 53", 0],
      [(lcd) => lcd.gpo(4, true).gpo(1, false), "FE 57 04 FE 56 01", 0],
      [(lcd) => lcd.native.clear(), "FE 58", 0],
      [(lcd) => lcd.native.home(), "FE 48", 0],
      [(lcd) => lcd.native.defineCharacter(7, HEART), "FE 4E 07 00 0A 1F 1F 1F 0E 04 00", 0],
      [(lcd) => lcd.native.saveAutoScroll(true), "FE 51", 1],
      [(lcd) => lcd.native.saveSize(), "FE D1 04 02", 0],
      [(lcd) => lcd.native.saveStartupScreen("a\nb"), "FE 40 61 20 20 20 62 20 20 20", 1],
      [(lcd) => lcd.native.raw([0xfe, 0xc0, 4]), "FE C0 04", 0],
    ]
  ) {
    const { lcd, device, sent } = await open(SMALL);
    await call(lcd);
    assert.deepEqual([sent(), device.eepromWrites], [bytes, eepromWrites], `${call}`);
    await lcd.show(["next"]);
    assert.deepEqual(device.violations, []);
  }
});

test("what it lacks is refused, since the arguments would print", async () => {
  const { lcd, sent } = await open(SMALL);
  for (const name of ["readModuleType", "horizontalBar", "autoScroll", "remember"]) {
    await fails(lcd.native[name](), "UNSUPPORTED", /adafruit/);
  }
  await fails(lcd.gpo(5, true), "INVALID_ARGUMENT", /1 to 4/);
  await fails(lcd.native.saveAutoScroll("no"), "INVALID_ARGUMENT", /saveAutoScroll: on/);
  await fails(lcd.native.raw("FE"), "INVALID_ARGUMENT", /raw: bytes/);
  await fails(openDisplay(SMALL, i2c({ bus: 1 })), "UNSUPPORTED", /serial\(\)/);
  assert.equal(sent(), "");
});

test("the last cell goes first, so a backpack that scrolls lacks that cell alone", async () => {
  for (const [profile, bottom] of [[SMALL, "efgX"], [SCROLLING, "efg "]]) {
    const { lcd, device, sent } = await open(profile);
    await lcd.show(["abcd", "efg"]);
    assert.equal(sent(), "61 62 63 64 65 66 67");
    await lcd.at(1, 3).write("X");
    assert.equal(sent(), "FE 47 04 02 58 FE 47 01 01 61 62 63 64 65 66 67");
    assert.deepEqual(device.lines(), ["abcd", bottom]);
    await lcd.show(["Ł", "   Y"]).at(0, 2).cursor("underline");
    assert.deepEqual([device.lines()[0], device.cursor.col, device.eepromWrites], ["Ł   ", 2, 0]);
  }
});

test("cells that were left alone are not written for the last cell's sake", async () => {
  const { lcd, sent } = await open(SMALL, { clear: false });
  await lcd.at(0, 1).write("ab").at(1, 3).write("X");
  assert.equal(sent(), "FE 47 04 02 58 FE 47 02 01 61 62");
});

test("once scrolling is saved as off, the last cell is like any other", async () => {
  const { lcd, device, sent } = await open(SCROLLING);
  await lcd.show(["abcd", "efgh"]);
  await lcd.native.saveAutoScroll(false);
  assert.deepEqual([device.lines(), device.eepromWrites], [["abcd", "efgh"], 1]);
  sent();
  await lcd.at(1, 3).write("X");
  assert.equal(sent(), "FE 47 04 02 58");
  await lcd.native.raw(bytesOf("FE 51"));
  await lcd.show(["abcd", "efgY"]);
  assert.deepEqual(device.lines(), ["abcd", "efg "]);
});

test("native commands and drawing share the screen", async () => {
  const { lcd, device } = await open(SMALL);
  await lcd.show(["Łb"]);
  await lcd.native.clear();
  await lcd.native.defineCharacter(0, HEART);
  await lcd.line(1, `${romByte(0)}Ł`).refresh();
  assert.deepEqual([trimmed(device)[0], trimmed(device)[1][1], device.bitmap(1, 0)[1]], [
    "",
    "Ł",
    10,
  ]);
});

test("a colour waits while the light is off, and no recovery sends a saved one again", async () => {
  const { lcd, wire, device, sent } = await open(SMALL);
  await lcd.backlight(false).color(9, 8, 7).brightness(6).contrast(5);
  assert.equal(sent(), "FE 50 05 FE 46");
  await lcd.backlight(true);
  assert.equal(sent(), "FE 99 06 FE D0 09 08 07 FE 42 00");
  wire.unplug();
  await wire.advance(2000);
  wire.plug();
  await wire.advance(5000);
  await lcd.refresh();
  assert.doesNotMatch(sent(), /FE (D0|99|50)/);
  assert.deepEqual([lcd.state, device.color, device.eepromWrites], ["connected", [9, 8, 7], 3]);
});

test("a colour that is cut off is completed with its own values, never with filler", async () => {
  for (const reopens of [false, true]) {
    for (let after = 0; after < 5; after++) {
      const { lcd, wire, device } = await open(SMALL);
      wire.refuse({ after, count: reopens ? Infinity : 1 });
      await lcd.color(10, 20, 30).catch(() => {});
      if (reopens) {
        await lcd.close().catch(() => {});
        wire.clearFaults();
        await openDisplay(SMALL, wire);
      }
      const isSaved = !reopens || after >= 2;
      assert.deepEqual(
        [device.color, device.eepromWrites],
        isSaved ? [[10, 20, 30], 1] : [[255, 255, 255], 0],
      );
    }
  }
});

test("the rest of a colour is no command to a backpack that has lost power", async () => {
  const { lcd, wire, device } = await open(SMALL);
  wire.refuse({ after: 3, count: Infinity });
  await lcd.color(1, 0xfe, 0x51).catch(() => {});
  wire.powerCycle();
  wire.clearFaults();
  await wire.advance(5000);
  assert.deepEqual([device.color, device.modes.scroll, device.eepromWrites], [
    [1, 0xfe, 0x51],
    false,
    1,
  ]);
});

test(
  "1,000 cycles of opening, drawing, a fault and closing write no EEPROM",
  { timeout: 120_000 },
  async () => {
    const wire = memory({ timers: "manual", record: false });
    const profile = varied(BACKPACK_16X2, { factory: { scroll: true } });
    const faults = [
      (cycle) => wire.refuse({ after: cycle % 47 }),
      (cycle) => wire.refuse({ after: cycle % 43, count: Infinity }),
      (cycle) => wire.dropByte({ after: cycle % 41 }),
      () => wire.unplug(),
      () => wire.powerCycle(),
    ];
    for (let cycle = 0; cycle < 1000; cycle++) {
      const lcd = await openDisplay(profile, wire, { backlight: cycle % 3 > 0, onError() {} });
      await lcd.show([`Cycle ${cycle}`]);
      assert.equal(trimmed(wire)[0], `Cycle ${cycle}`);
      faults[cycle % faults.length](cycle);
      await lcd.show(["QRQR Łódź", "RQ".repeat(8)]).catch(() => {});
      await lcd.close().catch(() => {});
      wire.clearFaults();
      wire.plug();
    }
    assert.equal(wire.emulator.eepromWrites, 0);
  },
);

test("the emulator follows the firmware's rules for text, settings and unknown commands", () => {
  const device = emulator(SMALL);
  device.feed(bytesOf("61 62 63 08 0A 0D 0C FE 7C 41 FE 4A FE 53 FE 54"));
  assert.deepEqual(device.codes(), [[0x61, 0x62, 0x20, 0x20], [0x0c, 0x41, 0x20, 0x20]]);
  assert.deepEqual([device.cursor.underline, device.violations], [false, [
    "FE 7C: unknown command, skipped",
  ]]);
  device.feed(bytesOf("FE 52 FE 52 FE 50 C8 FE 46 FE 99 FF"));
  assert.deepEqual([device.eepromWrites, device.backlight], [2, true]);
});

test("0xFE and the control characters are never text", () => {
  const refused = Array.from({ length: 256 }, (_, code) => code).filter((code) => !isText(code));
  assert.equal(hexOf(refused), "08 09 0A 0B 0C 0D 0E 0F FE");
});

test("the rewrite for the last cell follows every way of moving the cursor", () => {
  const before = { codes: [1, 1, 1, 1], cursor: { kind: "ours", cell: 2 } };
  const text = (code) => ({ type: "text", codes: [code] });
  const [home, left, right, clear] = ["home", "left", "right", "clear"].map((type) => ({ type }));
  const bytesFor = (...commands) =>
    hexOf(
      withLastCellFirst(commands, before).flatMap((command) =>
        encode(command, { ...SMALL, rows: 1 })
      ),
    );
  assert.equal(bytesFor(left, text(5), right, text(6)), "FE 47 04 01 06 FE 47 01 01 01 05 01");
  assert.equal(
    bytesFor(right, text(6), home, text(7)),
    "FE 47 04 01 06 FE 47 01 01 07 01 01 FE 47 02 01",
  );
  assert.equal(
    bytesFor(clear, right, right, right, text(6), left),
    "FE 47 04 01 06 FE 47 01 01 20 20 20 FE 47 04 01",
  );
});
