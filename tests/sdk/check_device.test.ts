import assert from "node:assert/strict";
import { test } from "node:test";
import { knownDevices } from "../../connect.ts";
import { checkDevice, defineDevice } from "../../driver.ts";
import pole from "../../examples/pole_display.ts";
import { emulator } from "../../transports/memory.ts";
import { altered, OF_DOTS, PLAIN, PLUG_INS, WITH_GLYPHS } from "../support/plug_ins.ts";

test("the example and a plug-in of each kind pass", async () => {
  const slots = [1, 32].map((glyphs) => ({ ...WITH_GLYPHS, limits: { glyphs } }));
  for (const profile of [pole, { ...pole, cols: 16 }, ...PLUG_INS, ...slots]) {
    assert.deepEqual(await checkDevice(profile), [], profile.name);
  }
});

test("a model of each built-in family passes, and has an emulator that needs no waiting", async () => {
  const oneEach = new Map(knownDevices().map(({ profile }) => [profile.protocol, profile]));
  for (const profile of oneEach.values()) {
    assert.deepEqual(await checkDevice(profile), [], profile.name);
    assert.equal(emulator(profile).lines().length, profile.rows);
  }
});

const SMALL_DOTS = { ...OF_DOTS, cols: 8, rows: 2 };

for (
  const [mistake, profile, change, failure] of [
    [
      "starts each run at column 0",
      PLAIN,
      ({ write }) => ({ write: (row, _, codes) => write(row, 0, codes) }),
      /^It draws every cell: after a change at row 1, column 19/,
    ],
    [
      "counts rows from 1",
      PLAIN,
      ({ write }) => ({ write: (row, col, codes) => write(row + 1, col, codes) }),
      /^It draws every cell: after a full frame, row 0/,
    ],
    [
      "drops the high bit",
      PLAIN,
      ({ write }) => ({
        write: (row, col, codes) => write(row, col, codes.map((code) => code & 0x7f)),
      }),
      /^It shows any text/,
    ],
    ["writes past the row's end", PLAIN, ({ write }) => ({
      write: async (row, col, codes) => {
        await write(row, col, codes);
        await write(row, 19, [0x20, 0x20]);
      },
    }), /violations.*past the end of its row/],
    [
      "never clears",
      PLAIN,
      ({ setUp }) => ({ setUp: () => setUp({ clear: false }) }),
      /^It opens with a blank screen/,
    ],
    [
      "loads glyphs upside down",
      WITH_GLYPHS,
      ({ defineGlyph }) => ({ defineGlyph: (slot, rows) => defineGlyph(slot, rows.toReversed()) }),
      /^It shows each glyph slot/,
    ],
    [
      "has four slots where it claims eight",
      WITH_GLYPHS,
      ({ defineGlyph }) => ({ defineGlyph: (slot, rows) => defineGlyph(slot & 3, rows) }),
      /^It shows each glyph slot/,
    ],
    [
      "remembers glyphs across a fault",
      WITH_GLYPHS,
      ({ defineGlyph }, _, sent = []) => ({
        defineGlyph: (slot, rows) =>
          sent[slot] === `${rows}` || defineGlyph(slot, rows).then(() => sent[slot] = `${rows}`),
      }),
      /^It comes back after a fault/,
    ],
    [
      "swaps the cursor's row and column",
      WITH_GLYPHS,
      ({ cursor }) => ({ cursor: (at) => cursor({ ...at, row: at.col, col: at.row }) }),
      /^It places the cursor/,
    ],
    [
      "inverts the light",
      WITH_GLYPHS,
      ({ backlight }) => ({ backlight: (on) => backlight(!on) }),
      /^It makes each setting: the emulator's backlight/,
    ],
    [
      "ignores the contrast",
      WITH_GLYPHS,
      () => ({ contrast() {} }),
      /^It makes each setting: the emulator's contrast/,
    ],
    [
      "lights the display in setUp",
      WITH_GLYPHS,
      ({ setUp, backlight }) => ({ setUp: (how) => setUp(how).then(() => backlight(true)) }),
      /^It stays dark/,
    ],
    [
      "reports no release",
      WITH_GLYPHS,
      ({ readKeys }) => ({
        readKeys: async () => (await readKeys()).filter(({ isDown }) => isDown),
      }),
      /^It reports each key/,
    ],
    [
      "mirrors its dots",
      SMALL_DOTS,
      ({ draw }) => ({
        draw: (row, col, cells) =>
          draw(row, col, cells.map(({ rows }) => ({ rows: rows.toReversed() }))),
      }),
      /^It draws every cell/,
    ],
    [
      "sends too long a message",
      SMALL_DOTS,
      (_, { send }) => ({ draw: () => send(new Array(61).fill(0)) }),
      /61 bytes is too long/,
    ],
    [
      "throws",
      PLAIN,
      () => ({ setUp: () => null.byte }),
      /^It opens: The setUp\(\) of Plain plug-in failed/,
    ],
    [
      "lacks a method",
      WITH_GLYPHS,
      () => ({ contrast: undefined }),
      /^It opens: .*no contrast\(\)/,
    ],
    [
      "does not finish a command that was cut off",
      pole,
      (_, { send }) => ({ setUp: ({ clear }) => send(clear ? [0x0c] : []) }),
      /half-way through a command/,
    ],
  ]
) {
  test(`it reports a driver that ${mistake}`, async () => {
    const failures = await checkDevice(altered(profile, change));
    assert.ok(failures.some((each) => failure.test(each)), failures.join("\n"));
  });
}

test("a plug-in without an emulator fails, and is told why", async () => {
  const { plugIn: { driver }, ...spec } = pole;
  assert.match((await checkDevice(defineDevice(spec, { driver }))).join(), /has no emulator/);
});

test("it names the cause when readKeys or the emulator is at fault", async () => {
  const withModel = (change) => {
    const { plugIn: { driver, emulator }, ...spec } = PLAIN;
    return defineDevice(spec, {
      driver,
      emulator: (context) => ({ ...emulator(context), ...change }),
    });
  };
  for (
    const [profile, failure] of [
      [
        altered(WITH_GLYPHS, () => ({ readKeys: () => [1] })),
        /readKeys\(\).*must give an array.*gave 1/,
      ],
      [withModel({ feed: () => null.byte }), /The emulator of Plain plug-in failed/],
      [withModel({ cellAt: () => "A" }), /cellAt\(0, 0\) must be a byte or 8 rows, not "A"/],
    ]
  ) assert.match((await checkDevice(profile)).join("\n"), failure);
});

test("a device may save new glyphs, but a refresh must not wear it", async () => {
  const saving = (remembers) => {
    const { plugIn, ...spec } = WITH_GLYPHS;
    const sent = { count: 0 };
    return defineDevice(spec, {
      driver(context) {
        const [methods, saved] = [plugIn.driver(context), []];
        const defineGlyph = (slot, rows) => {
          if (!remembers || saved[slot] !== `${rows}`) sent.count++;
          saved[slot] = `${rows}`;
          return methods.defineGlyph(slot, rows);
        };
        return { ...methods, defineGlyph };
      },
      emulator(context) {
        const start = sent.count;
        return Object.defineProperty(plugIn.emulator(context), "eepromWrites", {
          get: () => sent.count - start,
        });
      },
    });
  };
  assert.deepEqual(await checkDevice(saving(true)), []);
  assert.match((await checkDevice(saving(false))).join(), /a refresh wrote the EEPROM.*remember/);
});
