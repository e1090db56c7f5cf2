// A keypad on a serial port. This process plays the module on a pty, and its child is the app.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { LK204_25, openDisplay } from "../../mod.ts";
import { attachPty } from "../../tests/support/pty.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { cpuShare } from "./cpu_share.ts";
import { percentile, report, RUNTIME, timed } from "./report.ts";

const PRESSES = 21;
/** Long enough for the collection that V8 runs some seconds after start-up. */
const SETTLE_MS = 9000;
const IDLE_MS = 4000;

async function app(path: string): Promise<void> {
  await using lcd = await openDisplay(LK204_25, serial({ path }));
  await lcd.show(["Presses", 0]);
  let count = 0;
  for await (const { type } of lcd.keys()) {
    if (type === "press") lcd.show(["Presses", ++count]);
    else if (count === PRESSES) break;
  }
  lcd.onKey(() => {});
  await sleep(SETTLE_MS);
  report("listening: percent of a core", (await cpuShare(() => sleep(IDLE_MS)))[1], { max: 0.5 });
}

async function module(): Promise<void> {
  const folder = mkdtempSync(`${tmpdir()}/keys-`);
  const device = emulator(LK204_25);
  const pty = attachPty(`${folder}/tty`, device);
  const flags = process.versions.deno ? ["run", "--allow-all"] : [];
  const child = spawn(process.execPath, [...flags, process.argv[1], `${folder}/tty`], {
    stdio: "inherit",
  });
  while (!device.lines()[0].startsWith("Presses")) await sleep(20);
  const delaysMs: number[] = [];
  for (let press = 0; press < PRESSES; press++) {
    await sleep(100);
    const before = pty.received.length;
    delaysMs.push(
      await timed(async () => {
        device.pressKey("A");
        for (pty.pump(); pty.received.length === before; pty.pump()) await nextTurn();
      }),
    );
    device.releaseKey("A");
  }
  console.log(`A serial keypad on a pty, on ${RUNTIME}`);
  report("from a key to its answer, first 21, median, ms", percentile(delaysMs, 0.5), { max: 10 });
  await once(child, "exit");
  pty.remove();
  rmSync(folder, { recursive: true });
}

await (process.argv[2] ? app(process.argv[2]) : module());
