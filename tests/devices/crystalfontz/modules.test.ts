import assert from "node:assert/strict";
import { test } from "node:test";
import { identify, inWords, withUsbId } from "../../../cli/commands/recognise.ts";
import { deviceNamed } from "../../../connect.ts";
import { framed } from "../../../devices/crystalfontz/emulator_framing.ts";
import { checkDevice } from "../../../driver.ts";
import { CFA533, CFA631, CFA633, CFA635, defineProfile, openDisplay } from "../../../mod.ts";
import { emulator, memory, toSvg } from "../../../transports/memory.ts";
import { bytesOf, CFAS, PACKETS } from "../../support/crystalfontz.ts";
import { varied } from "../../support/devices.ts";
import { open, trimmed } from "../../support/displays.ts";
import { fails, hexOf } from "../../support/helpers.ts";

/** Whole packets in hexadecimal, each without its CRC. */
function commandsIn(text) {
  const [bytes, commands] = [text.split(" ").filter(Boolean), []];
  while (bytes.length > 0) {
    commands.push(bytes.splice(0, parseInt(bytes[1], 16) + 4).slice(0, -2).join(" "));
  }
  return commands;
}

/** A transport to an emulator, which need not be of the model that is opened. */
const wiredTo = (device) => ({
  open() {
    const read = (count) => device.takeReply(count);
    return { kind: "bytes", write: (bytes) => device.feed(bytes), read, close() {} };
  },
});

for (const profile of CFAS) {
  test(`${profile.name} passes the conformance suite, as a profile file`, async () => {
    const named = await deviceNamed(profile.name.toLowerCase());
    const loaded = defineProfile(JSON.parse(JSON.stringify(named)));
    assert.deepEqual(loaded, profile);
    assert.deepEqual(await checkDevice(loaded), []);
  });

  test(`${profile.name} sends the known packets`, async () => {
    const wire = memory({ timers: "manual" });
    const lcd = await openDisplay(profile, wire);
    await lcd.write("Hi");
    await lcd.native.identify();
    const sent = hexOf(wire.bytes());
    assert.ok(sent.startsWith(`${"FF ".repeat(26)}00 04`));
    for (const name of ["clear", "hi", "fullLight", "version"]) {
      assert.ok(sent.includes(PACKETS[name]), name);
    }
    assert.ok(sent.includes(profile === CFA631 ? "17 02 0F 0F" : "17 02 3F 3F"));
  });

  test(`${profile.name} comes back within 2 s of a silent restart`, async () => {
    const { lcd, wire, device, errors } = await open(profile);
    let count = 0;
    await lcd.contrast(33).brightness(40).line(1, "Łódź");
    lcd.every(100, () => lcd.line(0, String(count++ % 10).repeat(profile.cols)));
    for (const ms of [1300, 2450, 10, 990]) {
      await wire.advance(ms);
      wire.powerCycle();
      assert.deepEqual(trimmed(device).slice(0, 2), ["Crystalfontz", profile.name]);
      await wire.advance(2000);
      assert.deepEqual([trimmed(device)[1], device.contrast, device.brightness], ["Łódź", 33, 40]);
    }
    assert.deepEqual([errors, device.eepromWrites, device.violations], [[], 0, []]);
  });
}

test("the emulator gives the known answers and reports", () => {
  const device = emulator(CFA635);
  const answerTo = (text) => (device.feed(bytesOf(text)), hexOf(device.takeReply()));
  for (const name of ["ping", "clear", "hi"]) {
    assert.equal(answerTo(PACKETS[name]), PACKETS[`${name}Answer`]);
  }
  assert.equal(answerTo("06 00 97 5C"), "");
  assert.equal(trimmed(device)[0], "Hi");
  device.pressKey("down");
  device.takeReply();
  device.pressKey("right");
  device.releaseKey("down");
  assert.equal(hexOf(device.takeReply()), `${PACKETS.rightPressed} ${PACKETS.downReleased}`);
  assert.deepEqual(framed([..."123456789"].map((char) => char.charCodeAt(0))).slice(9), [110, 144]);
  assert.equal(answerTo(hexOf(framed([0x1f, 4, 19, 0, 65, 66]))), PACKETS.hiRefusal);
});

test("the emulator notes each command that reaches the host", () => {
  const device = emulator(CFA533);
  for (const body of ["05 03 0C 1C 61", "05 03 03 0B 5F", "1D 01 05", "22 02 02 00"]) {
    device.feed(framed(bytesOf(body)));
  }
  assert.match(device.violations.join(), /resets the host.*host off.*watchdog.*host's power/);
});

test("the CFA635's ROM is not ASCII", async () => {
  const { lcd, device } = await open(CFA635);
  await lcd.show(["$@[\\]^_{|}~", "21°C äÖßéñµ←█", "`"]);
  assert.equal(hexOf(device.codes()[0].slice(0, 11)), "A2 A0 FA FB FC 1D C4 FD FE FF CE");
  assert.equal(hexOf(device.codes()[1].slice(2, 12)), "80 43 20 7B 5C BE A5 7D 8F E1");
  assert.ok(device.codes()[2][0] < 8);
  assert.deepEqual(trimmed(device), ["$@[\\]^_{|}~", "21°C äÖßéñµ←█", "`", ""]);
  const blank = [];
  for (const char of Object.values(CFA635.rom).join("")) {
    await lcd.show([char]);
    if (device.bitmap(0, 0).every((bits) => bits === 0)) blank.push(char);
  }
  assert.deepEqual(blank, []);
});

test("levels, the cursor and the LEDs have the manual's commands", async () => {
  const { lcd, sent, wire, device } = await open(CFA635);
  await lcd.write("x");
  sent();
  const calls = [
    [() => lcd.contrast(254), "0D 01 FE"],
    [() => lcd.brightness(30), "0E 01 1E"],
    [() => lcd.backlight(false), "0E 01 00"],
    [() => lcd.brightness(50)],
    [() => lcd.backlight(true), "0E 01 32"],
    [() => lcd.at(3, 7).cursor("block"), "0B 02 07 03", "0C 01 01"],
    [() => lcd.cursor("off"), "0C 01 00"],
    [() => lcd.native.led(1, "green"), "22 02 0B 64", "22 02 0C 00"],
    [() => lcd.native.led(4, "yellow", 50), "22 02 05 32", "22 02 06 32"],
    [() => lcd.gpo(6, true), "22 02 0A 64"],
  ];
  for (const [call, ...commands] of calls) {
    await call();
    assert.deepEqual(commandsIn(sent()), commands);
  }
  for (const args of [[0, "red"], [5, "red"], [1, "blue"], [1, "red", 101]]) {
    await fails(lcd.native.led(...args), "INVALID_ARGUMENT");
  }
  await fails(lcd.gpo(9, true), "INVALID_ARGUMENT");
  await fails(lcd.native.raw([5]), "UNSUPPORTED");
  await fails((await open(CFA633)).lcd.native.led(1, "red"), "UNSUPPORTED");
  assert.equal(sent(), "");
  wire.powerCycle();
  await wire.advance(2000);
  assert.deepEqual(device.leds, [[0, 1], [1, 0], [0, 0], [0.5, 0.5]]);
  assert.match(toSvg(device), /"rgb\(56,255,56\)"[^]*"rgb\(255,56,56\)"/);
  // Four rows of eight dots, and the margins.
  assert.match(toSvg(device), /viewBox="0 0 136 40"/);
});

test("a restart to a saved screen with the same text is noticed by the settings", async () => {
  const { lcd, wire, device } = await open(CFA533);
  await lcd.show(["Booting"]);
  await lcd.native.saveStartupState();
  await lcd.backlight(false);
  wire.powerCycle();
  assert.deepEqual([trimmed(device)[0], device.backlight], ["Booting", true]);
  await wire.advance(2500);
  assert.deepEqual([device.backlight, device.eepromWrites], [false, 1]);
});

test("firmware that reads back something else is not repainted every second", async () => {
  const profile = varied(CFA635, { options: { rowAddresses: [0xa0, 0x80, 0xc0, 0xe0] } });
  const { lcd, wire, sent } = await open(profile);
  await lcd.show(["One", "Two"]);
  await wire.advance(40_000);
  sent();
  await wire.advance(10_000);
  assert.doesNotMatch(sent(), /FF FF FF/);
});

test("a saved read-out, legends and silent keys are undone, and the brightness is kept", async () => {
  const device = emulator(CFA631);
  for (const body of ["20 05 01 01 02 03 04", "17 02 00 00", "0E 01 28"]) {
    device.feed(framed(bytesOf(body)));
  }
  const fed = [];
  const feed = (bytes) => (fed.push(...bytes), device.feed(bytes));
  await using lcd = await openDisplay(
    CFA631,
    wiredTo({ feed, takeReply: (count) => device.takeReply(count) }),
  );
  await lcd.show(["The last column is Z"]);
  device.pressKey("back");
  assert.deepEqual([device.lines()[0], device.brightness], ["The last column is Z", 40]);
  assert.match(hexOf(device.takeReply()), /^80 01 10/);
  assert.match(hexOf(fed), /15 02 00 00 .*15 02 03 00/);
});

test("a CFA633 with old firmware gets whole rows, whether or not the profile says so", async () => {
  const old = varied(CFA633, { options: { wholeRows: true } });
  for (const [profile, refusals] of [[old, 0], [CFA633, 1]]) {
    const device = emulator(old);
    await using lcd = await openDisplay(profile, wiredTo(device));
    await lcd.show(["Load 0.15", "Łódź"]);
    await lcd.at(0, 7).write("9");
    assert.deepEqual([trimmed(device), device.violations.length], [
      ["Load 0.95", "Łódź"],
      refusals,
    ]);
  }
});

test("text that holds the command to write flash cannot be taken for it", async () => {
  for (let after = 0; after < 8; after++) {
    const { lcd, wire, device } = await open(CFA635);
    await lcd.write("x");
    wire.dropByte({ after });
    // At column 4 of row 0, the packet would hold 04 00 and their CRC.
    await lcd.at(0, 4).write(String.fromCharCode(...framed([4, 0]).slice(2)));
    assert.deepEqual([trimmed(device)[0], device.eepromWrites], ["x   'h", 0]);
  }
});

test("silence names the other speed, and a refusal names the module's own model", async () => {
  const deaf = wiredTo({ feed() {}, takeReply: () => new Uint8Array() });
  await fails(openDisplay(CFA635, deaf), "TIMEOUT", /other speed.*19200 and of 115200/);
  await fails(openDisplay(CFA635, wiredTo(emulator(CFA631))), "UNSUPPORTED", /it is "CFA631:/);
});

test("a profile that could reach the host's pins, or that no module fits, is refused", () => {
  const wrong = [
    [{ limits: { outputs: 9 } }, /limits.outputs must be at most 8/],
    [{ limits: { brightness: 255 } }, /limits.brightness/],
    [{ cols: 21 }, /cols/],
    [{ interfaces: ["i2c"] }, /interfaces must list serial/],
    [{ options: { wholeRows: true } }, /wholeRows needs 16x2/],
    [{ options: { answerMs: 0 } }, /options.answerMs/],
    [{ options: undefined }, /options is missing/],
    [{ keypad: { keys: { up: 13 } } }, /from 1 to 6/],
  ];
  for (const [changes, message] of wrong) {
    assert.throws(() => varied(CFA635, changes), { code: "INVALID_ARGUMENT", message });
  }
});

test("doctor knows their USB ids, and asks a module for its model", async () => {
  const ids = { "0403:fc0b": 633, "0403:fc0c": 631, "0403:fc0d": 635, "223b:000b": 635 };
  for (const [id, model] of Object.entries(ids)) {
    assert.match(inWords(await withUsbId(id, "/dev/ttyUSB0")), new RegExp(`--device CFA${model}$`));
  }
  // A CFA634 does not speak packets.
  assert.deepEqual(await withUsbId("0403:fc09", "/dev/ttyUSB0"), []);
  assert.match((await identify((await open(CFA635)).lcd)).answer, /CFA635:.*fits/);
  await using lcd = await openDisplay(CFA633, wiredTo(emulator(CFA533)));
  assert.equal((await identify(lcd)).device, "CFA533");
});
