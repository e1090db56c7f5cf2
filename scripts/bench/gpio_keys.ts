// Runs inside the kernel rig. Both ends of each delay are read from the kernel's own trace.
import { setTimeout as sleep } from "node:timers/promises";
import { MOP_AL242A, openDisplay } from "../../mod.ts";
import { followTrace, setParameter } from "../../tests/kernel/support/kernel.ts";
import { readParameter, toggle } from "../../tests/kernel/support/switches.ts";
import { buttons, gpio, matrixKeypad, rotaryEncoder } from "../../transports/gpio.ts";
import { cpuShare } from "./cpu_share.ts";
import { percentile, report, RUNTIME } from "./report.ts";

const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };
const PAD = { rows: [6, 7, 8, 9], cols: [10, 11, 12, 13] };
const BUTTON = 5;
const PRESSES = 21;
/** Long enough for the collection that V8 runs some seconds after start-up. */
const SETTLE_MS = 6000;
const IDLE_MS = 2000;

const inputs = [
  buttons({ up: BUTTON }),
  rotaryEncoder({ a: 20, b: 21, push: 16 }),
  matrixKeypad(PAD),
];
await using lcd = await openDisplay(MOP_AL242A, gpio(PINS), { inputs });
let count = 0;
await lcd.show(["Presses", count]);
const stop = lcd.onKey(({ type }) => void (type === "press" && lcd.show(["Presses", ++count])));
while (!(readParameter("pull_ups") & 1 << BUTTON)) await sleep(20);

const newEvents = followTrace();
const delaysMs: number[] = [];
for (let press = 0; press < PRESSES; press++) {
  // The kernel presses after a pause, by which time this process is asleep as an app would be.
  toggle([[30_000, BUTTON], [40_000, BUTTON]]);
  await sleep(120);
  while (count <= press || readParameter("switches") > 0) await sleep(50);
  await lcd.show(["Presses", count]);
  const events = newEvents();
  const edge = events.find(({ kind }) => kind === "edge")!;
  const pulse = events.find(({ kind, levels }) => kind === "gpio" && levels! & 1 << PINS.enable)!;
  delaysMs.push((pulse.us - edge.us) / 1000);
}

console.log(`Buttons in the kernel rig, on ${RUNTIME}`);
report("from a press to its answer, first 21, median, ms", percentile(delaysMs, 0.5), { max: 10 });

// The pad is used first, so that the idle figure also shows that its scanning ends.
setParameter("pad_rows", PAD.rows.join());
setParameter("pad_cols", PAD.cols.join());
setParameter("pressed", 1);
while (count === PRESSES) await sleep(50);
report("a key of the pad is held: percent of a core", await typicalShare(1));
setParameter("pressed", 0);
await sleep(SETTLE_MS);
newEvents();
report("idle with a button, a knob and a 4x4 pad: percent of a core", await typicalShare(5), {
  max: 0.5,
});
report("changes of a pin in that time", newEvents().length, { max: 0 });
stop();
// Releasing the lines is no part of being idle.
await sleep(1000);
report("not listening: percent of a core", await typicalShare(3));

/** The median of several spells, since one of them may hold a garbage collection. */
async function typicalShare(spells: number): Promise<number> {
  const shares: number[] = [];
  while (shares.length < spells) shares.push((await cpuShare(() => sleep(IDLE_MS)))[1]);
  return percentile(shares, 0.5);
}
