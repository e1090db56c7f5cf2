// Runs inside the kernel rig: full 24x2 frames by this library and by two npm packages, in turns.
import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { MOP_AL242A, openDisplay, type Transport } from "../../mod.ts";
import { withGlass } from "../../tests/kernel/support/glass.ts";
import { PINS, WIRINGS } from "../../tests/kernel/support/wirings.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { fullFrame, percentile, report, timed } from "./report.ts";

interface Contender {
  show(rows: string[]): unknown;
  close(): unknown;
}

interface Result {
  ms: number;
  busBytes: number;
}

const requirePeer = createRequire(resolve(".cache/peers/package.json"));
const SYSFS_BASE = 512;
const ROUNDS = 7;

const ours = (transport: Transport<"parallel">) => (): Promise<Contender> =>
  openDisplay(MOP_AL242A, transport);

async function lcdPackage(): Promise<Contender> {
  const [rs, e, ...data] = [PINS.rs, PINS.enable, ...PINS.data].map((line) => SYSFS_BASE + line);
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
function liquidCrystalPackage(): Contender {
  const lcd = new (requirePeer("raspberrypi-liquid-crystal"))(1, 0x27, 24, 2);
  lcd.beginSync();
  return {
    show: (rows) => rows.forEach((text, row) => lcd.printLineSync(row, text)),
    close: () => lcd.closeSync(),
  };
}

/** One round: the median frame, and a check that the last one really is on the glass. */
async function round(
  wiring: string,
  open: () => Contender | Promise<Contender>,
  frames: number,
): Promise<Result> {
  const times: number[] = [];
  let busBytes = 0;
  await withGlass(WIRINGS[wiring], async ({ look, events }) => {
    // The peers are held to a chip of nominal speed only.
    look().slowness = 1;
    const lcd = await open();
    for (let count = 0; count < frames; count++) {
      const rows = fullFrame(MOP_AL242A, count);
      times.push(await timed(() => lcd.show(rows)));
    }
    look();
    events.length = 0;
    await lcd.show(fullFrame(MOP_AL242A, frames));
    deepStrictEqual(look().lines(), fullFrame(MOP_AL242A, frames));
    for (const { bytes = [] } of events) busBytes += bytes.length + 1;
    await lcd.close();
  });
  return { ms: percentile(times, 0.5), busBytes };
}

async function race(
  wiring: string,
  frames: number,
  openers: (() => Contender | Promise<Contender>)[],
): Promise<Result[]> {
  const rounds: Result[][] = openers.map(() => []);
  for (let count = 0; count < ROUNDS; count++) {
    for (const [index, open] of openers.entries()) {
      rounds[index].push(await round(wiring, open, frames));
    }
  }
  return rounds.map((results) => results.toSorted((a, b) => a.ms - b.ms)[ROUNDS >> 1]);
}

console.log("Full 24x2 frames in the kernel rig: how many times as fast");
const [lcd, onoff, linux] = await race("MOP on 4-bit GPIO", 40, [
  lcdPackage,
  ours(gpio({ ...PINS, backend: "package" })),
  ours(gpio({ ...PINS, backend: "linux" })),
]);
report("GPIO through onoff, against lcd", lcd.ms / onoff.ms, { min: 1.2 });
report("GPIO through the Linux back end, against lcd", lcd.ms / linux.ms, { min: 2 });

const [peer, ...own] = await race("MOP on a backpack", 10, [
  liquidCrystalPackage,
  ours(backpack({ bus: 1, backend: "package" })),
  ours(backpack({ bus: 1, backend: "linux" })),
]);
report("backpack through i2c-bus, against the peer", peer.ms / own[0].ms, { min: 10 });
report("backpack through the Linux back end, against the peer", peer.ms / own[1].ms, { min: 10 });
report("bus bytes a character, ours", own[0].busBytes / 48, { max: 4.5 });
report("bus bytes a character, raspberrypi-liquid-crystal", peer.busBytes / 48);
