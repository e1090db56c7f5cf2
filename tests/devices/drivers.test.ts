// What each driver sends, and spares, around the calls that the other tests hold.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ADAFRUIT_RGB_PLATE,
  defineProfile,
  hd44780,
  LCD0821,
  LK204_25,
  MOI_AL162A,
  openDisplay,
  st7032,
} from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { BACKPACK_16X2, varied } from "../support/devices.ts";
import { open, recordPulses } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

const PANEL = hd44780({ cols: 8, rows: 2 });

/** A parallel link with the named optional methods, whose calls are recorded. */
async function openWith(profile, methods, options) {
  const calls = [];
  const recording = methods.map((name) => [name, (...args) => void calls.push(`${name} ${args}`)]);
  const link = {
    kind: "parallel",
    width: 8,
    write() {},
    close() {},
    ...Object.fromEntries(recording),
  };
  const transport = { clock: memory({ timers: "manual" }).clock, open: () => link };
  return {
    lcd: await openDisplay(profile, transport, options),
    taken: () => calls.splice(0).join("; "),
  };
}

test("a light goes off before its colour changes, and on after that", async () => {
  const { lcd, taken } = await openWith(ADAFRUIT_RGB_PLATE, ["setBacklight", "setColor"]);
  assert.equal(taken(), "setBacklight true");
  await lcd.color(1, 2, 3).backlight(false);
  assert.equal(taken(), "setBacklight false; setColor 1,2,3");
  await lcd.backlight(true).color(4, 5, 6);
  assert.equal(taken(), "setColor 4,5,6; setBacklight true");
  await lcd.show(["x"]);
  assert.equal(taken(), "");
});

test("a link needs none of the optional methods, and the display says what it lacks", async () => {
  const { lcd } = await openWith(PANEL, [], { backlight: false });
  assert.equal(lcd.can("backlight"), false);
  await fails(lcd.native.readData(1), "UNSUPPORTED", /^native.readData needs the R\/W line.*5 V/);
  const buttonsOnly = await openWith(ADAFRUIT_RGB_PLATE, ["readButtons", "setBacklight"]);
  await buttonsOnly.lcd.color(1, 2, 3);
  for (const capability of ["color", "keypad"]) {
    const profile = varied(ADAFRUIT_RGB_PLATE, { capabilities: [capability] });
    await fails(openWith(profile, []), "UNSUPPORTED", /has colours or buttons.*backpack/);
  }
});

test("keys behind a transport that only writes are reported once", async () => {
  const links = [[ADAFRUIT_RGB_PLATE, { kind: "parallel", width: 8, setColor() {} }], [LK204_25, {
    kind: "bytes",
  }]];
  for (const [profile, link] of links) {
    const [wire, errors] = [memory({ timers: "manual" }), []];
    const transport = { clock: wire.clock, open: () => ({ ...link, write() {}, close() {} }) };
    const lcd = await openDisplay(profile, transport, {
      onError: ({ message }) => errors.push(message),
    });
    lcd.onKey(() => {});
    await wire.advance(300);
    assert.deepEqual(errors, [`The transport of ${profile.name} cannot read its keys`]);
    await lcd.native.raw([1]).catch(() => {});
    assert.equal(lcd.state, "connected");
  }
});

test("drawing lifts only the HD44780 modes that are in its way", async () => {
  for (
    const [call, pulses] of [
      [(native) => native.entryMode({ direction: "left" }), "06 80 d78"],
      [(native) => native.entryMode({ shift: true }), "06 80 d78"],
      [(native) => native.functionSet({ lines: 1 }), "38 80 d78"],
      [(native) => native.shiftDisplay("left"), "02 80 d78"],
      [
        (native) => native.shiftDisplay("left").then(() => native.shiftDisplay("right")),
        "02 80 d78",
      ],
      [(native) => native.displayControl({ display: false }), "0C 80 d78"],
    ]
  ) {
    const { lcd, device } = await open(PANEL, {}, { bits: 8 });
    await call(lcd.native);
    const taken = recordPulses(device);
    await lcd.show(["x"]);
    assert.equal(taken(), pulses, `${call}`);
  }
});

test("a module that restarts with its port is waited for on a new link alone", async () => {
  const { lcd, wire } = await open(varied(LCD0821, { timing: { powerUpUs: 2_000_000 } }));
  await lcd.refresh();
  assert.equal(Math.floor(wire.clock.now() / 100), 20);
});

test("replies are routed before the first query, and again only after one is missed", async () => {
  const { lcd, wire, sent } = await open(MOI_AL162A);
  await lcd.native.readVersion();
  await lcd.native.readVersion();
  wire.delayReplies(Infinity);
  await fails(lcd.native.readVersion(), "TIMEOUT");
  assert.equal(sent(), "FE A0 00 FE 36 FE 36 FE 36");
  wire.delayReplies(0);
  await lcd.native.readVersion();
  await lcd.native.readVersion();
  assert.equal(sent(), "FE A0 00 FE 36 FE 36 FE 36");
});

test("a module that cannot be told where to answer, or is on serial, is not told", async () => {
  for (
    const [profile, wire] of [[LCD0821, "i2c"], [varied(LK204_25, { capabilities: [] }), "serial"]]
  ) {
    const { lcd, sent } = await open(profile, {}, { wire });
    await lcd.native.readModuleType().catch(() => {});
    assert.equal(sent(), "FE 37");
  }
});

test("a module that refuses late gets a command after each frame, on I²C alone", async () => {
  for (const [wire, bytes] of [["i2c", "78 FE 52"], ["serial", "78"]]) {
    const { lcd, sent } = await open(LCD0821, {}, { wire });
    await lcd.show(["x"]);
    assert.equal(sent(), bytes);
  }
});

test("the SDK's cells are sent again only after a native command that may have changed them", async () => {
  for (
    const [profile, call, isInDoubt] of [
      [LCD0821, (native) => native.write("1234567"), false],
      [LCD0821, (native) => native.write("12345678"), false],
      [LCD0821, (native) => native.write("123456789"), true],
      [LCD0821, (native) => native.write("12345678").then(() => native.write("9")), true],
      [MOI_AL162A, (native) => native.write("0123456789abcdefg"), true],
      [MOI_AL162A, (native) => native.horizontalBar(0, 0, 5), false],
      [MOI_AL162A, (native) => native.horizontalBar(1, 0, 5), true],
      [BACKPACK_16X2, (native) => native.raw([0xfe, 0x43]), true],
      [BACKPACK_16X2, (native) => native.home(), false],
    ]
  ) {
    const { lcd, sent } = await open(profile);
    await lcd.line(1, "   zz");
    await call(lcd.native);
    sent();
    await lcd.at(1, 5).write("y");
    assert.equal(sent().includes("7A 7A"), isInDoubt, `${call}`);
  }
});

test("a lock is followed by a set-up only if it lifts one that blocked drawing or settings", async () => {
  for (
    const [first, second, setsUp] of [
      [{ settings: true }, { settings: true, display: true }, false],
      [{ address: true }, { settings: true }, false],
      [{ display: true }, { settings: true }, true],
      [{ address: true }, {}, true],
    ]
  ) {
    const { lcd, sent } = await open(MOI_AL162A);
    await lcd.native.lock(first);
    sent();
    await lcd.native.lock(second);
    assert.equal(sent().includes("FE 48"), setsUp, JSON.stringify([first, second]));
  }
});

test("a lock that is cut off says what the module holds", async () => {
  const { lcd, wire } = await open(MOI_AL162A);
  await fails(
    lcd.native.saveLock({ commands: true }),
    "INVALID_ARGUMENT",
    /^native.saveLock: locking.*confirm: true/,
  );
  wire.refuse({ after: 3, count: 6 });
  await fails(lcd.native.lock({ display: true }), "NO_ACK", /old value or the new one/);
});

test("a keypad that is mute, or locked, is not polled meanwhile", async () => {
  const { lcd, wire, sent } = await open(LK204_25, {}, { wire: "i2c" });
  wire.delayReplies(Infinity);
  lcd.onKey(() => {});
  await wire.advance(1400);
  assert.equal(sent(), "FE 26 FE A0 00 FE 4F FE 7E 01 FE 55 08");
  wire.delayReplies(0);
  await wire.advance(400);
  assert.match(sent(), /^FE 26( FE 26)*$/);
  await lcd.native.lock({ commands: true, confirm: true });
  sent();
  await wire.advance(400);
  assert.equal(sent(), "");
});

test("the charset option replaces a profile's ROM, and its own leaves the profile as it is", async () => {
  const opened = async (profile, charset) => (await open(profile, { charset })).lcd.profile;
  assert.equal(await opened(LCD0821, "a00"), LCD0821);
  assert.deepEqual(await opened(LCD0821, "a02"), defineProfile({ ...LCD0821, charset: "a02" }));
  const withTable = st7032({ cols: 8, rows: 2, volts: 5 });
  assert.deepEqual([await opened(withTable), (await opened(withTable, "a00")).rom], [
    withTable,
    undefined,
  ]);
});

test("on serial a saving command is one write, so that a cut is unlikely", async () => {
  const lengths = [];
  const link = { kind: "bytes", write: ({ length }) => void lengths.push(length), close() {} };
  const lcd = await openDisplay(LK204_25, { clock: memory().clock, open: () => link });
  await lcd.native.saveContrast(1);
  assert.equal(lengths.at(-1), 3);
});

test("customer data is asked for once, unless it reads like silence on I²C", async () => {
  const { lcd, wire, sent } = await open(MOI_AL162A);
  assert.deepEqual([...await lcd.native.readCustomerData()], new Array(16).fill(0xff));
  await lcd.native.writeCustomerData(new Array(16).fill(7));
  await lcd.native.readCustomerData();
  sent();
  assert.deepEqual([[...await lcd.native.readCustomerData()], sent()], [
    new Array(16).fill(7),
    "FE 35",
  ]);
  const onSerial = await open(varied(LK204_25, { capabilities: ["eeprom"] }));
  for (const each of [wire, onSerial.wire]) each.delayReplies(Infinity);
  await fails(lcd.native.readCustomerData(), "TIMEOUT", /FE 35/);
  await fails(onSerial.lcd.native.readCustomerData(), "TIMEOUT", /FE 35/);
  assert.equal(onSerial.sent(), "FE 35");
});

test("a native backlight timer is kept by the SDK, unless the module counts it the other way", async () => {
  for (
    const [backlightTimer, minutes, bytes] of [["for", 1, "FE 46"], ["after", 1, ""], [
      "for",
      0,
      "",
    ]]
  ) {
    const { lcd, wire, sent } = await open(varied(MOI_AL162A, { quirks: { backlightTimer } }));
    await lcd.native.backlightOn(minutes);
    sent();
    await wire.advance(61_000);
    assert.equal(sent(), bytes);
  }
});

test("a frame of one setting is one write, and closing sends nothing", async () => {
  for (const profile of [LK204_25, BACKPACK_16X2]) {
    const lengths = [];
    const link = { kind: "bytes", write: ({ length }) => void lengths.push(length), close() {} };
    const lcd = await openDisplay(profile, { clock: memory().clock, open: () => link });
    lengths.length = 0;
    await lcd.backlight(false);
    await lcd.close();
    assert.deepEqual(lengths, [2]);
  }
});
