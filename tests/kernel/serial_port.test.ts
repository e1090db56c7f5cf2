// What a serial port has beyond its bytes: USB names, modem lines, speeds and noise.
import assert from "node:assert/strict";
import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import koffi from "koffi";
import { LCD0821, openDisplay } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { inspectSystem } from "../../transports/system.ts";
import { eventually, fails, padded, succeed } from "../support/helpers.ts";
import { attachPty } from "../support/pty.ts";
import { withGlass } from "./support/glass.ts";
import { BACKEND as backend } from "./support/kernel.ts";
import { PTY } from "./support/wirings.ts";

/** The rig's two FTDI adapters. */
const adapter = (index) => ({
  profile: LCD0821,
  path: "/dev/ttyUSB0",
  output: `/out/usb${index}.bin`,
  plug: (isIn) => writeFileSync(`/sys/bus/usb/devices/1-${index + 1}/authorized`, isIn ? "1" : "0"),
});
const [OURS, OTHER] = [adapter(0), adapter(1)];

/** Loads the USB drivers, and leaves our adapter alone on the bus, as ttyUSB0. */
async function plugOursAlone() {
  if (!existsSync("/sys/module/ftdi_sio")) {
    await succeed(["sh", "-c", "xargs -n1 /usr/sbin/insmod </run/usb-modules"]);
    await eventually(() => existsSync("/dev/ttyUSB0") && existsSync("/dev/ttyUSB1"));
  }
  [OURS, OTHER].forEach(({ plug }) => plug(false));
  OURS.plug(true);
  await eventually(() => existsSync("/dev/ttyUSB0"));
}

const socketOf = (name) => /1-\d(?=:)/.exec(realpathSync(`/sys/class/tty/${name}`))[0];

test("a USB adapter that is plugged back at once is found under its new name", async () => {
  await plugOursAlone();
  const { devices } = (await inspectSystem()).serial;
  assert.equal(devices.find(({ name }) => name === OURS.path).usbId, "0403:6001");

  await using lcd = await openDisplay(LCD0821, serial({ path: OURS.path, backend }), {
    onError() {},
  });
  await lcd.show(["Łódź", "USB"]);
  await withGlass(OURS, async ({ shows }) => {
    OURS.plug(false);
    OURS.plug(true);
    assert.deepEqual([existsSync("/dev/ttyUSB0"), socketOf("ttyUSB1")], [false, "1-1"]);
    await shows(["Łódź", "USB"]);
  });
});

test("another device that takes the adapter's name is not opened in its place", async () => {
  await plugOursAlone();
  const transport = serial({ path: OURS.path, backend });
  await (await openDisplay(LCD0821, transport)).close();
  OURS.plug(false);
  OTHER.plug(true);
  assert.equal(socketOf("ttyUSB0"), "1-2");
  await fails(openDisplay(LCD0821, transport), "NOT_FOUND", /adapter \(0403:6001\) is gone/);
  OURS.plug(true);
  await withGlass(OURS, async ({ shows }) => {
    await using lcd = await openDisplay(LCD0821, transport);
    await lcd.show(["mine"]);
    await shows(["mine"]);
  });
  assert.equal(readFileSync(OTHER.output).length, 0);
});

test("DTR stays up after close, on a port that was set to hang up", async () => {
  const isDtrUp = () => /^1: .*DTR/m.test(readFileSync("/proc/tty/driver/serial", "utf8"));
  await succeed(["stty", "-F", "/dev/ttyS1", "hupcl"]);
  assert.equal(isDtrUp(), false);
  await (await openDisplay(LCD0821, serial({ path: "/dev/ttyS1", backend }))).close();
  assert.equal(isDtrUp(), true);
});

test("a baud rate that has no constant of its own is set all the same", async () => {
  const link = await serial({ path: "/dev/ttyS1", baudRate: 28800, backend })
    .open({ ...LCD0821, baudRates: [28800] });
  try {
    const libc = koffi.load(null);
    const fd = libc.func("int open(const char *, int)")("/dev/ttyS1", 0x902);
    const termios2 = new Uint32Array(11);
    libc.func("int ioctl(int, unsigned long, void *)")(fd, 0x802c542a, termios2);
    libc.func("int close(int)")(fd);
    assert.deepEqual([...termios2.subarray(9)], [28800, 28800]);
  } finally {
    await link.close();
  }
});

test("a display draws on while every byte value pours in as noise", async () => {
  const device = emulator(LCD0821);
  const noise = Uint8Array.from({ length: 1024 }, (_, index) => index % 256);
  let isNoisy = false;
  const takeReply = () => isNoisy ? noise : [];
  const pty = attachPty(PTY, { feed: (bytes) => device.feed(bytes), takeReply });
  try {
    await using lcd = await openDisplay(LCD0821, serial({ path: PTY, backend }));
    isNoisy = true;
    for (let frame = 0; frame <= 20; frame++) await lcd.show(["noise", `${frame}`]);
    await eventually(() => device.lines(), padded(lcd, ["noise", "20"]));
    assert.deepEqual([lcd.state, device.violations], ["connected", []]);
  } finally {
    pty.remove();
  }
});
