// The later devices on the real kernel. The expected bytes are the vendors', not our encoder's.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as sdk from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { i2c } from "../../transports/i2c.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { BACKPACK_16X2 } from "../support/devices.ts";
import { eventually, hexOf, padded } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { BACKEND as backend, followTrace, setParameter, withParameters } from "./support/kernel.ts";
import { onGpio, PINS, PTY } from "./support/wirings.ts";

const { openDisplay } = sdk;
const TEXT = ["21°C Łza", "12345678"];
const onPty = () => serial({ path: PTY, backend });
const onI2c = () => i2c({ bus: 1, backend });

/** Draws on a panel with only `addresses` on the bus, and plays the kernel's trace to its emulator. */
function drawTraced(profile, transport, addresses, more) {
  return withParameters({ present: addresses.join() }, async () => {
    const newEvents = followTrace();
    await using lcd = await openDisplay(profile, transport);
    await lcd.show(TEXT);
    await more?.(lcd);
    const writes = newEvents().filter(({ kind, result }) => kind === "w" && result === "ok");
    let nowUs = 0;
    const lights = profile.lights?.filter(({ address }) => addresses.includes(address));
    const device = emulator({ ...profile, lights }, { nowUs: () => nowUs });
    device.slowness = 270 / 190;
    for (const { us, address, bytes } of writes) {
      nowUs = us;
      assert.ok(device.i2cWrite(address, bytes));
    }
    assert.deepEqual([device.lines(), device.violations], [padded(profile, TEXT), []]);
    const sentTo = (wanted) =>
      writes.filter(({ address }) => address === wanted).map(({ bytes }) => hexOf(bytes)).join(
        ", ",
      );
    return { device, sentTo };
  });
}

function listen(lcd) {
  const presses = [];
  lcd.onKey(({ key, type }) => void (type === "press" && presses.push(key)));
  return presses;
}

for (
  const profile of [
    sdk.LK162_12,
    sdk.LK202_25,
    sdk.LK204_25,
    sdk.LK402_25,
    sdk.LK204_7T_1U,
    sdk.LCD2041,
  ]
) {
  for (
    const [wire, wiring, connect] of [["serial", { path: PTY }, onPty], [
      "I²C",
      { address: 0x28 },
      onI2c,
    ]]
  ) {
    test(`an ${profile.name} draws on ${wire}`, () =>
      withGlass({ profile, ...wiring }, async ({ look, shows, received, events }) => {
        await using lcd = await openDisplay(profile, connect());
        await lcd.show(TEXT).gpo(1, true);
        await shows(TEXT);
        await eventually(() => look().outputs[0]);
        const bytes = hexOf(received ?? events.flatMap(({ bytes }) => bytes));
        assert.match(bytes, /FE 47 01 02 31 32 33 34 35 36 37 38 FE 57( 01)?$/);
        assert.deepEqual([look().violations, look().eepromWrites], [[], 0]);
      }));
  }
}

test("keys on a serial port stay apart from a reply that looks like one", () => {
  const usb = {
    ...sdk.LK204_25,
    factory: { moduleType: 0x57 },
    timing: { replyTimeoutMs: 30_000 },
  };
  return withGlass({ profile: usb, path: PTY }, async ({ look }) => {
    await using lcd = await openDisplay(usb, onPty());
    const presses = listen(lcd);
    const tap = (key) => (look().pressKey(key), look().releaseKey(key));
    for (const [count, key] of [..."AWK"].entries()) {
      tap(key);
      if (key === "W") assert.equal(await lcd.native.readModuleType(), 0x57);
      await eventually(() => presses.length, count + 1);
    }
    assert.deepEqual(presses, [..."AWK"]);
  });
});

test("keys on I²C are fetched with FE 26 before each read", async () => {
  await using lcd = await openDisplay(sdk.LK204_7T_1U, onI2c());
  const newEvents = followTrace();
  setParameter("reply", "0xc2,0xe2,0x45,0");
  const presses = listen(lcd);
  await eventually(() => presses, ["up", "enter"]);
  const trace = newEvents().map(({ kind, bytes }) => kind + hexOf(bytes)).join(" ");
  assert.match(trace, /wFE w26 rC2 wFE w26 rE2 wFE w26 r45/);
});

test("Adafruit's backpack draws, and only a colour writes its EEPROM", () =>
  withGlass({ profile: BACKPACK_16X2, path: PTY }, async ({ look, shows, received }) => {
    await using lcd = await openDisplay(BACKPACK_16X2, onPty());
    await lcd.show(TEXT).color(1, 2, 3);
    await shows(TEXT);
    await eventually(() => look().color, [1, 2, 3]);
    assert.match(hexOf(received), /^(FE 43 )+FE 58 .* FE D0 01 02 03$/);
    assert.deepEqual([look().violations, look().eepromWrites], [[], 1]);
  }));

for (
  const [profile, address, bytes] of [
    [sdk.GROVE_LCD_RGB, 0x62, /^00 00, 08 FF, 01 20, .*04 FF, 03 80, 02 00$/],
    [sdk.GROVE_LCD_RGB, 0x30, /^00 07, 04 15, .*06 C0, 07 60, 08 00, 04 15$/],
    [sdk.WAVESHARE_LCD1602_RGB, 0x60, /^00 00, 08 FF, 01 20, .*04 FF, 03 80, 02 00$/],
    [sdk.WAVESHARE_LCD1602, 0x6b, /^2F 00, 00 20, 02 00, 03 00, 1D 07, 04 FF, 07 00$/],
    [sdk.DFROBOT_LCD1602_RGB, 0x2d, /01 FF, 02 80, 03 00$/],
  ]
) {
  test(`${profile.name} draws, with its light at 0x${hexOf([address])}`, async () => {
    const color = (lcd) => lcd.can("color") && lcd.color(255, 128, 0);
    const { sentTo, device } = await drawTraced(profile, onI2c(), [0x3e, address], color);
    assert.match(sentTo(0x3e), /^00 28, 00 28, 00 28 0C 01, 00 06, .*80 C0 40 31 32 33 34/);
    assert.match(sentTo(address), bytes);
    assert.equal(device.backlight, true);
  });
}

test("a Grove panel with no backlight chip draws", () =>
  withParameters({ present: "0x3e" }, async () => {
    const newEvents = followTrace();
    await using lcd = await openDisplay(sdk.GROVE_LCD_RGB, onI2c());
    await lcd.write("Hi");
    assert.deepEqual([hexOf(newEvents().at(-1).bytes), lcd.can("color")], ["40 48 69", false]);
  }));

test("an ST7032 draws, and takes a contrast", async () => {
  const profile = sdk.st7032({ cols: 8, rows: 2, volts: 3.3 });
  const { sentTo } = await drawTraced(profile, onI2c(), [0x3e], (lcd) => lcd.contrast(0x18));
  assert.match(sentTo(0x3e), /^00 38 39 14 70 56 6C, 00 38 0C 01, 00 06, .*00 39 78 55 38$/);
});

test("Adafruit's plate draws, takes a colour and gives its buttons", async () => {
  const transport = backpack({ bus: 1, board: "adafruit-plate", backend });
  const { sentTo, device } = await drawTraced(
    sdk.ADAFRUIT_RGB_PLATE,
    transport,
    [0x20],
    async (lcd) => {
      await lcd.color(0, 255, 255);
      // Low is pressed, and a press counts once it has been read twice.
      setParameter("reply", "0xf7,0xf7");
      const presses = listen(lcd);
      await eventually(() => presses, ["up"]);
    },
  );
  assert.match(sentTo(0x20), /^15 01, 0A 00, 02 00, .*00 1F, 01 00, 0C 1F/);
  assert.deepEqual(device.color, [0, 255, 255]);
});

const OLED = sdk.ws0010({ cols: 16, rows: 2 });
const OLED_WIRINGS = {
  GPIO: onGpio(OLED, PINS),
  "a backpack": {
    profile: OLED,
    address: 0x27,
    board: "pcf8574",
    connect: () => backpack({ bus: 1, backend }),
  },
};

for (const [name, wiring] of Object.entries(OLED_WIRINGS)) {
  test(`a WS0010 on ${name} draws, and again after a warm restart`, () =>
    withGlass(wiring, async ({ look, shows }) => {
      for (const rows of [TEXT, ["warm"]]) {
        await using lcd = await openDisplay(OLED, wiring.connect());
        await lcd.show(rows);
        await shows(rows);
      }
      assert.deepEqual(look().violations, []);
    }));
}
