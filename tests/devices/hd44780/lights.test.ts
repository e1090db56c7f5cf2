// Lights that must not blink or go out, and boards that another library has used before.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ADAFRUIT_RGB_PLATE,
  aip31068,
  DFROBOT_LCD1602_RGB,
  GROVE_LCD_RGB,
  openDisplay,
  WAVESHARE_LCD1602,
  ws0010,
} from "../../../mod.ts";
import { i2c } from "../../../transports/i2c.ts";
import { emulator } from "../../../transports/memory.ts";
import { varied } from "../../support/devices.ts";
import { open, trimmed } from "../../support/displays.ts";
import { bytesOf, fails } from "../../support/helpers.ts";
import { recordedI2c } from "../../support/recorded_i2c.ts";

const withChip = (light) => aip31068({ cols: 16, rows: 2, light });
const send = (device, address, pairs) =>
  pairs.split(", ").forEach((pair) => device.i2cWrite(address, bytesOf(pair)));

/** Collects every colour, or else brightness, that the device has after a transaction. */
function lightsSeen(device) {
  const seen = new Set();
  const write = device.i2cWrite.bind(device);
  device.i2cWrite = (...transaction) => {
    const isTaken = write(...transaction);
    seen.add(String(device.color ?? device.brightness));
    return isTaken;
  };
  return seen;
}

test("on the emulator, a reset puts an SN3193 or an SGM31323 out", async () => {
  for (const [light, address, reset] of [["sn3193", 0x6b, "2F 00"], ["sgm31323", 0x30, "00 07"]]) {
    const { device } = await open(withChip(light));
    assert.equal(device.backlight, true);
    send(device, address, reset);
    assert.equal(device.backlight, false);
  }
});

for (
  const profile of [
    WAVESHARE_LCD1602,
    ...["sgm31323", "sn3193-rgb", "pca9633", "dfrobot-v2"].map(withChip),
    ADAFRUIT_RGB_PLATE,
  ]
) {
  const name = `${profile.name}, light at ${(profile.lights?.[0].address ?? 0x20).toString(16)}`;
  test(`${name}: a refresh never changes the light, and brings it back after a dip`, async () => {
    const { lcd, wire, device } = await open(profile);
    if (lcd.can("color")) await lcd.color(255, 0, 0);
    const before = String(device.color ?? device.brightness);
    const seen = lightsSeen(device);
    await lcd.refresh();
    assert.deepEqual([...seen], [before]);
    wire.powerCycle();
    await lcd.refresh();
    assert.equal(String(device.color ?? device.brightness), before);
  });
}

test("a light chip that does not acknowledge its reset is found all the same", async () => {
  const { device, backend } = recordedI2c(withChip("sgm31323"));
  const write = device.i2cWrite.bind(device);
  device.i2cWrite = (address, bytes) => write(address, bytes) && `${address},${bytes}` !== "48,0,7";
  await using lcd = await openDisplay(GROVE_LCD_RGB, i2c({ bus: 1, backend }));
  await lcd.color(0, 255, 0);
  assert.deepEqual(device.color, [0, 255, 0]);
});

test("DFRobot's board with its light at 0x6B has one colour", async () => {
  const { device, backend, sent } = recordedI2c(WAVESHARE_LCD1602);
  await using lcd = await openDisplay(DFROBOT_LCD1602_RGB, i2c({ bus: 1, backend }));
  assert.equal(
    sent().filter((line) => line.startsWith("6B")).join(", ").replaceAll("6B: ", ""),
    "2F 00, 00 20, 02 00, 03 04, 1D 07, 04 FF, 07 00",
  );
  assert.deepEqual(["color", "brightness"].map((call) => lcd.can(call)), [false, true]);
  await fails(lcd.color(255, 0, 0), "UNSUPPORTED", /one colour/);
  await lcd.brightness(100);
  assert.deepEqual([device.brightness, device.violations], [100, []]);
});

test("in bank 1 the emulated plate has other registers, and it can invert its inputs", () => {
  const device = emulator(ADAFRUIT_RGB_PLATE);
  send(device, 0x20, "0A 80, 00 1F, 01 1F, 06 1F, 12 C0, 09");
  assert.deepEqual([device.color, device.i2cRead(0x20, 1)[0]], [[255, 255, 0], 0]);
});

for (const [config, plateStreams] of [["80", false], ["A0", false], ["20", false], ["80", true]]) {
  test(`a plate left with configuration ${config} draws and has keys, streams: ${plateStreams}`, async () => {
    const profile = varied(ADAFRUIT_RGB_PLATE, { quirks: { plateStreams } });
    const { lcd: first, wire, device } = await open(profile);
    await first.close();
    send(device, 0x20, `02 1F, 0A ${config}`);
    await using lcd = await openDisplay(profile, wire);
    await lcd.show(["mine"]);
    const presses = [];
    lcd.onPress((key) => void presses.push(key));
    await wire.advance(100);
    device.pressKey("left");
    await wire.advance(100);
    assert.deepEqual([trimmed(device)[0], presses], ["mine", ["left"]]);
  });
}

test("on a WS0010, backlight(false) darkens the dots until they are asked for again", async () => {
  const { lcd, wire, device } = await open(ws0010({ cols: 16, rows: 2 }));
  const look = () => [device.backlight, trimmed(device)[0]];
  await lcd.show(["glow"]).backlight(false);
  assert.deepEqual(look(), [false, ""]);
  await lcd.show(["Łater"]).cursor("block").refresh();
  await lcd.native.displayControl({ display: true });
  assert.deepEqual(look(), [false, ""]);
  await lcd.backlight(true, { minutes: 1 });
  assert.deepEqual([...look(), device.cursor.block], [true, "Łater", true]);
  await wire.advance(61_000);
  assert.deepEqual([...look(), device.violations], [false, "", []]);
});
