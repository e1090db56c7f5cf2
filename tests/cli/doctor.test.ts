import assert from "node:assert/strict";
import { test } from "node:test";
import { nextStep } from "../../cli/commands/next_step.ts";
import { atAddress, identify, inWords, withUsbId } from "../../cli/commands/recognise.ts";
import { deviceNamed } from "../../connect.ts";
import { LK204_25 } from "../../mod.ts";
import { command, serialServer } from "../support/command.ts";

test("an address is named as all that it may be, helped by the backlight chip beside it", async () => {
  for (
    const [address, others, wanted, unwanted = /$^/] of [
      [0x3e, [], /Grove-like.*--i2c 1 --device AiP31068-16x2 or ST7032.*backpack 1 --address 0x3E/],
      [0x3e, [0x62], /--device GROVE-LCD-RGB; or a backpack/],
      [0x3e, [0x30], /--device GROVE-LCD-RGB; /],
      [0x3e, [0x60], /--device WAVESHARE-LCD1602-RGB or DFROBOT-LCD1602-RGB; /],
      [0x3e, [0x6b], /--device WAVESHARE-LCD1602 or DFROBOT-LCD1602-RGB; /],
      [0x2d, [0x3e], /backlight chip of DFROBOT-LCD1602-RGB; or a Matrix Orbital/],
      [0x30, [], /Matrix Orbital module: try --i2c 1 --address 0x30/, /backlight/],
      [0x60, [], /is no display/],
      [0x20, [], /a backpack.*adafruit-rgb-plate/],
      [0x3f, [], /a backpack: try --backpack 1 --address 0x3F/, /Grove/],
    ]
  ) {
    const guess = inWords(await atAddress(1, address, [address, ...others]));
    assert.match(guess, wanted);
    assert.doesNotMatch(guess, unwanted);
  }
});

test("a USB id tells Matrix Orbital's modules and Adafruit's backpack from other ports", async () => {
  for (const id of ["1b3d:0100", "1b3d:01ff", "0403:fa00", "0403:fa06"]) {
    assert.match(
      inWords(await withUsbId(id, "/dev/ttyUSB0")),
      /Matrix Orbital.*--serial \/dev\/ttyUSB0/,
    );
  }
  assert.match(
    inWords(await withUsbId("239a:0001", "/dev/ttyACM0")),
    /Adafruit.*--device ADAFRUIT-USB-16x2/,
  );
  for (const id of ["0403:6001", "0403:fa07", "1b3d:0200", "239a:0002"]) {
    assert.deepEqual(await withUsbId(id, "/dev/ttyUSB0"), []);
  }
});

const withTypeByte = (type, profile) =>
  identify({ profile, native: { readModuleType: () => type } }).then(({ answer }) => answer);

test("each type byte names its model", async () => {
  for (
    const [name, types] of Object.entries({
      "LK162-12": [0x34, 0x40],
      "VK162-12": [0x3b],
      "LK202-25": [0x08, 0x55, 0x36],
      "VK202-25": [0x0e, 0x56, 0x37],
      "LK204-25": [0x09, 0x57, 0x38],
      "VK204-25": [0x0f, 0x58, 0x39],
      "LK402-25": [0x4b, 0x76],
      "VK402-25": [0x4c],
      "LK204-7T-1U": [0x2b, 0x2c],
      "LCD2041": [0x05],
      "VFD2041": [0x0c],
    })
  ) {
    for (const type of types) {
      assert.match(
        await withTypeByte(type, deviceNamed("lcd0821")),
        new RegExp(`--device ${name}[. ]`),
      );
    }
    assert.match(await withTypeByte(types[0], deviceNamed(name)), new RegExp(`fits ${name}`));
  }
  assert.match(await withTypeByte(0xff, LK204_25), /0xFF, which is no known model's/);
});

test("doctor asks a module for its type, and corrects a wrong --device", async () => {
  const server = await serialServer(LK204_25);
  try {
    const { status, stdout } = await command(`doctor --display ${server.url}?device=lk202-25`);
    assert.match(stdout, /should now show[^]*type as 0x09, not LK202-25: use --device LK204-25\./);
    assert.match(
      stdout,
      /orbital-lcd serve --system --display 'tcp:\S+device=lk202-25' --device LK204-25\n$/,
    );
    assert.equal(status, 0);
  } finally {
    await server.stop();
  }
});

test("the next step follows from what was found", async () => {
  const bus = { name: "/dev/i2c-1" };
  const denied = { ...bus, problem: "Join the i2c group (sudo usermod -aG i2c $USER) and log in" };
  const at = async (...present) => ({
    guesses: (await Promise.all(present.map((address) => atAddress(1, address, present)))).flat(),
  });
  for (
    const [leads, command] of [
      [await at(0x27), "serve --system --backpack 1 --address 0x27 --device 16x2"],
      [await at(0x3e, 0x60), "serve --system --i2c 1 --device WAVESHARE-LCD1602-RGB"],
      [await at(0x2e), "doctor --i2c 1 --address 0x2E --device LCD0821"],
      [
        { guesses: await withUsbId("239a:0001", "/dev/ttyACM0") },
        "--serial /dev/ttyACM0 --device ADAFRUIT-USB-16x2",
      ],
      [{ isPi: true, buses: [denied] }, "sudo usermod -aG i2c $USER"],
      [{ isPi: true }, "sudo raspi-config nonint do_i2c 0"],
      [{ isPi: true, buses: [bus], scannedBus: 1 }, "doctor --scan 1"],
      [{ buses: [{ name: "/dev/i2c-7" }] }, "doctor --scan 7"],
      [{}, "demo"],
    ]
  ) {
    const [, line] = nextStep({ isPi: false, buses: [], ports: [], guesses: [], ...leads });
    assert.ok(line.endsWith(` ${command}`), line);
  }
});
