import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { MOP_AL242A, openDisplay } from "../../mod.ts";
import { gpio } from "../../transports/gpio.ts";
import { fails } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import {
  BACKEND as backend,
  exportedPins,
  followTrace,
  setParameter,
  withParameters,
} from "./support/kernel.ts";
import { onGpio, PINS } from "./support/wirings.ts";

/** Draws through `options`, and looks at the lines `pins` of the kernel's trace. */
function draws(options, pins = PINS, whileOpen = () => {}) {
  return withGlass(onGpio(MOP_AL242A, pins), async ({ shows, look }) => {
    await using lcd = await openDisplay(MOP_AL242A, gpio(options));
    await lcd.show(["Found", "Ärger"]);
    await shows(["Found", "Ärger"]);
    assert.deepEqual(look().violations, []);
    await whileOpen(lcd);
  });
}

test("a chip is found through a link, as /dev/gpiochip4 is on Pi OS", async () => {
  symlinkSync("gpiochip0", "/dev/gpiochip4");
  await draws({ ...PINS, chip: 4, backend }).finally(() => rmSync("/dev/gpiochip4"));
});

test("a header position gets its BCM number as advice, and no line is driven", async () => {
  const newEvents = followTrace();
  await fails(
    openDisplay(MOP_AL242A, gpio({ ...PINS, rs: 37, backend })),
    "INVALID_ARGUMENT",
    /not 37.*BCM numbers, not header positions: position 37 is BCM 26/,
  );
  assert.deepEqual(newEvents(), []);
});

test("a line that has another function is BUSY, and the others are let go", async () => {
  const open = () => openDisplay(MOP_AL242A, gpio({ ...PINS, backend }));
  await withParameters({ muxed: 1 << 18 }, () => fails(open, "BUSY", /another function/));
  await draws({ ...PINS, backend });
});

for (const backlightActiveLow of [false, true]) {
  test(`backlight: false never lights the light, backlightActiveLow: ${backlightActiveLow}`, async () => {
    const newEvents = followTrace();
    const litSince = () =>
      newEvents().filter(({ outputs }) => outputs & 1 << 4)
        .map(({ levels }) => (levels & 1 << 4) > 0 !== backlightActiveLow);
    const transport = gpio({ ...PINS, backlight: 4, backlightActiveLow, backend });
    // The light is left on, as by an earlier run, so that the test also sees it go out.
    await openDisplay(MOP_AL242A, transport).then((lcd) => lcd.close());
    assert.equal(litSince().at(-1), true);
    await using lcd = await openDisplay(MOP_AL242A, transport, { backlight: false });
    await lcd.show(["dark"]).then(() => lcd.refresh());
    const lit = litSince();
    assert.deepEqual([...new Set(lit.slice(lit.indexOf(false)))], [false]);
    assert.ok(lit.indexOf(false) <= 6, "The light goes out as its line is taken");
    await lcd.backlight(true);
    assert.deepEqual(litSince(), [true]);
  });
}

test("a panel draws and reads with its pins on two chips", async () => {
  const far = (line) => ({ chip: "expander", line });
  const options = { rs: far(0), enable: 24, rw: 4, data: [23, far(3), 18, far(1)], backend };
  setParameter("expander", 1);
  try {
    // In the trace, the expander's lines follow the 28 of the main chip.
    await draws(options, { rs: 28, enable: 24, rw: 4, data: [23, 31, 18, 29] }, async (lcd) => {
      setParameter("inputs", 1 << 23 | 1 << 29);
      assert.deepEqual([...await lcd.native.readDdram(0, 1)], [0x99]);
    });
    await fails(
      openDisplay(MOP_AL242A, gpio({ ...options, rs: far(4) })),
      "INVALID_ARGUMENT",
      /0 to 3/,
    );
    assert.deepEqual(exportedPins(), []);
  } finally {
    setParameter("inputs", 0);
    setParameter("expander", 0);
  }
});

if (backend === "package") {
  const exportsCount = (count) => () => assert.equal(exportedPins().length, count);

  test("auto takes the character device, although onoff is compiled", () =>
    draws(PINS, PINS, exportsCount(0)));

  test("auto takes onoff where there is no character device", async () => {
    renameSync("/dev/gpiochip0", "/dev/hidden");
    await draws(PINS, PINS, exportsCount(6)).finally(() =>
      renameSync("/dev/hidden", "/dev/gpiochip0")
    );
  });

  test("auto takes onoff where a boot script has exported a pin", async () => {
    writeFileSync("/sys/class/gpio/export", String(512 + PINS.rs));
    await draws(PINS, PINS, exportsCount(6));
  });
}
