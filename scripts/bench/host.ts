// What the SDK costs the host beside pacing: planning a frame, and being imported.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { MOI_AL202C, openDisplay } from "../../mod.ts";
import { fullFrame, percentile, report, RUNTIME, timed } from "./report.ts";

const FRAMES = 5000;

async function planning(): Promise<void> {
  let bytes = 0;
  const write = (sent: Uint8Array): void => void (bytes += sent.length);
  await using lcd = await openDisplay(MOI_AL202C, {
    open: () => ({ kind: "bytes", write, close() {} }),
  });
  const frames = [fullFrame(MOI_AL202C, 0), fullFrame(MOI_AL202C, 1)];
  const ms = await timed(async () => {
    for (let count = 0; count < FRAMES; count++) await lcd.show(frames[count % 2]);
  });
  const wireMs = bytes * MOI_AL202C.timing.byteGapUs / 1000;
  report("from call to bytes, full 20x2 frame, µs", ms * 1000 / FRAMES);
  report("the same, in percent of its time on the wire", 100 * ms / wireMs, { max: 1 });
}

function importing(): void {
  const probe = `
    const { readFileSync } = await import("node:fs");
    const start = performance.now();
    await import("./dist/esm/mod.js");
    const ms = performance.now() - start;
    const addons = readFileSync("/proc/self/maps", "utf8").match(/\\.node$/gm) ?? [];
    console.log(JSON.stringify([ms, addons.length]));`;
  const flags = process.versions.deno
    ? ["eval"]
    : process.versions.bun
    ? ["-e"]
    : ["--input-type=module", "-e"];
  const runs: number[][] = Array.from(
    { length: 9 },
    () => JSON.parse(execFileSync(process.execPath, [...flags, probe], { encoding: "utf8" })),
  );
  report("importing the main entry point, median, ms", percentile(runs.map(([ms]) => ms), 0.5));
  report("native addons mapped by then", Math.max(...runs.map(([, addons]) => addons)), { max: 0 });
}

console.log(`Host costs on ${RUNTIME}`);
await planning();
importing();
