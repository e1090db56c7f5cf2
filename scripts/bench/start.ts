// What importing the SDK costs a Node process, and how much of it a browser loads at first.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { firstLoad, SMALLEST_PROGRAM } from "../../tests/support/browser_bundle.ts";
import { raceProcesses, runNode } from "./cold.ts";
import { percentile, report, RUNTIME } from "./report.ts";

const project = resolve(process.argv[2]);
const PRINT_MEMORY = "if (process.argv[2]) console.log(process.resourceUsage().maxRSS);";

function program(name: string, packages: string[]): string {
  const lines = packages.map((each) =>
    name.endsWith(".mjs") ? `import "${each}";` : `require("${each}");`
  );
  writeFileSync(join(project, name), [...lines, PRINT_MEMORY].join("\n"));
  return name;
}

function peakMegabytes(file: string): number {
  const kilobytes = Array.from(
    { length: 5 },
    () => Number(runNode({ args: [file, "memory"] }, project)),
  );
  return percentile(kilobytes, 0.5) * 1024 / 1e6;
}

console.log(`A whole process that loads the SDK and /backpack, on ${RUNTIME}`);
for (const [how, extension] of [["import", "mjs"], ["require", "cjs"]]) {
  const bare = program(`bare.${extension}`, []);
  const peer = program(`peer.${extension}`, ["raspberrypi-liquid-crystal"]);
  const ours = program(`ours.${extension}`, ["orbital-lcd", "orbital-lcd/backpack"]);
  const [peerMs, ourMs] = raceProcesses([{ args: [peer] }, { args: [ours] }], project, 31);
  report(`${how}: time, over raspberrypi-liquid-crystal's`, ourMs / peerMs, { max: 1.3 });
  report(`${how}: MB more than bare Node`, peakMegabytes(ours) - peakMegabytes(bare), { max: 8 });
}

console.log("A minified browser bundle of openDisplay, one model and memory()");
const { bytes } = await firstLoad(SMALLEST_PROGRAM, project);
report("kB before anything loaded on demand", bytes / 1000, { max: 150 });
