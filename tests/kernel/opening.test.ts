import assert from "node:assert/strict";
import { test } from "node:test";
import { LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { i2c } from "../../transports/i2c.ts";
import { serial } from "../../transports/serial.ts";
import { fails, RUNTIME } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import {
  BACKEND as backend,
  exportedPins,
  followTrace,
  openFileCount,
  plugAll,
  setParameter,
} from "./support/kernel.ts";
import { PINS, WIRINGS } from "./support/wirings.ts";

test("a failed open names the place and the remedy, and releases all that it took", async () => {
  const cases = [
    [MOI_AL202C, i2c({ bus: 7, backend }), "NOT_FOUND", /\/dev\/i2c-7.*Enable I²C/],
    [MOI_AL202C, i2c({ bus: 1, address: 0x50, backend }), "NO_ACK", /use address 0x28/],
    [MOP_AL242A, backpack({ bus: 1, backend }), "NO_ACK", /bus 1.*0x27.*0x3F.*doctor --scan 1/],
    [LCD0821, serial({ path: "/dev/ttyUSB9", backend }), "NOT_FOUND", /ttyUSB9.*Plug/],
    [LCD0821, serial({ path: "/dev/null", backend }), "INVALID_ARGUMENT", /no serial port/],
    [MOP_AL242A, gpio({ ...PINS, rs: 28, backend }), "INVALID_ARGUMENT", /0 to 27, not 28/],
    [MOP_AL242A, gpio({ ...PINS, chip: 3, backend }), "NOT_FOUND", /gpiochip3.*pinctrl-bcm2711/],
  ];
  setParameter("present", "0x3f");
  try {
    let files;
    // The first round loads the back ends, which open files of their own.
    for (const isCounted of [false, true]) {
      for (const [profile, transport, code, message] of cases) {
        await fails(openDisplay(profile, transport), code, message);
      }
      if (isCounted) assert.equal(openFileCount(), files);
      files = openFileCount();
    }
    assert.deepEqual(exportedPins(), []);
  } finally {
    plugAll();
  }
});

test("a second open of a pin gets BUSY on either back end, and leaves the first unharmed", async () => {
  const backends = RUNTIME === "node" ? ["package", "linux"] : ["linux"];
  await withGlass(WIRINGS["MOP on 4-bit GPIO"], async ({ shows }) => {
    await using lcd = await openDisplay(MOP_AL242A, gpio({ ...PINS, backend }));
    const exported = exportedPins();
    for (const backend of backends) {
      const overlapping = gpio({ rs: 2, enable: 3, data: [4, 5, 6, 17], backend });
      await fails(openDisplay(MOP_AL242A, overlapping), "BUSY", /line 17/);
    }
    assert.deepEqual(exportedPins(), exported);
    await lcd.write("mine");
    await shows(["mine"]);
  });
});

test("a second open of a serial port gets BUSY on either back end", async () => {
  await using _lcd = await openDisplay(LCD0821, serial({ path: "/dev/ttyS1", backend }));
  for (const backend of RUNTIME === "node" ? ["package", "linux"] : ["linux"]) {
    await fails(openDisplay(LCD0821, serial({ path: "/dev/ttyS1", backend })), "BUSY", /ttyS1/);
  }
});

test("a transport that does not fit the device sends nothing", async () => {
  const newEvents = followTrace();
  await fails(openDisplay(MOP_AL242A, i2c({ bus: 1, backend })), "UNSUPPORTED", /backpack\(\)/);
  await fails(openDisplay(MOI_AL202C, gpio({ ...PINS, backend })), "UNSUPPORTED", /i2c\(\)/);
  assert.deepEqual(newEvents(), []);
});
