// What users of other libraries have run into. The cases that need a kernel (the sysfs base, the
// Pi 5's chip, serial ports on each runtime, a cooked tty) are in tests/kernel.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { bar, hd44780, LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../../mod.ts";
import { backpack } from "../../../transports/backpack.ts";
import { i2c } from "../../../transports/i2c.ts";
import { emulator } from "../../../transports/memory.ts";
import {
  HEART,
  MODELS,
  open,
  recordPulses,
  ROMS,
  trimmed,
  written,
} from "../../support/displays.ts";
import { eventually, fails } from "../../support/helpers.ts";

const EMPTY_BUS = {
  open: () => ({
    write: () => Promise.reject(Object.assign(new Error("refused"), { code: "EREMOTEIO" })),
    close() {},
  }),
};

test("an adapter unplugged while idle is reported once, and the screen returns", async () => {
  const { lcd, wire, errors } = await open(LCD0821);
  await lcd.write("Łódź");
  wire.unplug();
  await wire.advance(60_000);
  wire.plug();
  await wire.advance(2000);
  await eventually(() => errors.map(({ code }) => code), ["DISCONNECTED"]);
  assert.deepEqual(trimmed(wire), ["Łódź", ""]);
});

test("a backpack at another address: the error has the bus, the address and a next step", () =>
  fails(
    openDisplay(MOP_AL242A, backpack({ bus: 3, backend: EMPTY_BUS })),
    "NO_ACK",
    /bus 3.*0x27.*0x3F.*--scan 3/,
  ));

test("an MOI opened at 0x50: the error suggests 0x28", () =>
  fails(
    openDisplay(MOI_AL202C, i2c({ bus: 1, address: 0x50, backend: EMPTY_BUS })),
    "NO_ACK",
    /use address 0x28/,
  ));

test("two un-awaited writers on an uneven bus leave both rows intact", async () => {
  const device = emulator(MOI_AL202C);
  let count = 0;
  const write = async (_, bytes) => {
    if (count++ % 3 === 0) await sleep(count % 4);
    device.feed(bytes);
  };
  const backend = { open: () => ({ write, close() {} }) };
  const lcd = await openDisplay(MOI_AL202C, i2c({ bus: 1, backend }));
  await Promise.all(["top", "bottom"].map(async (name, row) => {
    for (let round = 1; round <= 100; round++) {
      lcd.at(row, 0).write(`${name} ${round}`);
      await sleep(row);
    }
  }));
  await lcd.close();
  assert.deepEqual(trimmed(device), ["top 100", "bottom 100"]);
});

test("a program stopped after one nibble, then a new one", async () => {
  for (let stranded = 0; stranded < 32; stranded++) {
    const { lcd, wire, device } = await open(MOP_AL242A);
    await lcd.write("old").then(() => lcd.close());
    await wire.advance(1);
    for (const enable of [0, 1, 0]) {
      device.setPins({ rs: stranded > 15, enable, data: stranded << 4 & 0xf0 });
    }
    const next = await openDisplay(MOP_AL242A, wire, { clear: stranded % 2 === 0 });
    await next.show(["new", "text"]);
    assert.deepEqual(trimmed(wire), ["new", "text"]);
  }
});

test("a 190 kHz controller, cleared and redrawn 20 times, drops no byte", async () => {
  const { lcd, wire, device } = await open(MOP_AL242A);
  wire.slow(270 / 190);
  for (let round = 0; round < 20; round++) {
    await lcd.native.clear();
    await lcd.clear().write(`round ${round}`);
    assert.equal(trimmed(wire)[0], `round ${round}`);
  }
  assert.deepEqual(device.violations, []);
});

test("an HD44780 that lost power comes back by refresh() or by refreshMs", async () => {
  const { lcd, wire, device } = await open(MOP_AL242A, { refreshMs: 5000 });
  await lcd.show(["Łódź", "21°C"]).cursor("underline");
  for (const repair of [() => lcd.refresh(), () => wire.advance(5000)]) {
    wire.powerCycle();
    assert.deepEqual(trimmed(wire), ["", ""]);
    await repair();
    assert.deepEqual([trimmed(wire), device.modes.bits, device.cursor.underline], [
      ["Łódź", "21°C"],
      4,
      true,
    ]);
  }
});

test("30°C äöü Ä on a00, composed or decomposed", async () => {
  for (const form of ["NFC", "NFD"]) {
    const { lcd, device } = await open(MOP_AL242A);
    await lcd.write("30°C äöü Ä".normalize(form));
    assert.deepEqual(device.codes()[0].slice(0, 10), [
      0x33,
      0x30,
      0xdf,
      0x43,
      0x20,
      0xe1,
      0xef,
      0xf5,
      0x20,
      0,
    ]);
    assert.equal(device.lines()[0][9], "Ä");
  }
});

test("a backslash beside a yen sign on a00 gives two pictures", async () => {
  const { lcd, device } = await open(MOP_AL242A);
  await lcd.write("\\¥");
  assert.deepEqual(device.codes()[0].slice(0, 2), [0, 0x5c]);
  assert.notDeepEqual(device.bitmap(0, 0), device.bitmap(0, 1));
});

test("the rows of a 20x4 fill in order", async () => {
  const rows = [..."ABCD"].map((letter) => letter.repeat(20));
  assert.deepEqual(await written(hd44780({ cols: 20, rows: 4 }), rows.join("")), rows);
});

test("rows start at the data sheets' addresses", async () => {
  for (
    const [shape, places, pulses] of [
      [{ cols: 16, rows: 4 }, [[2, 0], [3, 0]], "90 d78 D0 d78"],
      [{ cols: 20, rows: 4 }, [[2, 0], [3, 0]], "94 d78 D4 d78"],
      [{ cols: 16, rows: 1 }, [[0, 8]], "C0 d78"],
      [{ cols: 16, rows: 1, split: false }, [[0, 8]], "88 d78"],
    ]
  ) {
    const { lcd, device } = await open(hd44780(shape), {}, { bits: 8 });
    const recorded = recordPulses(device);
    for (const [row, col] of places) await lcd.at(row, col).write("x");
    assert.equal(recorded(), pulses);
  }
});

test("after a glyph is defined, text lands at the cursor and the glyph is unharmed", async () => {
  for (const profile of MODELS) {
    const { lcd, wire } = await open(profile, {}, { glyphs: { "♡": HEART } });
    await lcd.at(1, 1).write("♡");
    await lcd.glyph("♡", HEART);
    await lcd.write("text");
    assert.deepEqual(trimmed(wire), ["", " ♡text"]);
  }
});

test("a full row, then LF or CRLF: the text goes on in the very next row", async () => {
  for (const lineEnd of ["\n", "\r\n"]) {
    const rows = await written(hd44780({ cols: 16, rows: 4 }), `${"x".repeat(16)}${lineEnd}next`);
    assert.deepEqual(rows, ["x".repeat(16), "next", "", ""]);
  }
});

test("every cell written on a module that starts with auto-scroll on: the top row stays", async () => {
  const rows = ["a".repeat(20), "b".repeat(20)];
  assert.deepEqual(await written(MOI_AL202C, rows.join("")), rows);
});

test("a module that never answers FE 37: TIMEOUT, and later writes work", async () => {
  const { lcd, wire } = await open(LCD0821);
  wire.delayReplies(Infinity);
  await fails(lcd.native.readModuleType(), "TIMEOUT");
  await lcd.write("alive");
  assert.equal(trimmed(wire)[0], "alive");
});

test("þX on a Matrix Orbital module is two characters", async () => {
  for (const charset of ROMS) {
    assert.equal((await written(MOI_AL202C, "keep þX", { charset }))[0], "keep þX");
  }
});

test("a full bar on an MOI is solid blocks, not the ROM's 0xFF", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  await lcd.line(0, bar(1, 20));
  assert.ok(!wire.bytes().includes(0xff));
  assert.deepEqual(device.pixels().slice(0, 8), new Array(8).fill("#".repeat(100)));
});
