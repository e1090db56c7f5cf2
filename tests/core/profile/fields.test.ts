// Profile files are a promise, so each field's range, default and message is held here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseSpec } from "../../../core/profile/schema.lazy.ts";
import { CATALOGUE } from "../../../devices/catalogue.ts";
import { defineProfile, hd44780 } from "../../../mod.ts";

const RULES = new Map(CATALOGUE.map(({ family, rules }) => [family.protocol, rules]));
const MODULE = { name: "M", protocol: "matrix-orbital", cols: 20, rows: 4, interfaces: ["serial"] };
const PANEL = { ...MODULE, protocol: "hd44780", interfaces: ["parallel"] };
const ON_I2C = { ...PANEL, interfaces: ["i2c"], chip: { type: "aip31068" } };
const LIGHT = { address: 0x62, channels: [1, 2, 3] };

const WHOLE = {
  ...MODULE,
  keypad: { keys: {} },
  chip: { type: "st7032" },
  lights: [{ ...LIGHT, setUp: [[0, 0]], apply: [[0, 0]], power: { register: 0, on: 0, off: 0 } }],
  ...{ lineOffsets: [0], baudRates: [50], capabilities: [], limits: {}, timing: {}, quirks: {} },
  factory: { variantTypes: {}, usbIds: [] },
};

/** What is wrong with one field by itself, such as "lights[0].full", when it has this value. */
function problemWith(path, value) {
  const spec = structuredClone(WHOLE);
  const steps = path.split(/[.[\]]+/).filter(Boolean);
  steps.slice(0, -1).reduce((parent, step) => parent[step], spec)[steps.at(-1)] = value;
  return parseSpec(spec, RULES).problems?.[0];
}

const within = (group, names) => names.split(" ").map((name) => `${group}${name}`);

test("each number is taken at both ends of its range, and refused beyond them", () => {
  for (
    const [paths, min, max] of [
      [["cols"], 1, 80],
      [["rows"], 1, 4],
      [["lineOffsets[0]"], 0, 0x67],
      [["splitAt"], 1, 40],
      [["i2cAddress", "lights[0].address"], 0x03, 0x77],
      [["baudRate", "baudRates[0]"], 50, 4_000_000],
      [["limits.outputs"], 1, 32],
      [["limits.banks"], 1, 16],
      [["limits.glyphs"], 1, 8],
      [[...within("limits.", "backlightMinutes contrast brightness"), "lights[0].full"], 1, 255],
      [within("timing.", "byteGapUs transactionGapUs readGapUs eepromWriteUs resetUs"), 0, 1e6],
      [within("timing.", "startupScreenByteUs firstResetUs instructionUs clearUs"), 0, 1e6],
      [within("timing.", "replyTimeoutMs busyTimeoutMs"), 1, 60_000],
      [["timing.powerUpUs"], 0, 1e7],
      [["timing.enableHighNs"], 0, 1e5],
      [["timing.enableCycleNs"], 0, 2e5],
      [["quirks.mediumDigitCols"], 1, 3],
      [["quirks.startupScreenBytes"], 1, 320],
      [
        within(
          "factory.",
          "moduleType version variantTypes.usb variantTypes.vfd variantTypes.vfdUsb",
        ),
        0,
        254,
      ],
      [["keypad.pollMs"], 1, 10_000],
      [["keypad.debounceMs"], 0, 1000],
      [["keypad.debounceStepUs"], 1000, 1e5],
      [["chip.burst"], 2, 256],
      [["chip.burstMaxHz"], 0, 3_400_000],
      [["chip.contrast"], 0, 63],
      [["chip.font"], 0, 3],
      [
        within(
          "lights[0].",
          "channels[0] setUp[0][0] apply[0][1] power.register power.on power.off",
        ),
        0,
        255,
      ],
      [["lights[0].setUpGapUs"], 0, 1e6],
    ]
  ) {
    for (const path of paths) {
      const refused = (value) =>
        `${path} must be a whole number from ${min} to ${max}, not ${value}`;
      const values = [min, max, min - 1, max + 1, min + 0.5];
      assert.deepEqual(values.map((value) => problemWith(path, value)), [
        undefined,
        undefined,
        ...values.slice(2).map(refused),
      ]);
    }
  }
});

test("each choice takes its values, and lists them when it gets another", () => {
  for (
    const [path, values] of Object.entries({
      "formatVersion": [1],
      "protocol": ["matrix-orbital", "hd44780", "adafruit", "oled", "crystalfontz", "plug-in"],
      "controllers": [1, 2],
      "charset": ["a00", "a02", "st0b", "cyrillic"],
      "interfaces[0]": ["i2c", "serial", "parallel"],
      "capabilities[0]":
        ("backlight contrast brightness outputs eeprom banks mediumDigits lock version " +
          "color keypad largeDigits leds keyLight").split(" "),
      "quirks.backlightTimer": ["for", "after"],
      "quirks.vfdBrightest": [0, 3],
      "quirks.ledDark": ["both-on", "both-off"],
      "keypad.reports": ["presses", "releases", "repeats"],
      "keypad.serial": ["sent", "polled"],
      "keypad.i2c": ["asked", "read"],
      "chip.type": ["aip31068", "st7032", "ws0010"],
    })
  ) {
    for (const value of values) assert.equal(problemWith(path, value), undefined);
    const listed = values.map((value) => JSON.stringify(value)).join(", ");
    assert.equal(
      problemWith(path, 9),
      `${path} must be ${values.length > 1 ? "one of " : ""}${listed}, not 9`,
    );
  }
});

test("a field of the wrong kind, or one that is missing or unknown, is named", () => {
  for (
    const path of within("", "name protocol cols rows interfaces keypad.keys chip.type").concat(
      within("lights[0].", "address channels power.register power.on power.off"),
    )
  ) {
    assert.ok(problemWith(path, undefined).startsWith(`${path} is missing and must be `), path);
  }
  for (
    const [path, right, wrong, message] of [
      [
        "name",
        "x".repeat(64),
        ["", "x".repeat(65), "a\n", "\na", 5],
        "1 to 64 printable characters",
      ],
      ["quirks.plateStreams", true, [1], "true or false"],
      ["baudRates", [], [9600], "an array"],
      ["timing", {}, [5], "an object"],
      ["lights[0].channels", [1], [[], [1, 2]], "one register or three"],
      ["lights[0].setUp[0]", [1, 2], [5], "a register and a value"],
      ["keypad.keys.up", "\n", ["", "AB", true], "one character or a whole number"],
      ["factory.usbIds[0]", "1B3D:0100-01FF", [
        "x239A:0001",
        "239A:0001x",
        "239A:001",
        "239A:0001-0",
      ], 'like "239A:0001" or "1B3D:0100-01FF"'],
    ]
  ) {
    assert.equal(problemWith(path, right), undefined);
    for (const value of wrong) {
      assert.ok(
        problemWith(path, value).startsWith(`${path} must be ${message}, not `),
        `${path} ${value}`,
      );
    }
  }
  assert.equal(
    problemWith("factory.variantTypes.x", 1),
    'factory.variantTypes has the unknown field "x"; its fields are usb, vfd, vfdUsb',
  );
  assert.throws(() => defineProfile(5), { message: "Wrong profile: it must be an object, not 5" });
  const sevenWrong = { ...MODULE, lineOffsets: new Array(7).fill(-1) };
  assert.throws(() => defineProfile(sevenWrong), /^[^;]*(; lineOffsets\[[1-5]\][^;]*){5}$/);
});

test("what a profile leaves out, or gives as undefined, has its default", () => {
  const profile = defineProfile({
    ...MODULE,
    splitAt: undefined,
    limits: { banks: undefined },
    keypad: { keys: {} },
  });
  assert.deepEqual(profile, {
    ...MODULE,
    ...{ formatVersion: 1, lineOffsets: [0, 0x40, 0x14, 0x54], controllers: 1, charset: "a00" },
    ...{
      i2cAddress: 0x28,
      baudRates: [1200, 2400, 9600, 19200],
      baudRate: 19200,
      capabilities: [],
    },
    limits: { outputs: 1, backlightMinutes: 255, contrast: 255, brightness: 255, banks: 4 },
    timing: { ...defineProfile(PANEL).timing, powerUpUs: 0 },
    quirks: {
      numberedOutputs: true,
      invertOutputs: false,
      lateRefusal: false,
      routeReplies: false,
      backlightTimer: "for",
      mediumDigitCols: 1,
    },
    factory: { wrap: true, scroll: false, blockCursor: false, moduleType: 0, version: 0x10 },
    keypad: {
      keys: {},
      reports: "repeats",
      pollMs: 100,
      debounceMs: 52,
      debounceStepUs: 6554,
      serial: "sent",
      i2c: "asked",
      sharesOutputs: false,
    },
  });
  assert.deepEqual(defineProfile(ON_I2C).chip, {
    type: "aip31068",
    burst: 20,
    burstMaxHz: 100_000,
    booster: true,
    contrast: 32,
    font: 0,
  });
  const controllers = [[20, 4], [21, 4], [40, 3]].map(([cols, rows]) =>
    defineProfile({ ...MODULE, cols, rows }).controllers
  );
  assert.deepEqual([controllers, hd44780({ cols: 40, rows: 4 }).lineOffsets], [[1, 2, 1], [
    0,
    0x40,
    0,
    0x40,
  ]]);
});

test("each conflict has its message, and the nearest profile without it is valid", () => {
  const outputs = (count) => ({ limits: { outputs: count }, capabilities: ["leds", "outputs"] });
  const keys = (up, reports) => ({ keypad: { keys: { up }, reports } });
  const st7032 = { ...ON_I2C, chip: { type: "st7032" } };
  const oneRow = { ...PANEL, rows: 1 };
  const wide = { cols: 40, rows: 4 };
  for (
    const [base, valid, wrong, message] of [
      [
        MODULE,
        { interfaces: ["i2c"] },
        { interfaces: [] },
        "interfaces must list i2c or serial for matrix-orbital, not []",
      ],
      [
        PANEL,
        {},
        { interfaces: ["parallel", "i2c"] },
        "interfaces must list parallel for hd44780, not [parallel,i2c]",
      ],
      [
        MODULE,
        { baudRate: 50, interfaces: ["i2c"] },
        { baudRate: 50 },
        "baudRate must be one of baudRates (1200, 2400, 9600, 19200), not 50",
      ],
      [
        PANEL,
        { lights: [] },
        { lights: [LIGHT], chip: { type: "ws0010" } },
        "lights needs a chip that is on I²C itself",
      ],
      [
        ON_I2C,
        { lights: [LIGHT] },
        { lights: [LIGHT, { ...LIGHT, address: 0x28 }] },
        "lights must not be at 0x28, which is the controller's address",
      ],
      [{ ...ON_I2C, capabilities: ["color"] }, { lights: [LIGHT] }, {
        lights: [{ ...LIGHT, channels: [1] }],
      }, 'capabilities can hold only "backlight", "brightness" for aip31068, not "color"'],
      [
        { ...MODULE, quirks: { numberedOutputs: false } },
        {},
        { limits: { outputs: 2 } },
        "limits.outputs must be 1 without quirks.numberedOutputs, not 2",
      ],
      [
        st7032,
        {},
        { capabilities: ["contrast"], limits: { contrast: 64 } },
        "limits.contrast must be at most 63 for st7032, not 64",
      ],
      [
        { ...MODULE, capabilities: ["largeDigits"] },
        { cols: 3 },
        { cols: 2 },
        'capabilities cannot hold "largeDigits" on 2x4: a large digit is 3x4',
      ],
      [
        { ...MODULE, capabilities: ["largeDigits"] },
        {},
        { rows: 3 },
        'capabilities cannot hold "largeDigits" on 20x3: a large digit is 3x4',
      ],
      [
        MODULE,
        outputs(2),
        outputs(1),
        'the capability "leds" needs "outputs", with two outputs for each LED',
      ],
      [
        MODULE,
        outputs(2),
        { ...outputs(2), capabilities: ["leds"] },
        'the capability "leds" needs "outputs", with two outputs for each LED',
      ],
      [PANEL, { controllers: 2 }, { controllers: 2, rows: 2 }, "controllers must be 1 for 2 rows"],
      [
        PANEL,
        { ...wide, chip: { type: "ws0010" } },
        { ...ON_I2C, ...wide },
        "an aip31068 drives at most 80 cells, and 40x4 needs two controllers",
      ],
      [
        MODULE,
        { lineOffsets: [0, 0, 0, 0] },
        { lineOffsets: [0] },
        "lineOffsets must have 4 entries, one a row, not 1",
      ],
      [
        oneRow,
        { splitAt: 19 },
        { splitAt: 20 },
        "splitAt must be a column of a one-row panel, not 20 on 20x1",
      ],
      [PANEL, {}, { splitAt: 8 }, "splitAt must be a column of a one-row panel, not 8 on 20x4"],
      [
        MODULE,
        keys(126, "presses"),
        keys(127, "presses"),
        'keypad.keys must give "up" a code from 1 to 126, not 127',
      ],
      [MODULE, keys(94), keys(95), 'keypad.keys must give "up" a code from 1 to 94, not 95'],
      [MODULE, keys(1), keys(0), 'keypad.keys must give "up" a code from 1 to 94, not 0'],
      [MODULE, { keypad: { keys: { a: "a", A: "A" }, reports: "presses" } }, {
        keypad: { keys: { A: "A", b: "!" } },
      }, 'keypad.keys has a duplicate: 0x41 is both "A" and the release of "b"'],
      [
        oneRow,
        { lineOffsets: [60] },
        { lineOffsets: [61] },
        "cols (20), rows (1) and lineOffsets put row 0, column 19 at 0x50, outside DDRAM (0x00..0x4F)",
      ],
      [
        { ...PANEL, rows: 2 },
        { lineOffsets: [0, 20] },
        { lineOffsets: [0, 21] },
        "cols (20), rows (2) and lineOffsets put row 1, column 19 at 0x28, outside DDRAM (0x00..0x27 and 0x40..0x67)",
      ],
    ]
  ) {
    assert.doesNotThrow(() => defineProfile({ ...base, ...valid }));
    assert.throws(() => defineProfile({ ...base, ...wrong }), {
      code: "INVALID_ARGUMENT",
      message: `Wrong profile: ${message}`,
    });
  }
});
