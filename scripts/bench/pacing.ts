// The real transports on back ends that take no time: what is left is the SDK's own pacing.
import { setImmediate } from "node:timers";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type Display,
  LCD0821,
  MOI_AL202C,
  MOP_AL242A,
  openDisplay,
  type Profile,
  type Transport,
} from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { i2c } from "../../transports/i2c.ts";
import { memory } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { cpuShare } from "./cpu_share.ts";
import { fullFrame, percentile, report, RUNTIME, timed } from "./report.ts";

const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };
const WARM_UP_MS = 3000;
const MEASURE_MS = 3000;
/** Long enough for the collection that V8 runs some seconds after start-up. */
const SETTLE_MS = 12_000;

function fakeBackend<A extends unknown[]>(write: (...args: A) => void = () => {}) {
  return { open: () => ({ write, close() {} }) };
}

/** Draws full frames back to back, and returns the time that each took. */
async function stream(lcd: Display, ms: number): Promise<number[]> {
  const frames = [fullFrame(lcd.profile, 0), fullFrame(lcd.profile, 1)];
  const times: number[] = [];
  for (const end = performance.now() + ms; performance.now() < end;) {
    for (const frame of frames) times.push(await timed(() => lcd.show(frame)));
  }
  return times;
}

async function pace(
  profile: Profile,
  transport: Transport,
  gapsUs: number[],
  floorUs: number,
): Promise<number> {
  await using lcd = await openDisplay(profile, transport);
  await stream(lcd, WARM_UP_MS);
  gapsUs.length = 0;
  const [times, percent] = await cpuShare(() => stream(lcd, MEASURE_MS));
  const floorMs = gapsUs.length / times.length * floorUs / 1000;
  report(`${profile.name}: median frame over its floor`, percentile(times, 0.5) / floorMs, {
    max: 1.15,
  });
  report(`${profile.name}: shortest delay over the profile's`, percentile(gapsUs, 1e-9) / floorUs, {
    min: 1,
  });
  return percent;
}

async function paceModule(): Promise<void> {
  const gapsUs: number[] = [];
  let last = 0;
  const backend = fakeBackend(() => {
    const now = performance.now();
    gapsUs.push((now - last) * 1000);
    last = now;
  });
  const percent = await pace(
    MOI_AL202C,
    i2c({ bus: 1, backend }),
    gapsUs,
    MOI_AL202C.timing.byteGapUs,
  );
  report(`${MOI_AL202C.name}: percent of a core`, percent, { max: 30 });
}

async function pacePanel(): Promise<void> {
  const gapsUs: number[] = [];
  let [edges, byteEnd] = [0, 0];
  // E is line 0. Each byte has four edges, and the set-up's four lone nibbles have eight.
  const backend = fakeBackend((mask: number) => {
    if (!(mask & 1)) return;
    if (edges % 4 === 0) gapsUs.push((performance.now() - byteEnd) * 1000);
    if (edges++ % 4 === 3) byteEnd = performance.now();
  });
  await pace(MOP_AL242A, gpio({ ...PINS, backend }), gapsUs, MOP_AL242A.timing.instructionUs);
}

/** How long a callback that is always ready has to wait for its next turn. */
async function eventLoop(name: string, profile: Profile, transport: Transport): Promise<void> {
  await using lcd = await openDisplay(profile, transport);
  await stream(lcd, WARM_UP_MS / 3);
  const holds: number[] = [];
  let [last, isOver] = [performance.now(), false];
  const turn = (): void => {
    const now = performance.now();
    // Turns in which the SDK did nothing would flatter the percentile.
    if (now - last > 0.02) holds.push(now - last);
    last = now;
    if (!isOver) setImmediate(turn);
  };
  turn();
  await stream(lcd, MEASURE_MS);
  isOver = true;
  report(`${name}: event loop held, 99th percentile, ms`, percentile(holds, 0.99), { max: 2 });
}

async function idle(): Promise<void> {
  await using _module = await openDisplay(MOI_AL202C, i2c({ bus: 1, backend: fakeBackend() }));
  await using _panel = await openDisplay(MOP_AL242A, gpio({ ...PINS, backend: fakeBackend() }));
  await using _port = await openDisplay(
    LCD0821,
    serial({ path: "port", backend: { open: () => ({ write() {}, drain() {}, close() {} }) } }),
  );
  await sleep(SETTLE_MS);
  report("three idle displays: percent of a core", (await cpuShare(() => sleep(MEASURE_MS)))[1]);
}

console.log(`Pacing on ${RUNTIME}`);
await idle();
await sleep(SETTLE_MS);
report("no display: percent of a core", (await cpuShare(() => sleep(MEASURE_MS)))[1]);
await paceModule();
await pacePanel();
await eventLoop("i2c", MOI_AL202C, i2c({ bus: 1, backend: fakeBackend() }));
await eventLoop("serial", LCD0821, serial({ path: "port", backend: fakeBackend() }));
await eventLoop("gpio", MOP_AL242A, gpio({ ...PINS, backend: fakeBackend() }));
// Only the bus paces a backpack, so here it has to take its time: 90 µs a byte.
const bus = fakeBackend((_: number, bytes: Uint8Array) => sleep(bytes.length * 0.09));
await eventLoop("backpack", MOP_AL242A, backpack({ bus: 1, backend: bus }));
await eventLoop("memory", MOP_AL242A, memory({ record: false }));
