// A million awaited updates with faults, then how time grows with the length of a text.
import { deepStrictEqual, ok } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { bar, LCD0821, MOI_AL202C, openDisplay, type Profile } from "../mod.ts";
import { openFileCount } from "../tests/kernel/support/kernel.ts";
import { MODELS } from "../tests/support/displays.ts";
import { eventually, padded } from "../tests/support/helpers.ts";
import { attachPty } from "../tests/support/pty.ts";
import { emulator, memory, type MemoryTransport } from "../transports/memory.ts";
import { serial } from "../transports/serial.ts";
import { percentile, report, timed } from "./bench/report.ts";

const UPDATES_EACH = 250_000;
const REPLUGS = 50;
const MAX_GROWTH_MB = 2;

const FAULTS: ((wire: MemoryTransport) => void)[] = [
  (wire) => wire.refuse({ after: 3, count: 8 }),
  (wire) => wire.unplug(),
  (wire) => wire.dropByte({ after: 5 }),
  (wire) => wire.powerCycle(),
];

function heapMb(): number {
  globalThis.gc!();
  return process.memoryUsage().heapUsed / 1e6;
}

async function soak(profile: Profile): Promise<void> {
  const wire = memory({ record: false, timers: "manual" });
  await using lcd = await openDisplay(profile, wire, { onError() {} });
  const heaps: number[] = [];
  let rejected = 0;
  for (let count = 1; count <= UPDATES_EACH; count++) {
    const rows = [`${"ŁŻŘЖ"[count % 4]} ${count}`, bar(count % 41 / 40, 8)];
    if (count % 500 === 490) FAULTS[Math.floor(count / 500) % FAULTS.length](wire);
    await lcd.show(rows).catch(() => rejected++);
    if (count % 500 > 0) continue;
    wire.clearFaults();
    wire.plug();
    await wire.advance(2100);
    await lcd.refresh();
    deepStrictEqual(wire.lines(), padded(profile, rows));
    if (count % 25_000 === 0) heaps.push(heapMb());
  }
  const growth = heaps.at(-1)! - heaps[0];
  console.log(
    `${profile.name}: ${UPDATES_EACH} updates, ${UPDATES_EACH / 500} faults, ${rejected} rejected`,
  );
  report("heap at its largest, MB", Math.max(...heaps));
  report("growth after the first tenth, MB", growth, { max: MAX_GROWTH_MB });
  ok(growth <= MAX_GROWTH_MB && rejected > 0);
}

/** The memory transport holds no files, so descriptors are counted on a pty that comes and goes. */
async function replug(backend: "package" | "linux"): Promise<void> {
  const folder = mkdtempSync(`${tmpdir()}/soak-`);
  const path = `${folder}/tty`;
  let pty = attachPty(path, emulator(LCD0821));
  const lcd = await openDisplay(LCD0821, serial({ path, backend }), { onError() {} });
  const before = openFileCount();
  for (let count = 0; count < REPLUGS; count++) {
    pty.remove();
    await lcd.show([`${count}`]).catch(() => {});
    const device = emulator(LCD0821);
    pty = attachPty(path, device);
    await eventually(() => [lcd.state, device.lines()[0].trim()], ["connected", `${count}`]);
  }
  const leaked = openFileCount() - before;
  await lcd.close();
  pty.remove();
  rmSync(folder, { recursive: true });
  report(`descriptors leaked by ${REPLUGS} replugs, ${backend} back end`, leaked, { max: 0 });
  ok(leaked <= 0);
}

async function scaling(name: string, unit: string): Promise<void> {
  await using lcd = await openDisplay(MOI_AL202C, memory({ record: false }), {
    overflow: "scroll",
  });
  const medians: number[] = [];
  for (const length of [100_000, 1_000_000]) {
    const text = unit.repeat(length / [...unit].length);
    const times: number[] = [];
    for (let run = 0; run < 7; run++) times.push(await timed(() => lcd.write(text)));
    medians.push(percentile(times, 0.5));
  }
  report(
    `${name} (a million characters take ${Math.round(medians[1])} ms)`,
    medians[1] / medians[0],
  );
}

for (const profile of MODELS) await soak(profile);
console.log("A serial port");
for (const backend of ["package", "linux"] as const) await replug(backend);
console.log("The time for ten times the text");
await scaling("ASCII", "plain text");
await scaling("non-ASCII", "Grüße Жя北🙂");
await scaling("combining marks", "e\u0301\u0323\u0308\u0301");
