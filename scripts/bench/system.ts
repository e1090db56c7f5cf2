// `orbital-lcd serve --system` on each runtime, beside LCDd with the like screens of `lcdproc`.
// Each drives an emulated LK204-25 through a pty, and all run at the same time.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { LK204_25 } from "../../mod.ts";
import { startLcdd } from "../../tests/suites/lcdproc/support/reference.ts";
import { COMMANDS, startServer } from "../../tests/suites/server/support/command.ts";
import { start } from "../../tests/support/helpers.ts";
import { attachPty } from "../../tests/support/pty.ts";
import { emulator } from "../../transports/memory.ts";
import { drawingBytes } from "./lcdd_bytes.ts";
import { report } from "./report.ts";

/** The runtimes go on compiling for some seconds after their start. */
const WARM_UP_MS = 16_000;
const MEASURED_MS = 32_000;

/** The processor time of each thread of some processes, in milliseconds. */
function threadTimes(pids: number[]): Map<string, number> {
  return new Map(
    pids.flatMap((pid) =>
      readdirSync(`/proc/${pid}/task`).map((task) =>
        [task, parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8")) / 1e6] as const
      )
    ),
  );
}

async function measure(pids: number[], received: number[]) {
  await sleep(WARM_UP_MS);
  received.length = 0;
  const before = threadTimes(pids);
  await sleep(MEASURED_MS);
  const ms = [...threadTimes(pids)].reduce(
    (sum, [task, ms]) => sum + ms - (before.get(task) ?? 0),
    0,
  );
  return { percent: ms / MEASURED_MS * 100, all: received.length, drawing: drawingBytes(received) };
}

const folder = mkdtempSync(`${tmpdir()}/bench-`);
const lcdd = await startLcdd(LK204_25);
// Processor, memory, disk, and the time with the uptime.
const where = ["-s", "127.0.0.1", "-p", String(lcdd.port)];
const client = start(["lcdproc", "-f", "-c", "/dev/null", ...where, "C", "M", "D", "T"]);
const ours = [];
try {
  for (const [name, command] of Object.entries(COMMANDS)) {
    const pty = attachPty(`${folder}/${name}`, emulator(LK204_25));
    const flags = ["--system", "--display", `serial:${folder}/${name}?device=lk204-25`];
    ours.push({ name, pty, ...await startServer(command, flags) });
  }
  const [theirs, ...results] = await Promise.all([
    measure([lcdd.pid, client.child.pid], lcdd.pty.received),
    ...ours.map(({ child, pty }) => measure([child.pid], pty.received)),
  ]);
  console.log(`System screens on a 20x4 for ${MEASURED_MS / 1000} s, ours over LCDd's`);
  for (const [at, { percent, all, drawing }] of results.entries()) {
    const { name } = ours[at];
    report(`${name}, percent of a core (theirs ${theirs.percent.toFixed(2)})`, percent, { max: 1 });
    report(`${name}, all bytes: ${all} / ${theirs.all}`, all / theirs.all, { max: 1 });
    report(`${name}, bytes that draw: ${drawing} / ${theirs.drawing}`, drawing / theirs.drawing, {
      max: 1,
    });
  }
} finally {
  client.child.kill();
  for (const { child, ended, pty } of ours) await (child.kill(), ended.then(pty.remove));
  await lcdd.stop();
  rmSync(folder, { recursive: true });
}
