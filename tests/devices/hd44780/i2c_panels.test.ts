// AiP31068 and ST7032 panels and their backlights, with the bytes that their vendors give.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  aip31068,
  DFROBOT_LCD1602_RGB,
  GROVE_LCD_RGB,
  openDisplay,
  st7032,
  WAVESHARE_LCD1602,
  WAVESHARE_LCD1602_RGB,
} from "../../../mod.ts";
import { backpack } from "../../../transports/backpack.ts";
import { i2c } from "../../../transports/i2c.ts";
import { varied } from "../../support/devices.ts";
import { open, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import { recordedI2c } from "../../support/recorded_i2c.ts";

const PLAIN = aip31068({ cols: 16, rows: 2 });
const FULL = ["abcdefghijklmnop", "ABCDEFGHIJKLMNOP"];
const AIP_SET_UP = ["3E: 00 28", "3E: 00 28", "3E: 00 28 0C 01", "3E: 00 06"];

/** Opens a profile on a board that is `fitted`. The power-up wait is tested on virtual time. */
async function openOn(profile, { fitted = profile, options = {}, wiring = {}, adapter = {} } = {}) {
  const bus = recordedI2c(fitted, adapter);
  const transport = i2c({ bus: 1, backend: bus.backend, ...wiring });
  const lcd = await openDisplay(varied(profile, { timing: { powerUpUs: 0 } }), transport, options);
  return { ...bus, lcd, setUp: bus.sent() };
}

const withLight = (profile, index) => varied(profile, { lights: [profile.lights[index]] });
const writes = (address, pairs) => pairs.split(", ").map((pair) => `${address}: ${pair}`);

test("an AiP31068 is set up with its waits, and a full frame takes 1.25 bytes a character", async () => {
  const { lcd, device, setUp, sent, times } = await openOn(PLAIN);
  assert.deepEqual(setUp, AIP_SET_UP);
  for (const [index, leastMs] of [5, 5, 2].entries()) {
    assert.ok(times[index + 1] - times[index] >= leastMs);
  }
  await lcd.show(FULL.toReversed());
  sent();
  await lcd.show(FULL);
  assert.deepEqual(sent(), [
    "3E: 80 80 40 61 62 63 64 65 66 67 68 69 6A 6B 6C 6D 6E 6F 70",
    "3E: 80 C0 40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F 50",
  ]);
  await lcd.show(["Abcd-fghijklmnoP", FULL[1]]);
  assert.deepEqual([sent(), device.violations], [
    ["3E: 80 80 40 41 62 63 64 2D", "3E: 80 8F 40 50"],
    [],
  ]);
});

test("bursts keep to the profile, the bus's speed and the adapter", async () => {
  const wide = aip31068({ cols: 40, rows: 2 });
  for (
    const [profile, given, longest] of [
      [wide, {}, 20],
      [varied(wide, { chip: { burst: 32 } }), {}, 32],
      [wide, { wiring: { busHz: 400_000 } }, 2],
      [wide, { wiring: { maxMessageBytes: 3 } }, 3],
      [wide, { adapter: { maxMessageBytes: 8 } }, 8],
      [wide, { adapter: { refusesOver: 12 } }, 11],
    ]
  ) {
    const { lcd, device, sent } = await openOn(profile, given);
    await lcd.show([" " + "x".repeat(39), "y".repeat(40)]).at(0, 0).write("Ł");
    assert.equal(Math.max(...sent().map((line) => line.split(" ").length - 1)), longest);
    assert.deepEqual([device.lines(), device.violations], [
      ["Ł" + "x".repeat(39), "y".repeat(40)],
      [],
    ]);
  }
});

test("an ST7032 is set up for its supply, and changes its contrast in the second table", async () => {
  const [low, high] = await Promise.all([
    openOn(st7032({ cols: 8, rows: 2, volts: 3.3 })),
    openOn(st7032({ cols: 8, rows: 2, volts: 5, contrast: 0x18 })),
  ]);
  assert.deepEqual(low.setUp, ["3E: 00 38 39 14 70 56 6C", "3E: 00 38 0C 01", "3E: 00 06"]);
  assert.equal(high.setUp[0], "3E: 00 38 39 14 78 51 6C");
  assert.ok(low.times[1] - low.times[0] >= 200);
  await low.lcd.contrast(63);
  assert.deepEqual(low.sent(), ["3E: 00 39 7F 57 38"]);
  await fails(low.lcd.contrast(64), "INVALID_ARGUMENT", /0 to 63/);
});

test("an ST7032 uses only what is known of its ROM", async () => {
  const { lcd, device } = await open(st7032({ cols: 8, rows: 2, volts: 5 }));
  await lcd.show(["→ｱä\\█"]);
  assert.deepEqual(device.codes()[0].slice(0, 5).map((code) => code < 8 ? "glyph" : code), [
    0x7e,
    0xb1,
    "glyph",
    "glyph",
    "glyph",
  ]);
});

test("a panel with fewer glyphs uses no more slots than it has", async () => {
  const { lcd, device } = await open(
    varied(st7032({ cols: 16, rows: 2, volts: 5 }), { limits: { glyphs: 6 } }),
  );
  await lcd.show(["ŁŚŻĆĘĄŃŹ"]);
  assert.deepEqual(device.codes()[0].filter((code) => code < 16).sort(), [0, 1, 2, 3, 4, 5]);
});

const PCA = "00 00, 08 FF, 01 20, 04 FF, 03 FF, 02 FF";
const SN3193 = (current) => `2F 00, 00 20, 02 00, 03 ${current}, 1D 07`;

for (
  const [profile, index, address, setUp, colored, dark] of [
    [GROVE_LCD_RGB, 0, "62", PCA, "04 FF, 03 80, 02 00", "04 00, 03 00, 02 00"],
    [
      GROVE_LCD_RGB,
      1,
      "30",
      "00 07, 04 15, 06 C0, 07 C0, 08 C0, 04 15",
      "06 C0, 07 60, 08 00, 04 15",
      "06 00, 07 00, 08 00, 04 00",
    ],
    [WAVESHARE_LCD1602_RGB, 0, "60", PCA, "04 FF, 03 80, 02 00", "04 00, 03 00, 02 00"],
    [
      aip31068({ cols: 16, rows: 2, light: "sn3193-rgb" }),
      0,
      "6B",
      `${SN3193("04")}, 06 FF, 05 FF, 04 FF, 07 00`,
      "06 FF, 05 80, 04 00, 07 00",
      "06 00, 05 00, 04 00, 07 00",
    ],
    [
      DFROBOT_LCD1602_RGB,
      2,
      "2D",
      "01 FF, 01 FF, 02 FF, 03 FF",
      "01 FF, 02 80, 03 00",
      "01 00, 02 00, 03 00",
    ],
  ]
) {
  test(`${profile.name} finds its light at 0x${address}`, async () => {
    const opened = await openOn(profile, { fitted: withLight(profile, index) });
    const { lcd, device, sent } = opened;
    assert.deepEqual(opened.setUp, [...AIP_SET_UP, ...writes(address, setUp)]);
    await lcd.color(255, 128, 0);
    assert.deepEqual([sent(), device.color], [writes(address, colored), [255, 128, 0]]);
    await lcd.backlight(false).color(1, 2, 3);
    assert.deepEqual([sent(), device.backlight, device.violations], [
      writes(address, dark),
      false,
      [],
    ]);
  });
}

test("brightness scales a colour, and is the level of a light with one colour", async () => {
  const grove = await open(GROVE_LCD_RGB);
  await grove.lcd.color(255, 100, 0).brightness(51);
  assert.deepEqual(grove.device.color, [51, 20, 0]);
  const { lcd, setUp, sent } = await openOn(WAVESHARE_LCD1602);
  assert.deepEqual(setUp.slice(4), writes("6B", `${SN3193("00")}, 04 FF, 07 00`));
  await lcd.brightness(0x33);
  assert.deepEqual(sent(), writes("6B", "04 33, 07 00"));
});

test("a light that is to stay dark is never switched on, even by its set-up", async () => {
  const { setUp } = await openOn(withLight(GROVE_LCD_RGB, 1), { options: { backlight: false } });
  assert.deepEqual(setUp.slice(4), writes("30", "00 07, 04 00, 06 00, 07 00, 08 00, 04 00"));
});

test("a board with no backlight chip draws, and says what it lacks", async () => {
  const { lcd, device, setUp } = await openOn(GROVE_LCD_RGB, { fitted: PLAIN });
  await lcd.show(["no light"]).refresh();
  assert.deepEqual([setUp, trimmed(device)[0], lcd.can("color")], [AIP_SET_UP, "no light", false]);
  await fails(lcd.color(1, 2, 3), "UNSUPPORTED", /no backlight chip answers/);
});

test("a light is not taken for absent because of one refusal, or of an unplugged board", async () => {
  const { lcd, wire, device } = await open(GROVE_LCD_RGB);
  await lcd.close();
  wire.refuse({ after: 10, count: 2 });
  await (await openDisplay(GROVE_LCD_RGB, wire)).color(1, 2, 3).then(() =>
    assert.deepEqual(device.color, [1, 2, 3])
  );
  const late = await open(GROVE_LCD_RGB);
  await late.lcd.close();
  late.wire.unplug();
  const waiting = await openDisplay(GROVE_LCD_RGB, late.wire, { retry: true, onError() {} });
  await waiting.color(4, 5, 6).catch(() => {});
  late.wire.plug();
  await late.wire.advance(1000);
  assert.deepEqual(late.device.color, [4, 5, 6]);
});

test("a light may be at another address", async () => {
  const { setUp } = await openOn(
    aip31068({ cols: 16, rows: 2, light: { chip: "pca9633", address: 0x61 } }),
  );
  assert.deepEqual(setUp.slice(4), writes("61", PCA));
});

test("a panel on I²C is never read, and refuses a wiring that is not its own", async () => {
  const { lcd, device } = await open(GROVE_LCD_RGB);
  await fails(lcd.native.readStatus(), "UNSUPPORTED", /cannot be read/);
  assert.deepEqual(device.violations, []);
  const backend = { open: () => assert.fail("The back end was opened") };
  await fails(openDisplay(PLAIN, backpack({ bus: 1, backend })), "UNSUPPORTED", /i2c\(\)/);
  await fails(
    openDisplay(PLAIN, i2c({ bus: 1, pacing: { burst: 4 }, backend })),
    "UNSUPPORTED",
    /busHz/,
  );
});
