import assert from "node:assert/strict";
import { test } from "node:test";
import { defineDevice } from "../../../driver.ts";
import { bigDigits, defineProfile, gauge, LcdError, openDisplay, romByte } from "../../../mod.ts";
import { i2c } from "../../../transports/i2c.ts";
import { emulator, memory } from "../../../transports/memory.ts";
import { mirror } from "../../../transports/preview.ts";
import { open, trimmed } from "../../support/displays.ts";
import { fails, hexOf } from "../../support/helpers.ts";
import { altered, OF_DOTS, PLAIN, PLUG_INS, WITH_GLYPHS } from "../../support/plug_ins.ts";

const SPEC = { name: "Pole", cols: 20, rows: 2, interfaces: ["serial"], baudRate: 9600 };
const pole = (methods = () => ({}), fields = {}) =>
  defineDevice({ ...SPEC, ...fields }, {
    driver: (context) => ({
      setUp: () => context.send([0x1b, 0x40]),
      write: (row, col, codes) => context.send([0x1b, 0x6c, col + 1, row + 1, ...codes]),
      ...methods(context),
    }),
  });

/** A transport of the user's own, on virtual time, which keeps each write. */
function recorder() {
  const [writes, time] = [[], memory({ timers: "manual" })];
  const link = { kind: "bytes", write: (bytes) => void writes.push(hexOf(bytes)), close() {} };
  return { writes, advance: (ms) => time.advance(ms), clock: time.clock, open: () => link };
}

/** A plug-in that keeps the arguments of each call of one method. */
function spied(profile, method) {
  const calls = [];
  const spy = (methods) => ({
    [method]: (...args) => calls.push(args) && methods[method](...args),
  });
  return { calls, profile: altered(profile, spy) };
}

test("only what has changed is written, in runs that end with their row", async () => {
  const wire = recorder();
  const lcd = await openDisplay(pole(), wire);
  await lcd.show(["Hi"]);
  await lcd.show(["Hi!"]);
  await lcd.at(0, 19).write("ab");
  await lcd.at(1, 2).write("c");
  assert.deepEqual(
    wire.writes,
    [
      ...["1b40", "1b6c01014869", "1b6c030121"],
      ...["1b6c140161", "1b6c010262", "1b6c030263"],
    ].map((bytes) => hexOf(Buffer.from(bytes, "hex"))),
  );
});

test("a copy keeps the driver, and its changes reach the driver", async () => {
  let seen;
  const base = pole(({ profile }) => void (seen = profile), { options: { font: 1 } });
  const lcd = await openDisplay({ ...base, cols: 16, rows: 16, options: { font: 2 } }, recorder());
  assert.deepEqual([lcd.cols, lcd.rows, seen.cols, seen.options], [16, 16, 16, { font: 2 }]);
  assert.equal(defineProfile({ ...base, baudRate: 250_000 }).baudRate, 250_000);
  assert.deepEqual(trimmed((await open((await open(OF_DOTS)).lcd.profile)).wire)[7], "");
});

test("a wrong description, or wrong code, is refused by name", async () => {
  const driver = () => ({});
  for (
    const [call, message] of [
      [() => defineDevice({ ...SPEC, rows: 17 }, { driver }), /rows.*1 to 16, not 17/],
      [() => defineDevice({ ...SPEC, font: 1 }, { driver }), /unknown field "font".*options/],
      [
        () => defineDevice({ ...SPEC, protocol: "hd44780" }, { driver }),
        /protocol must be left out/,
      ],
      [() => defineDevice({ ...SPEC, interfaces: ["parallel"] }, { driver }), /i2c or serial/],
      [() => defineDevice({ ...SPEC, capabilities: ["lock"] }, { driver }), /not "lock"/],
      [() => defineDevice({ ...SPEC, limits: { glyphs: 33 } }, { driver }), /0 to 32, not 33/],
      [() => defineDevice({ ...SPEC, options: 5 }, { driver }), /options must be an object/],
      [() => defineDevice(SPEC), /driver must be a function/],
      [() => defineDevice(SPEC, { driver, emulater() {} }), /did you mean "emulator"/i],
      [() => defineProfile(JSON.parse(JSON.stringify(PLAIN))), /no file can hold/],
      [() => defineProfile({ ...SPEC, protocol: "plug-in" }), /use defineDevice/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
});

test("a driver with a wrong set of methods is refused by name, before the wire is opened", async () => {
  const untouched = { open: () => assert.fail("The wire was opened") };
  for (
    const [profile, message] of [
      [pole(() => ({ setUp: undefined })), /Pole has no setUp\(\)/],
      [pole(() => ({ write: undefined })), /needs write\(\) for a ROM, or draw\(\)/],
      [pole(() => ({ draw() {} })), /both write\(\) and draw\(\)/],
      [pole(() => ({ write: undefined, draw() {}, defineGlyph() {} })), /both defineGlyph/],
      [pole(() => ({ cursor: true })), /true for cursor, which must be a function/],
      [pole(() => ({ jumpCost: -1 })), /jumpCost/],
      [pole(() => ({ reservedCodes: "|" })), /reservedCodes/],
      [pole(() => ({ defineGlyphs() {} })), /did you mean defineGlyph\?/],
      [pole(undefined, { capabilities: ["color"] }), /no color\(\), which the capability "color"/],
      [pole(undefined, { capabilities: ["outputs"] }), /no output\(\)/],
      [pole(() => null.font), /Pole cannot start/],
      [pole(({ send }) => void send([1])), /send\(\) only while one of its methods runs/],
      [defineDevice(SPEC, { driver() {} }), /must be an object of methods, not undefined/],
    ]
  ) await fails(openDisplay(profile, untouched), "INVALID_ARGUMENT", message);
});

test("without an emulator, memory() and emulator() say so", async () => {
  await fails(openDisplay(pole(), memory()), "UNSUPPORTED", /Pole has no emulator/);
  await fails(() => emulator(pole()), "UNSUPPORTED", /Pole has no emulator/);
});

test("each kind shows as much of a text as its slots allow, and its mirror agrees", async () => {
  const rows = ["Łódź 21°C", "Съешь же ещё этих"];
  const shown = [];
  for (const profile of PLUG_INS) {
    const { lcd, wire } = await open(profile);
    shown.push([]);
    for (const row of rows) await lcd.show(row).then(() => shown.at(-1).push(trimmed(wire)[0]));
    assert.deepEqual(mirror(lcd).bitmap(0, 0), wire.emulator.bitmap(0, 0));
  }
  assert.deepEqual(shown.map(([first]) => first), ["Lodz 21°C", rows[0], rows[0]]);
  assert.match(shown[0][1], /^[ -~]+$/);
  assert.match(shown[2][1], /^.ъ.шь ж. .щ[ёë] эти.$/);
});

test("without defineGlyph, no code below 0x20 is written, whatever is shown", async () => {
  for (const charset of ["a00", "a02", "st0b", "cyrillic"]) {
    const { calls, profile } = spied({ ...PLAIN, charset }, "write");
    const { lcd } = await open(profile);
    await lcd.show([["▶←♥Ł", gauge(0.43)], bigDigits("12").split("\n")[0]]);
    await lcd.show([romByte(3), romByte(0x1b)]).catch(() => {});
    assert.ok(calls.length > 0);
    assert.deepEqual(calls.flatMap(([, , codes]) => codes).filter((code) => code < 0x20), []);
  }
});

test("a device of dots gets pictures, of which bars join, and a drawn cursor", async () => {
  const { calls, profile } = spied(OF_DOTS, "draw");
  const { lcd, device } = await open(profile);
  await lcd.show(["T█"]);
  assert.deepEqual(calls.splice(0), [[0, 0, [
    { rows: [31, 4, 4, 4, 4, 4, 4, 0], joins: false },
    { rows: new Array(8).fill(31), joins: true },
  ]]]);
  await lcd.at(0, 0).cursor("underline");
  assert.deepEqual(device.bitmap(0, 0), [31, 4, 4, 4, 4, 4, 4, 31]);
  assert.deepEqual([trimmed(device)[0], device.cursor], ["T█", {
    row: 0,
    col: 0,
    underline: true,
    block: false,
  }]);
  await lcd.cursor("off");
  assert.deepEqual([device.bitmap(0, 0)[7], calls.length], [0, 2]);
});

test("a device of dots shows a different picture in every cell", async () => {
  const { lcd, device } = await open(OF_DOTS);
  const chars = Array.from({ length: 168 }, (_, index) => String.fromCharCode(0xe000 + index));
  await Promise.all(
    chars.map((char, index) => lcd.glyph(char, [index >> 5, index & 31, 1, 0, 0, 0, 0, 1])),
  );
  await lcd.write(chars.join(""));
  const shown = chars.map((_, cell) => device.bitmap(Math.floor(cell / 21), cell % 21));
  assert.deepEqual(shown.map(([high, low]) => high * 32 + low), [...chars.keys()]);
});

test("a method that throws or hangs is a coded fault, and the screen comes back", async () => {
  for (
    const [trouble, code, message] of [
      [() => null.row, "DISCONNECTED", /The write\(\) of Plain plug-in failed/],
      [() => Promise.reject("no"), "DISCONNECTED", /failed: "no"/],
      [({ send }) => send([256]), "INVALID_ARGUMENT", /send: bytes\[0\].*0 to 255/],
      [() => new Promise(() => {}), "TIMEOUT", /write\(\) of Plain plug-in did not finish/],
      [
        async ({ receive }) => {
          for (;;) await receive(1, 100);
        },
        "TIMEOUT",
        /did not finish/,
      ],
      [
        async ({ sleep }) => {
          for (;;) await sleep(100);
        },
        "TIMEOUT",
        /did not finish/,
      ],
    ]
  ) {
    let isBroken = false;
    const { lcd, wire } = await open(altered(PLAIN, ({ write }, context) => ({
      write: (...args) => isBroken ? (isBroken = false, trouble(context)) : write(...args),
    })));
    isBroken = true;
    const failure = fails(lcd.show(["back"]), code, message);
    await wire.advance(8000);
    await failure;
    await wire.advance(1000);
    assert.deepEqual([lcd.state, trimmed(wire)[0]], ["connected", "back"]);
  }
});

test("a method that wakes up after its time is over cannot send", async () => {
  let wake;
  const wire = recorder();
  const lcd = await openDisplay(
    pole(({ send }) => ({
      output: () => new Promise((resolve) => wake = resolve).then(() => send([0xee])),
    }), { capabilities: ["outputs"] }),
    wire,
    { onError() {} },
  );
  const failure = fails(lcd.gpo(1, true), "TIMEOUT");
  await wire.advance(6000);
  await failure;
  const frame = lcd.show(["x"]);
  wake();
  await frame;
  assert.ok(!wire.writes.includes(hexOf([0xee])));
});

test("one long sleep is allowed, and sends that are not awaited keep their order", async () => {
  const wire = recorder();
  await openDisplay(
    pole(({ send, sleep }) => ({
      setUp() {
        send([1]);
        sleep(8000);
        send([2]);
      },
    })),
    wire,
  );
  assert.deepEqual([wire.writes, wire.clock.now()], [["01", "02"], 8000]);
});

test("a driver that finds a restart has the screen repainted, with no option set", async () => {
  let hasRestarted = false;
  const needsSetUp = () => [hasRestarted, hasRestarted = false][0];
  const { lcd, wire, device } = await open(altered(WITH_GLYPHS, () => ({ needsSetUp })));
  await lcd.show(["Łódź"]).contrast(9);
  wire.powerCycle();
  hasRestarted = true;
  await wire.advance(1100);
  assert.deepEqual([trimmed(wire)[0], device.contrast, device.backlight], ["Łódź", 9, true]);
});

test("a held key repeats, and is released when the cable is pulled", async () => {
  const { lcd, wire, device } = await open(WITH_GLYPHS);
  const heard = [];
  lcd.onKey(({ key, type }) => void heard.push(`${type} ${key}`));
  await wire.advance(100);
  device.pressKey("up");
  await wire.advance(700);
  wire.unplug();
  await wire.advance(2000);
  assert.deepEqual([...new Set(heard)], ["press up", "repeat up", "release up"]);
});

test("native commands are the driver's own, and any other is UNSUPPORTED", async () => {
  const wire = recorder();
  const beep = (send) => async (ms) => {
    if (ms > 255) throw new LcdError("INVALID_ARGUMENT", "beep: too long");
    await send([7, ms]);
    return "done";
  };
  const lcd = await openDisplay(pole(({ send }) => ({ native: { beep: beep(send) } })), wire);
  assert.deepEqual([Object.keys(lcd.native), await lcd.native.beep(5)], [["beep"], "done"]);
  await fails(lcd.native.beep(300), "INVALID_ARGUMENT", /too long/);
  await fails(lcd.native.readModuleType(), "UNSUPPORTED", /native.readModuleType: Pole/);
  assert.deepEqual([lcd.state, wire.writes.slice(1)], ["connected", [hexOf([7, 5])]]);
  assert.equal(await lcd.native, lcd.native);
});

test("on I²C each send is one message, and the driver learns how long one may be", async () => {
  for (
    const [options, refusesOver, limit] of [[{}, 99, 60], [{ maxMessageBytes: 20 }, 99, 20], [
      {},
      32,
      30,
    ]]
  ) {
    const messages = [];
    const write = (address, bytes) => {
      if (bytes.length > refusesOver) {
        throw Object.assign(new Error("long"), { code: "EOPNOTSUPP" });
      }
      messages.push([address, bytes.length]);
    };
    const backend = { open: () => ({ maxMessageBytes: 60, write, close() {} }) };
    const profile = pole(({ send, maxMessageBytes }) => ({
      setUp: () => send(new Array(maxMessageBytes).fill(0)),
    }), { interfaces: ["i2c"], i2cAddress: 0x72 });
    const lcd = await openDisplay(profile, i2c({ bus: 1, backend, ...options }));
    await lcd.write("Hello").then(() => lcd.close());
    assert.deepEqual(messages, [[0x72, limit], [0x72, 9]]);
  }
});

test("a reserved byte is never written, and the rest of the ROM still serves", async () => {
  const { calls, profile } = spied(WITH_GLYPHS, "write");
  const { lcd, wire } = await open(altered(profile, () => ({ reservedCodes: [0x7c] })));
  await lcd.show(["a|b ä"]);
  assert.deepEqual([trimmed(wire)[0], calls[0][2]], ["a|b ä", [0x61, 0, 0x62, 0x20, 0xe1]]);
});

test("the time on a slow line does not count as hanging, unless the sending never ends", async () => {
  const sending = (count) =>
    altered({ ...PLAIN, baudRate: 300 }, (_, { send }) => ({
      async setUp() {
        for (let sent = 0; sent < count; sent++) await send(new Array(30).fill(0xff));
      },
    }));
  assert.ok((await open(sending(12))).wire.clock.now() >= 12_000);
  await fails(open(sending(Infinity)), "TIMEOUT", /did not finish within 35000 ms/);
});
