import assert from "node:assert/strict";
import { test } from "node:test";
import { bar, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { gpio } from "../../transports/gpio.ts";
import { i2c } from "../../transports/i2c.ts";
import { eventually, hexOf, succeed } from "../support/helpers.ts";
import { withGlass, withGlasses } from "./support/glass.ts";
import { BACKEND, exportedPins, openFileCount, setParameter } from "./support/kernel.ts";
import { onBackpack, onGpio, PINS, WIRINGS } from "./support/wirings.ts";

for (const [name, wiring] of Object.entries(WIRINGS)) {
  test(`${name}: text appears within every minimum delay, and the wire opens again`, () =>
    withGlass(wiring, async ({ look, shows }) => {
      const { cols, rows } = wiring.profile;
      const full = [..."ABCD"].slice(0, rows).map((letter) => letter.repeat(cols));
      const lcd = await openDisplay(wiring.profile, wiring.connect());
      await lcd.show(full);
      await shows(full);
      await lcd.clear().write("21°C Öl").line(1, bar(0.5, 4));
      await shows(["21°C Öl", "██"]);
      await lcd.close();

      const files = openFileCount();
      const again = await openDisplay(wiring.profile, wiring.connect(), { clear: false });
      await again.line(1, "again").then(() => again.close());
      await shows(["21°C Öl", "again"]);
      assert.deepEqual(look().violations, []);
      assert.equal(openFileCount(), files);
      assert.deepEqual(exportedPins(), []);
    }));
}

test("an MOI gets the manual's bytes, one a transaction, at least 625 µs apart", () =>
  withGlass(WIRINGS["MOI-AL202C on I²C"], async ({ look, events }) => {
    await using lcd = await openDisplay(MOI_AL202C, i2c({ bus: 1, backend: BACKEND }));
    await lcd.at(1, 9).write("Hi").gpo(2, true);
    look();
    assert.match(events.map(({ bytes }) => hexOf(bytes)).join(), /FE,47,0A,02,48,69,FE,57,02$/);
    const gaps = events.slice(1).map(({ us }, index) => us - events[index].us);
    assert.ok(Math.min(...gaps) >= 625, `${Math.min(...gaps)} µs`);
  }));

test("the HD44780's set-up waits 40 ms, 4.1 ms and twice 100 µs", () =>
  withGlass(WIRINGS["MOP on 4-bit GPIO"], async ({ look, events }) => {
    await using _lcd = await openDisplay(MOP_AL242A, gpio({ ...PINS, backend: BACKEND }));
    look();
    const isHigh = (event) => (event?.levels >> PINS.enable & 1) === 1;
    const rises = events.filter((event, at) => isHigh(event) && !isHigh(events[at - 1]));
    const starts = [
      events[0],
      ...events.filter((event, at) => !isHigh(event) && isHigh(events[at - 1])),
    ];
    [40_000, 4100, 100, 100].forEach((least, step) =>
      assert.ok(rises[step].us - starts[step].us >= least, `step ${step}`)
    );
  }));

for (const wiring of [onGpio(MOP_AL242A, { ...PINS, backlight: 4 }), onBackpack("mjkdz")]) {
  test(`the backlight switches on ${wiring.board ?? "a GPIO pin"}`, () =>
    withGlass(wiring, async ({ look }) => {
      await using lcd = await openDisplay(MOP_AL242A, wiring.connect());
      assert.equal(look().backlight, true);
      await lcd.backlight(false).write("dark");
      assert.equal(look().backlight, false);
    }));
}

test("a tty left in cooked mode passes a glyph row of 0x0A unchanged", () => {
  const wiring = WIRINGS["LCD0821 on a pty"];
  return withGlass(wiring, async ({ look }) => {
    await succeed(["stty", "-F", wiring.path, "sane", "9600", "cstopb", "crtscts"]);
    await using lcd = await openDisplay(wiring.profile, wiring.connect());
    const rows = [0x0a, 0x0d, 0x09, 0x11, 0x13, 0x03, 0x04, 0x1a];
    await lcd.glyph("x", rows).write("x");
    await eventually(() => look().bitmap(0, 0), rows);
    const settings = (await succeed(["stty", "-F", wiring.path, "-a"])).split(/[\s;]+/);
    for (const word of ["19200", "cs8", "-parenb", "-cstopb", "-crtscts", "-opost", "-echo"]) {
      assert.ok(settings.includes(word), `${word} in ${settings}`);
    }
  });
});

test("the Pi 5's chip is found at index 0, 4 and 12", async () => {
  const wiring = WIRINGS["MOP on 4-bit GPIO"];
  try {
    for (const index of [0, 4, 12]) {
      setParameter("rp1_index", index);
      for (const chip of [undefined, index, "pinctrl-rp1"]) {
        await withGlass(wiring, async ({ shows }) => {
          await using lcd = await openDisplay(
            MOP_AL242A,
            gpio({ ...PINS, chip, backend: BACKEND }),
          );
          await lcd.write(`chip ${index}`);
          await shows([`chip ${index}`]);
        });
      }
    }
  } finally {
    setParameter("rp1_index", -1);
  }
});

test("onoff counts from the sysfs base, and the character device exports nothing", async () => {
  await using _lcd = await openDisplay(MOP_AL242A, gpio({ ...PINS, backend: BACKEND }));
  const pins = [17, 18, 22, 23, 24, 25].map((line) => `gpio${512 + line}`);
  assert.deepEqual(exportedPins(), BACKEND === "package" ? pins : []);
});

test("three displays share one I²C bus", () => {
  const wirings = ["MOI-AL202C on I²C", "LCD0821 on I²C", "MOP on a backpack"]
    .map((name) => WIRINGS[name]);
  return withGlasses(wirings, async ([first, second, third]) => {
    await Promise.all(wirings.map(async ({ profile, connect }) => {
      await using lcd = await openDisplay(profile, connect());
      for (let frame = 0; frame <= 5; frame++) await lcd.show([`${profile.cols}`, `${frame}`]);
    }));
    await first.shows(["20", "5"]);
    await second.shows(["8", "5"]);
    await third.shows(["24", "5"]);
  });
});
