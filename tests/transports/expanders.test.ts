// Adafruit's plate, backpacks on adapters with a limit, lights that are lit when low, and OLEDs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ADAFRUIT_RGB_PLATE, hd44780, openDisplay, ws0010 } from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { emulator, memory } from "../../transports/memory.ts";
import { varied } from "../support/devices.ts";
import { open, trimmed, watchDevice } from "../support/displays.ts";
import { expander } from "../support/expander.ts";
import { fails, hexOf } from "../support/helpers.ts";
import { recordedI2c } from "../support/recorded_i2c.ts";

const PANEL = hd44780({ cols: 16, rows: 2, timing: { powerUpUs: 0 } });
const PLATE = varied(ADAFRUIT_RGB_PLATE, { timing: { powerUpUs: 0 } });
const FULL = ["abcdefghijklmnop", "ABCDEFGHIJKLMNOP"];

async function openPlate(profile, wiring = {}) {
  const bus = recordedI2c(PLATE);
  const lcd = await openDisplay(profile, backpack({ bus: 1, backend: bus.backend, ...wiring }));
  const sent = () => bus.sent().map((line) => line.replace("20: ", "")).join(", ");
  return { lcd, device: bus.device, sent, setUp: sent() };
}

test("the plate is set up dark, gets one value a transaction, and always carries blue", async () => {
  const { lcd, sent, setUp } = await openPlate(PLATE, { board: "adafruit-plate" });
  assert.match(
    setUp,
    /^15 01, 0A 00, 02 00, 12 C0, 13 01, 00 1F, 01 00, 0C 1F, 12 00, 13 00, 13 38, 13 18, /,
  );
  await lcd.write("A");
  assert.equal(sent(), "13 84, 13 A4, 13 84, 13 B0, 13 90");
  await lcd.color(255, 0, 0);
  await lcd.write("A");
  assert.equal(sent(), "12 80, 13 91, 13 A5, 13 85, 13 B1, 13 91");
});

test("each of the plate's LEDs is lit from half the level of the brightest", async () => {
  const { lcd, device } = await open(ADAFRUIT_RGB_PLATE);
  for (
    const [given, shown] of [[[255, 128, 127], [255, 255, 0]], [[0, 20, 40], [0, 255, 255]], [[
      0,
      0,
      0,
    ], [0, 0, 0]]]
  ) {
    await lcd.color(...given);
    assert.deepEqual(device.color, shown);
  }
});

test("a plate that streams keeps its pairs whole within the adapter's limit", async () => {
  const streaming = varied(PLATE, { quirks: { plateStreams: true } });
  const { lcd, device, sent } = await openPlate(streaming, { maxMessageBytes: 8 });
  await lcd.write("A");
  assert.equal(sent(), "13 84 00 A4 00 84 00, 13 B0 00 90 00");
  assert.deepEqual([trimmed(device)[0], device.violations], ["A", []]);
});

test("the plate's buttons are debounced keys, and are read only for a listener", async () => {
  const { lcd, wire, device, sent } = await open(ADAFRUIT_RGB_PLATE);
  const events = [];
  const heard = async (ms) => (await wire.advance(ms), events.splice(0).join(", "));
  await heard(200);
  assert.equal(sent(), "");
  const stop = lcd.onKey(({ key, type }) => void events.push(`${type} ${key}`));
  for (const key of ["enter", "right", "down", "up", "left"]) {
    device.pressKey(key);
    assert.equal(await heard(50), `press ${key}`);
    device.releaseKey(key);
    assert.equal(await heard(50), `release ${key}`);
  }
  device.pressKey("up");
  device.pressKey("left");
  assert.equal(await heard(650), "press up, press left, repeat left");
  device.releaseKey("up");
  assert.equal(await heard(200), "release up, repeat left");

  // A contact that is closed for one reading alone is bounce.
  const read = device.i2cRead.bind(device);
  device.pressKey("down");
  device.i2cRead = (...args) => [read(...args), device.releaseKey("down")][0];
  assert.doesNotMatch(await heard(100), /down/);

  stop();
  device.releaseKey("left");
  lcd.onKey(({ key }) => void events.push(key));
  assert.deepEqual([await heard(1000), device.violations], ["", []]);
});

test("the plate needs its own board, which also drives a plain panel", async () => {
  const never = { open: () => assert.fail("The back end was opened") };
  await fails(
    openDisplay(PLATE, backpack({ bus: 1, board: "adafruit", backend: never })),
    "UNSUPPORTED",
    /"adafruit-plate"/,
  );
  await fails(() => backpack({ bus: 1, board: "adafruit-plate", rw: true }), "UNSUPPORTED", /rw/);
  await fails(
    () => backpack({ bus: 1, board: "adafruit-plate", address: 0x3f }),
    "INVALID_ARGUMENT",
    /mcp23017/,
  );
  const backend = { open: () => ({ write: () => assert.fail("A line was written"), close() {} }) };
  const pins = gpio({ rs: 25, enable: 24, data: [23, 17, 18, 22], backend });
  await fails(openDisplay(PLATE, pins), "UNSUPPORTED", /"adafruit-plate"/);
  const { lcd, device } = await openPlate(PANEL, { board: "adafruit-plate" });
  await lcd.show(FULL);
  assert.deepEqual([device.lines(), device.color], [FULL, [255, 255, 255]]);
});

/** A panel behind an expander that is wired as `boardName`. `lights` has each state of the light. */
async function openBackpack(
  boardName,
  wiring,
  { options, port = {}, refusesOver = Infinity } = {},
) {
  const device = emulator(PANEL);
  const chip = expander(device, boardName, () => {});
  const [messages, lights] = [[], new Set()];
  watchDevice(device, () => lights.add(device.backlight));
  const write = (_, bytes) => {
    if (bytes.length > refusesOver) throw Object.assign(new Error("long"), { code: "EOPNOTSUPP" });
    messages.push(bytes);
    chip.write(bytes);
  };
  const backend = { open: () => ({ write, close() {}, ...port }) };
  const lcd = await openDisplay(
    PANEL,
    backpack({ bus: 1, board: boardName, backend, ...wiring }),
    options,
  );
  return { lcd, device, messages, lights };
}

for (const board of ["pcf8574", "mjkdz", "adafruit"]) {
  test(`the ${board} board is never lit when it is opened dark`, async () => {
    const { lcd, lights } = await openBackpack(board, {}, { options: { backlight: false } });
    await lcd.show(FULL).refresh();
    assert.deepEqual([...lights], [false]);
  });

  test(`messages to the ${board} board keep to the adapter's limit`, async () => {
    for (
      const [wiring, adapter, limit] of [[{}, { port: { maxMessageBytes: 60 } }, 60], [
        { maxMessageBytes: 16 },
        {},
        16,
      ], [{}, { refusesOver: 40 }, 40]]
    ) {
      const { lcd, device, messages } = await openBackpack(board, wiring, adapter);
      await lcd.show(FULL);
      const longest = Math.max(...messages.map(({ length }) => length));
      assert.ok(longest <= limit && longest > limit / 2, `${longest} of ${limit}`);
      assert.deepEqual([device.lines(), device.violations], [FULL, []]);
    }
  });
}

test("a backlight that is lit when low has its level before its pin is an output", async () => {
  const { lcd, messages } = await openBackpack("adafruit", { backlightActiveLow: true }, {
    options: { backlight: false },
  });
  assert.deepEqual(messages.slice(0, 3).map(hexOf), ["05 20", "09 80", "00 01"]);
  await lcd.backlight(true);
  assert.equal(messages.at(-1)[1] & 0x80, 0);
  await fails(
    () => backpack({ bus: 1, backlightActiveLow: 1 }),
    "INVALID_ARGUMENT",
    /backlightActiveLow/,
  );
  await fails(() => backpack({ bus: 1, maxMessageBytes: 1 }), "INVALID_ARGUMENT", /2 to 8192/);
});

test("a WS0010 gets its own restart and its font, and a refresh blanks nothing", async () => {
  for (
    const [bits, font, cold, warm] of [
      [4, 2, "0 0 0 0 0 2 2 A 0 8 1 7 0 1 0 6 0 C", "0 0 0 0 0 2 2 A 1 7 0 2 0 6 0 C 8 0"],
      [8, 3, "3B 08 17 01 06 0C", "3B 17 02 06 0C 80"],
    ]
  ) {
    const profile = ws0010({ cols: 16, rows: 2, font });
    const wire = memory({ timers: "manual", bits });
    await (await openDisplay(profile, wire)).close();
    const pulses = [];
    watchDevice(wire.emulator, ({ rs, enable, data }) => {
      if (enable && !rs) {
        pulses.push({ at: wire.clock.now(), hex: hexOf([data]).slice(0, bits / 4) });
      }
    });
    const start = wire.clock.now();
    const lcd = await openDisplay(profile, wire);
    assert.equal(pulses.map(({ hex }) => hex).join(" "), cold);
    // Each step is one pulse of the restart or one instruction, and follows its wait.
    const steps = pulses.filter((_, index) => bits === 8 || index < 6 || index % 2 === 0);
    const waits = steps.map(({ at }, index) =>
      Math.floor(at - (steps[index - 1]?.at ?? start) + 1e-6)
    );
    assert.deepEqual(waits, [500, ...new Array(steps.length - 3).fill(5), 6, 5]);
    pulses.length = 0;
    await lcd.refresh();
    assert.equal(pulses.map(({ hex }) => hex).join(" ").slice(0, warm.length), warm);
  }
});

test("a WS0010's font chooses the ROM", async () => {
  for (
    const [font, text, isInRom] of [[0, "ｱ", true], [2, "Д", true], [1, "ä", false], [
      3,
      "~",
      false,
    ]]
  ) {
    const { lcd, device } = await open(ws0010({ cols: 16, rows: 2, font }));
    await lcd.show([text]);
    assert.deepEqual([device.codes()[0][0] >= 16, device.violations], [isInRom, []], text);
  }
});
