import assert from "node:assert/strict";
import { test } from "node:test";
import { hd44780, LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { i2c } from "../../transports/i2c.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { trimmed } from "../support/displays.ts";
import { expander } from "../support/expander.ts";
import { fails, RUNTIME } from "../support/helpers.ts";

const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };
const NEVER = { open: () => assert.fail("The back end was opened") };

test("wrong wiring names the value and what is allowed, before anything is opened", async () => {
  for (
    const [call, message] of [
      [() => i2c({ bus: -1 }), /bus.*not -1/],
      [() => i2c({ bus: 1, address: 0x80 }), /0x03 to 0x77.*not 0x80/],
      [() => i2c({ bus: 1, writeAddress: 0x51 }), /even.*not 0x51/],
      [() => i2c({ bus: 1, address: 0x28, writeAddress: 0x50 }), /not both/],
      [() => i2c({ bus: 1, backend: "ffi" }), /"linux".*not "ffi"/],
      [() => serial({ path: "" }), /path/],
      [
        () => openDisplay(LCD0821, serial({ path: "port", baudRate: 4800, backend: NEVER })),
        /9600, 19200, not 4800/,
      ],
      [() => gpio({ ...PINS, data: [1, 2, 3] }), /4 pins.*8 pins/],
      [() => gpio({ ...PINS, enable: 17 }), /data\[1\].*enable.*not 17/],
      [() => gpio({ ...PINS, busyFlag: true }), /rw/],
      [
        () => openDisplay(hd44780({ cols: 40, rows: 4 }), gpio({ ...PINS, backend: NEVER })),
        /two pins/,
      ],
      [() => backpack({ bus: 1, address: 0x4e }), /0x20 to 0x27.*not 0x4E/],
      [() => backpack({ bus: 1, board: "other" }), /"mjkdz".*not "other"/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  await fails(
    openDisplay(MOP_AL242A, serial({ path: "port", backend: NEVER })),
    "UNSUPPORTED",
    /gpio\(\)/,
  );
});

test("the serial package is tried on Node alone", async () => {
  const opening = openDisplay(LCD0821, serial({ path: "tests/no-such-port", backend: "package" }));
  if (RUNTIME !== "node") return void await fails(opening, "UNSUPPORTED", /only on Node/);
  await fails(opening, "NOT_FOUND", /no-such-port/);
});

/** A slow panel behind an expander, on a bus where each byte takes its time. */
async function openBackpack(options) {
  let busUs = 0;
  let startUs = 0;
  const device = emulator(MOP_AL242A, { nowUs: () => startUs + busUs });
  device.slowness = 270 / 190;
  const chip = expander(
    device,
    options.board ?? "pcf8574",
    () => busUs += 9e6 / (options.busHz ?? 100_000),
  );
  const transactions = [];
  const write = (_, bytes) => {
    startUs = performance.now() * 1000;
    transactions.push(bytes.length + 1);
    chip.write(bytes);
  };
  const backend = { open: () => ({ write, read: () => Uint8Array.of(chip.read()), close() {} }) };
  const lcd = await openDisplay(MOP_AL242A, backpack({ bus: 1, backend, ...options }));
  transactions.length = 0;
  return { lcd, device, transactions };
}

const FULL = ["a".repeat(24), "b".repeat(24)];

for (const board of ["pcf8574", "mjkdz", "adafruit"]) {
  for (const busHz of [100_000, 400_000, 1_000_000]) {
    test(`a frame is one transaction on the ${board} board at ${busHz} Hz`, async () => {
      const { lcd, device, transactions } = await openBackpack({ board, busHz });
      await lcd.show(FULL);
      assert.deepEqual([device.lines(), device.violations, device.backlight], [FULL, [], true]);
      assert.equal(transactions.length, 1);
      if (busHz === 100_000) assert.ok(transactions[0] <= 4.5 * 48, `${transactions}`);
      await lcd.backlight(false).then(() => lcd.close());
      assert.equal(device.backlight, false);
    });
  }
}

test("a backpack is read only if rw is set", async () => {
  const writeOnly = await openBackpack({});
  await fails(writeOnly.lcd.native.readStatus(), "UNSUPPORTED", /5 V/);
  const { lcd, device } = await openBackpack({ rw: true });
  await lcd.write("OK");
  assert.deepEqual([[...await lcd.native.readDdram(0, 2)], device.violations], [[0x4f, 0x4b], []]);
});

test("GPIO writes only the lines that change", async () => {
  let levels = 0;
  let writes = 0;
  const write = (mask, bits) => {
    assert.equal((levels ^ bits) & mask, mask);
    levels ^= mask;
    writes++;
  };
  const lcd = await openDisplay(
    MOP_AL242A,
    gpio({ ...PINS, backend: { open: () => ({ setsAtOnce: true, write, close() {} }) } }),
  );
  writes = 0;
  await lcd.write("abc").then(() => lcd.close());
  assert.equal(writes, 1 + 3 * 4);
});

test("a refusal in a burst is repaired by a repaint", async () => {
  const device = emulator(MOI_AL202C);
  const lengths = [];
  let refusesAt = -1;
  const write = (_, bytes) => {
    const refuses = lengths.push(bytes.length) === refusesAt;
    device.feed(refuses ? bytes.subarray(0, 3) : bytes);
    if (refuses) throw Object.assign(new Error("refused"), { code: "ENXIO" });
  };
  const backend = { open: () => ({ write, close() {} }) };
  const lcd = await openDisplay(MOI_AL202C, i2c({ bus: 1, pacing: { burst: 8 }, backend }));
  refusesAt = lengths.length + 1;
  await lcd.show(["Łódź", "burst"]).then(() => lcd.close());
  assert.deepEqual([trimmed(device), Math.max(...lengths)], [["Łódź", "burst"], 8]);
});
