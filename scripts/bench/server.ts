// `orbital-lcd serve` on each runtime beside Debian's LCDd. Each drives an emulated LK202-25
// through a pty, and all get the same clients at the same time.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { LK202_25 } from "../../mod.ts";
import { startLcdd } from "../../tests/suites/lcdproc/support/reference.ts";
import { COMMANDS, megabytesOf, startServer } from "../../tests/suites/server/support/command.ts";
import { eventually, start } from "../../tests/support/helpers.ts";
import { attachPty } from "../../tests/support/pty.ts";
import { lcdprocClient } from "../../tests/support/server.ts";
import { emulator, type MatrixOrbitalEmulator } from "../../transports/memory.ts";
import { percentile, report, timed } from "./report.ts";

interface Subject {
  readonly name: string;
  readonly port: number;
  readonly pid: number;
  readonly device: MatrixOrbitalEmulator;
  readonly pty: { readonly received: number[]; pump(): void };
  stop(): Promise<void>;
}

const CLIENTS = 200;
const folder = mkdtempSync(`${tmpdir()}/bench-`);

async function startOurs(name: string, command: string[]): Promise<Subject> {
  const device = emulator(LK202_25);
  const pty = attachPty(`${folder}/${name}`, device);
  const display = `serial:${folder}/${name}?device=lk202-25`;
  const { port, child, ended } = await startServer(command, ["--display", display]);
  const stop = (): Promise<void> => (child.kill(), ended.then(pty.remove));
  return { name, port, pid: child.pid, device, pty, stop };
}

async function shows({ device, pty }: Subject, text: string): Promise<void> {
  const end = performance.now() + 10_000;
  while (pty.pump(), device.lines()[0].trimEnd() !== text) {
    if (performance.now() > end) throw new Error(`"${text}" never showed`);
    await sleep(1);
  }
}

/** Leaves out the backlight, outputs and cursor that LCDd repeats in every frame. */
function drawingBytes(bytes: number[]): number {
  const repeated = /\xfe(?:[\x42\x56\x57\x99][^]|[\x46\x4a\x4b\x53\x54])|\xfe\x47[^]{2}(?=\xfe|$)/g;
  return bytes.map((byte) => String.fromCharCode(byte)).join("").replace(repeated, "").length;
}

/** The share of a core, in percent, that all threads use while one screen stands. */
async function idleLoad({ pid, port }: Subject, heartbeat: string): Promise<number> {
  const msByThread = (): [string, number][] =>
    readdirSync(`/proc/${pid}/task`).map((task) => [
      task,
      parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8")) / 1e6,
    ]);
  const client = await lcdprocClient(port);
  await client.addScreen("s", "idle", `-heartbeat ${heartbeat}`);
  // The runtimes go on compiling and collecting for some seconds after any work.
  await sleep(12_000);
  const before = new Map(msByThread());
  const elapsed = await timed(() => sleep(10_000));
  // Each thread is held to its own start, since one that ends takes its total with it.
  const used = msByThread().reduce((sum, [task, ms]) => sum + ms - (before.get(task) ?? 0), 0);
  client.send("bye");
  return used / elapsed * 100;
}

/** The median time until a change has arrived whole, and the bytes of all the changes. */
async function delays(subject: Subject): Promise<{ ms: number; bytes: number }> {
  const client = await lcdprocClient(subject.port);
  await client.addScreen("s", "start");
  await shows(subject, "start");
  subject.pty.received.length = 0;
  const samples: number[] = [];
  for (let count = 0; count < 30; count++) {
    // The pauses spread the changes over LCDd's frame.
    await sleep(30 + count * 53 % 125);
    const text = `Track ${count * 7}`;
    client.send(`widget_set s w 1 1 {${text}}`);
    samples.push(await timed(() => shows(subject, text)));
  }
  client.send("bye");
  return { ms: percentile(samples, 0.5), bytes: drawingBytes(subject.pty.received) };
}

async function bytesOfLcdproc(subject: Subject): Promise<number[]> {
  await shows(subject, "");
  subject.pty.received.length = 0;
  const where = ["-s", "127.0.0.1", "-p", String(subject.port)];
  const { child, ended } = start(["lcdproc", "-f", "-c", "/dev/null", ...where, "C", "T", "M"]);
  await sleep(10_000);
  const bytes = [...subject.pty.received];
  child.kill();
  await ended;
  return bytes;
}

/** Memory halfway and at the end, and how long the last text takes to show. */
async function crowd(subject: Subject): Promise<{ megabytes: number[]; lagMs: number }> {
  const clients = await Promise.all(
    Array.from({ length: CLIENTS }, () => lcdprocClient(subject.port)),
  );
  await Promise.all(
    clients.map((client, at) => client.addScreen("s", "", at ? "" : "priority alert")),
  );
  const [megabytes, begun] = [[] as number[], performance.now()];
  for (let round = 1; round <= 200; round++) {
    await sleep(begun + round * 100 - performance.now());
    for (const { send, replies } of clients) {
      replies.length = 0;
      send(`widget_set s w 1 1 {Round ${round}}`);
    }
    if (round % 100 === 0) megabytes.push(megabytesOf(subject.pid, "VmRSS"));
  }
  const lagMs = await timed(() => shows(subject, "Round 200"));
  for (const { socket } of clients) socket.destroy();
  return { megabytes, lagMs };
}

const lcdd: Subject = { name: "LCDd", ...await startLcdd(LK202_25) };
const subjects = [lcdd];

/** Measures all subjects at once, and reports each of ours with LCDd's result beside it. */
async function compare<T>(
  title: string,
  measure: (subject: Subject) => Promise<T>,
  tell: (name: string, ours: T, theirs: T) => void,
): Promise<void> {
  console.log(title);
  const [theirs, ...ours] = await Promise.all(subjects.map(measure));
  ours.forEach((result, at) => tell(subjects[at + 1].name, result, theirs));
}

function ratio(name: string, ours: number, theirs: number, max: number): void {
  report(`${name}: ${+ours.toFixed(1)} / ${+theirs.toFixed(1)}`, ours / theirs, { max });
}

try {
  for (const [name, command] of Object.entries(COMMANDS)) {
    subjects.push(await startOurs(name, command));
    await eventually(() => subjects.at(-1)!.pty.received.length > 0);
  }
  await compare("From widget_set to the wire, ours over LCDd's", delays, (name, ours, theirs) => {
    ratio(`${name}, median ms`, ours.ms, theirs.ms, 0.5);
    ratio(`${name}, bytes that draw`, ours.bytes, theirs.bytes, 1);
  });
  await compare(
    "Ten seconds of lcdproc, ours over LCDd's",
    bytesOfLcdproc,
    (name, ours, theirs) => {
      ratio(`${name}, all bytes`, ours.length, theirs.length, 1);
      ratio(`${name}, bytes that draw`, drawingBytes(ours), drawingBytes(theirs), 1);
    },
  );
  for (const heartbeat of ["off", "on"]) {
    await compare(
      `Percent of a core with one still screen, heartbeat ${heartbeat}`,
      (subject) => idleLoad(subject, heartbeat),
      (name, ours, theirs) => report(`${name} (LCDd ${theirs.toFixed(2)})`, ours, { max: 0.5 }),
    );
  }
  // LCDd sits this one out, as it drops connections that arrive together.
  console.log(`${CLIENTS} clients, ten updates a second each`);
  await Promise.all(
    subjects.slice(1).map(async (subject) => {
      const { megabytes: [halfway, last], lagMs } = await crowd(subject);
      ratio(`${subject.name}, MB after 20 s over after 10 s`, last, halfway, 1.1);
      report(`${subject.name}, ms until the last text shows`, lagMs);
    }),
  );
} finally {
  await Promise.all(subjects.map((subject) => subject.stop()));
  rmSync(folder, { recursive: true });
}
