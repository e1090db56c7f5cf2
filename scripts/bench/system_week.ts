// The heap while the system's screens and a file's value run for a week on a virtual clock.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { OwnScreens } from "../../cli/screens/own_screens.ts";
import { controlsOf } from "../../internal/server_controls.ts";
import { LK204_25, openDisplay } from "../../mod.ts";
import { serve } from "../../server/mod.ts";
import { fakeMachine } from "../../tests/support/machine.ts";
import { memory } from "../../transports/memory.ts";
import { report } from "./report.ts";

const MINUTE_MS = 60_000;

const machine = fakeMachine({
  date: () => new Date(machine.ms),
  uptime: () => machine.ms / 1000,
  loadavg: () => [machine.ms / 7919 % 4],
});
const folder = mkdtempSync(`${tmpdir()}/week-`);
const wire = memory({ timers: "manual", record: false });
const lcd = await openDisplay(LK204_25, wire);
const server = await serve(lcd, { http: false, lcdproc: false });
const screens = new OwnScreens(lcd, controlsOf(server), console.error, machine);
writeFileSync(`${folder}/state`, "Start");
screens.show({
  system: true,
  folder,
  values: { state: { file: "state" } },
  screens: [{ rows: ["{state}"] }],
  farewell: ["{state}"],
}, false);

const [megabytes, seen] = [[] as number[], new Set<string>()];
for (let minute = 1; minute <= 7 * 1440; minute++) {
  machine.ms += MINUTE_MS;
  machine.files["/proc/stat"] = `cpu  ${minute * 50 + minute ** 2 % 47} 0 0 ${minute * 50} 0 0 0 0`;
  machine.files["/proc/net/dev"] = `eth0: ${minute ** 2 * 999} 0 0 0 0 0 0 0 ${minute * 1e5}`;
  writeFileSync(`${folder}/state`, `Backup Nº ${minute}`);
  await wire.advance(MINUTE_MS);
  // The file is read in real time, and so about once for each virtual minute.
  await sleep(1);
  if (minute % 1440 !== 0) continue;
  seen.add(wire.lines().join()).add(`${screens.farewell()}`);
  globalThis.gc!();
  megabytes.push(process.memoryUsage().heapUsed / 1e6);
}
screens.stop();
await server.close();
await lcd.close();
rmSync(folder, { recursive: true });

if (seen.size < 14) throw new Error("The screens or the file's value stood still");
console.log(
  `System screens for a week. MB of heap each day: ${megabytes.map((mb) => mb.toFixed(2))}`,
);
report("The last day over the second", megabytes[6] / megabytes[1], { max: 1.05 });
