// Runs inside the kernel rig: full 24x2 frames by this library and by two npm packages.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import process from "node:process";
import { MOP_AL242A as profile, openDisplay } from "../../mod.ts";
import { withGlass } from "../../tests/kernel/support/glass.ts";
import { setParameter } from "../../tests/kernel/support/kernel.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { lcdPackage, liquidCrystalPackage, type Pins, type Screen } from "./peer_screens.ts";
import { fullFrame, percentile, report, timed } from "./report.ts";

interface Contender {
  wiring: { pins: Pins } | { address: number; board: string };
  open(): Screen | Promise<Screen>;
}

/** Cold processes for each contender. */
const COLD_RUNS = 15;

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

/** The time of the first 20 frames, as the median of some processes. They too take turns. */
function raceCold(names: string[]): number[] {
  const times: number[][] = names.map(() => []);
  for (let run = 0; run < COLD_RUNS; run++) {
    for (const [index, name] of names.entries()) {
      const output = execFileSync(process.execPath, [".cache/bench/first_frames.mjs", name]);
      times[index].push(Number(output));
    }
  }
  return times.map((each) => percentile(each, 0.5));
}

console.log("Full 24x2 frames in the kernel rig: how many times as fast");
const [coldLcd, coldDefault] = raceCold(["lcd", "orbital-lcd"]);
report("GPIO, default back end, first 20 frames, against lcd", coldLcd / coldDefault, { min: 1.5 });
const panels = [
  onPins(2, lcdPackage),
  onPins(8, (pins) => openDisplay(profile, gpio({ ...pins, backend: "package" }))),
  onPins(14, (pins) => openDisplay(profile, gpio(pins))),
];
for (const panel of panels) await verify(panel);
const [lcd, onoff, usual] = await race(panels, 400);
report("GPIO, default back end, warm, against lcd", lcd / usual, { min: 2 });
report("GPIO through onoff, warm, against lcd", lcd / onoff, { min: 1.2 });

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
