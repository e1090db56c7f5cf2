// Built-in profiles are not validated at run time, so they are validated here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { knownDevices } from "../../connect.ts";
import { CATALOGUE, FAMILY_RULES } from "../../devices/catalogue.ts";
import * as sdk from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { DEVICES } from "../support/devices.ts";
import { open } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

const { adafruitUsbBackpack, aip31068, defineProfile, hd44780, st7032, ws0010 } = sdk;
const EXPORTED = Object.values(sdk).filter((value) => value.formatVersion === 1);

const FACTORIES = [
  [hd44780, [{}, { split: true }, { split: false }]],
  [adafruitUsbBackpack, [{}, { scrollSavedOff: true }]],
  [
    aip31068,
    [undefined, "pca9633", "sgm31323", "sn3193", "sn3193-rgb", "dfrobot-v2"].map((light) => ({
      light,
    })),
  ],
  [st7032, [{ volts: 5 }, { volts: 3.3, contrast: 63, charset: "a02" }]],
  [ws0010, [0, 1, 2, 3].map((font) => ({ font }))],
];

/** A stored copy is a plain object, which gets the whole validation. */
function assertValid(profile) {
  assert.deepEqual(defineProfile(JSON.parse(JSON.stringify(profile))), profile);
}

test("every exported model is valid, survives a profile file, and is in the conformance suite", () => {
  EXPORTED.forEach(assertValid);
  assert.deepEqual(EXPORTED.filter((profile) => !DEVICES.includes(profile)), []);
  const named = knownDevices().map(({ profile }) => profile);
  assert.deepEqual(EXPORTED.filter((profile) => !named.includes(profile)), []);
});

test("a factory gives a valid profile or a coded error, at the edges of every size", () => {
  for (const [factory, variants] of FACTORIES) {
    let made = 0;
    for (const options of variants) {
      for (const rows of [1, 2, 3, 4, 5]) {
        for (const cols of [1, 16, 20, 21, 40, 41, 80, 81]) {
          let profile;
          try {
            profile = factory({ cols, rows, ...options });
          } catch (error) {
            assert.match(`${error.code} ${error.message}`, /^INVALID_ARGUMENT \w+: (rows|cols)/);
            continue;
          }
          assertValid(profile);
          made++;
        }
      }
    }
    assert.ok(made >= 12 * 2, `${factory.name} made ${made}`);
  }
});

test("a factory names a wrong option", async () => {
  const size = { cols: 16, rows: 2 };
  for (
    const [call, message] of [
      [() => hd44780({ ...size, timing: { clearUs: -1 } }), /timing.clearUs.*0 to 1000000, not -1/],
      [() => hd44780({ ...size, timing: { clear: 1 } }), /unknown option "clear"/],
      [() => hd44780({ ...size, charset: "latin1" }), /charset.*"a00"/],
      [() => hd44780(), /rows/],
      [() => st7032(size), /volts must be one of 3.3, 5/],
      [() => st7032({ ...size, volts: 5, contrast: 64 }), /0 to 63/],
      [() => ws0010({ ...size, font: 4 }), /font/],
      [() => aip31068({ ...size, light: "rgb" }), /"pca9633"/],
      [() => aip31068({ ...size, light: null }), /light/],
      [() => aip31068({ ...size, light: { chip: "sn3193", address: 0x3e } }), /controller's/],
      [() => adafruitUsbBackpack({ cols: 24, rows: 2 }), /1 to 20/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  assert.equal(
    ws0010({ ...size, timing: { clearUs: 1, resetUs: undefined } }).timing.resetUs,
    5000,
  );
});

test("a checked profile is used as it is and cannot be changed, and a copy is checked", async () => {
  const { LK204_25 } = sdk;
  assert.equal(emulator(LK204_25).profile, LK204_25);
  assert.equal((await open(LK204_25)).lcd.profile, LK204_25);
  assert.throws(() => LK204_25.keypad.keys.A = "B", TypeError);
  for (const copy of [{ ...LK204_25, cols: 0 }, Object.freeze({ ...LK204_25, cols: 0 })]) {
    await fails(open(copy), "INVALID_ARGUMENT", /cols/);
    await fails(() => emulator(copy), "INVALID_ARGUMENT", /cols/);
  }
});

test("defining a profile leaves the user's objects alone", () => {
  const spec = JSON.parse(JSON.stringify(sdk.GROVE_LCD_RGB));
  defineProfile(spec);
  assert.equal([spec, spec.interfaces, spec.lights[0].setUp[0]].some(Object.isFrozen), false);
});

test("fields that contradict each other are named", async () => {
  const { LK202_25: lk, GROVE_LCD_RGB: grove, ADAFRUIT_RGB_PLATE: plate } = sdk;
  const small = st7032({ cols: 8, rows: 2, volts: 5 });
  for (
    const [spec, message] of [
      [{ ...lk, keypad: undefined }, /keypad is missing/],
      [{ ...lk, chip: { type: "st7032" } }, /chip is for the protocol hd44780/],
      [{ ...lk, quirks: { vfdBrightest: 0 } }, /"contrast" on a VFD/],
      [{ ...lk, capabilities: ["largeDigits"] }, /"largeDigits" on 20x2/],
      [{ ...lk, capabilities: ["leds"] }, /"leds" needs "outputs"/],
      [{ ...lk, lights: grove.lights }, /lights needs a chip/],
      [{ ...lk, protocol: "adafruit" }, /must list serial for adafruit/],
      [{ ...lk, protocol: "adafruit", interfaces: ["serial"] }, /for adafruit, not "eeprom"/],
      [{ ...grove, interfaces: ["parallel"] }, /must list i2c for aip31068/],
      [{ ...grove, lights: [] }, /can hold nothing for aip31068, not "backlight"/],
      [{ ...grove, lights: [{ address: 0x62, channels: [1] }] }, /not "color"/],
      [{ ...grove, lights: [{ address: 0x3e, channels: [1, 2, 3] }] }, /must not be at 0x3E/],
      [
        { ...grove, lights: [{ address: 0x62, channels: [1, 2] }] },
        /lights\[0\].channels must be one register or three/,
      ],
      [{ ...grove, cols: 40, rows: 4, controllers: 2 }, /at most 80 cells/],
      [{ ...small, limits: {} }, /at most 63/],
      [{ ...plate, capabilities: ["contrast"] }, /only "backlight", "color", "keypad"/],
      [{ ...plate, keypad: { keys: { up: 5 } } }, /from 0 to 4, not 5/],
      [{ ...plate, keypad: { keys: { up: 0, down: 0 } } }, /duplicate/],
    ]
  ) await fails(() => defineProfile(spec), "INVALID_ARGUMENT", message);
});

test("a profile lists only what its family uses, and a file that has more opens whole", () => {
  const { MOP_AL242A } = sdk;
  assert.deepEqual(Object.keys(MOP_AL242A).filter((field) => /baud|factory/.test(field)), []);
  assert.equal(MOP_AL242A.baudRate, 19200);
  const stored = { ...JSON.parse(JSON.stringify(MOP_AL242A)), baudRate: 1200, baudRates: [1200] };
  assert.deepEqual(JSON.parse(JSON.stringify(defineProfile(stored))), stored);
});

test("the validator knows each family of the catalogue, with its rules", () => {
  const parts = (entries) => entries.map(({ family, rules }) => [family, rules]);
  assert.deepEqual(parts(FAMILY_RULES), parts(CATALOGUE));
});
