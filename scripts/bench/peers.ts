// Runs inside the kernel rig: full 24x2 frames by this library and by two npm packages.
import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { MOP_AL242A as profile, openDisplay } from "../../mod.ts";
import { withGlass } from "../../tests/kernel/support/glass.ts";
import { setParameter } from "../../tests/kernel/support/kernel.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { fullFrame, percentile, report, timed } from "./report.ts";

interface Screen {
  show(rows: string[]): unknown;
  close(): unknown;
}

type Pins = { rs: number; enable: number; data: number[] };

interface Contender {
  wiring: { pins: Pins } | { address: number; board: string };
  open(): Screen | Promise<Screen>;
}

const requirePeer = createRequire(resolve(".cache/peers/package.json"));
const SYSFS_BASE = 512;

function onPins(first: number, open: (pins: Pins) => Promise<Screen>): Contender {
  const pins = { rs: first, enable: first + 1, data: [2, 3, 4, 5].map((line) => first + line) };
  return { wiring: { pins }, open: () => open(pins) };
}

function onAddress(
  address: number,
  open: (address: number) => Screen | Promise<Screen>,
): Contender {
  return { wiring: { address, board: "pcf8574" }, open: () => open(address) };
}

async function lcdPackage(pins: Pins): Promise<Screen> {
  const [rs, e, ...data] = [pins.rs, pins.enable, ...pins.data].map((line) => SYSFS_BASE + line);
  const lcd = new (requirePeer("lcd"))({ rs, e, data, cols: 24, rows: 2 });
  await once(lcd, "ready");
  const print = promisify(lcd.print.bind(lcd));
  return {
    async show(rows) {
      for (const [row, text] of rows.entries()) {
        lcd.setCursor(0, row);
        await print(text);
      }
    },
    close: () => lcd.close(),
  };
}

/** Its synchronous calls, which are its fastest. */
function liquidCrystalPackage(address: number): Screen {
  const lcd = new (requirePeer("raspberrypi-liquid-crystal"))(1, address, 24, 2);
  lcd.beginSync();
  return {
    show: (rows) => rows.forEach((text, row) => lcd.printLineSync(row, text)),
    close: () => lcd.closeSync(),
  };
}

/** Checks that a contender's frame really reaches the glass, and returns its bus bytes a character. */
async function verify({ wiring, open }: Contender): Promise<number> {
  let busBytes = 0;
  await withGlass({ profile, ...wiring }, async ({ look, events }) => {
    // The peers are held to a chip of nominal speed only.
    look().slowness = 1;
    const screen = await open();
    await screen.show(fullFrame(profile, 0));
    look();
    events.length = 0;
    await screen.show(fullFrame(profile, 1));
    deepStrictEqual(look().lines(), fullFrame(profile, 1));
    for (const { bytes = [] } of events) busBytes += bytes.length + 1;
    await screen.close();
  });
  return busBytes / (profile.cols * profile.rows);
}

/** The median frame of each, after a warm-up. They take turns, since the host's speed drifts. */
async function race(contenders: Contender[], frames: number): Promise<number[]> {
  const screens: Screen[] = [];
  for (const { open } of contenders) screens.push(await open());
  const times: number[][] = screens.map(() => []);
  for (let count = 0; count < frames; count++) {
    const rows = fullFrame(profile, count);
    for (const [index, screen] of screens.entries()) {
      times[index].push(await timed(() => screen.show(rows)));
    }
  }
  for (const screen of screens) await screen.close();
  return times.map((each) => percentile(each.slice(frames / 2), 0.5));
}

console.log("Full 24x2 frames in the kernel rig: how many times as fast");
const panels = [
  onPins(2, lcdPackage),
  onPins(8, (pins) => openDisplay(profile, gpio({ ...pins, backend: "package" }))),
  onPins(14, (pins) => openDisplay(profile, gpio({ ...pins, backend: "linux" }))),
];
for (const panel of panels) await verify(panel);
const [lcd, onoff, linux] = await race(panels, 400);
report("GPIO through onoff, against lcd", lcd / onoff, { min: 1.2 });
report("GPIO through the Linux back end, against lcd", lcd / linux, { min: 2 });

setParameter("present", "0x25,0x26,0x27");
const backpacks = [
  onAddress(0x25, liquidCrystalPackage),
  onAddress(
    0x26,
    (address) => openDisplay(profile, backpack({ bus: 1, address, backend: "package" })),
  ),
  onAddress(
    0x27,
    (address) => openDisplay(profile, backpack({ bus: 1, address, backend: "linux" })),
  ),
];
const busBytes: number[] = [];
for (const each of backpacks) busBytes.push(await verify(each));
const [peer, i2cBus, i2cDev] = await race(backpacks, 60);
report("backpack through i2c-bus, against the peer", peer / i2cBus, { min: 10 });
report("backpack through the Linux back end, against the peer", peer / i2cDev, { min: 10 });
report("bus bytes a character, ours", Math.max(...busBytes.slice(1)), { max: 4.5 });
report("bus bytes a character, raspberrypi-liquid-crystal", busBytes[0]);
