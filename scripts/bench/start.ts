// What importing the SDK costs a Node process, and how much of it a browser fetches.
import { copyFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { withEsbuild } from "../../tests/suites/package/bundlers.ts";
import { openPage } from "../../tests/support/browser.ts";
import { serveFolder } from "../../tests/support/browser_bundle.ts";
import { onNode, raceProcesses, runProcess } from "./cold.ts";
import { percentile, report, RUNTIME } from "./report.ts";

const project = resolve(process.argv[2]);
// The peak that the kernel keeps would be this script's own, which a child inherits.
const PRINT_MEMORY = "if (process.argv[2]) console.log(process.memoryUsage.rss());";

function program(name: string, packages: string[]): string {
  const lines = packages.map((each) =>
    name.endsWith(".mjs") ? `import "${each}";` : `require("${each}");`
  );
  writeFileSync(join(project, name), [...lines, PRINT_MEMORY].join("\n"));
  return name;
}

function megabytes(file: string): number {
  const bytes = Array.from(
    { length: 5 },
    () => Number(runProcess(onNode(file, "memory"), project)),
  );
  return percentile(bytes, 0.5) / 1e6;
}

console.log(`A whole process that loads the SDK and /backpack, on ${RUNTIME}`);
for (const [how, extension] of [["import", "mjs"], ["require", "cjs"]]) {
  const bare = program(`bare.${extension}`, []);
  const peer = program(`peer.${extension}`, ["raspberrypi-liquid-crystal"]);
  const ours = program(`ours.${extension}`, ["orbital-lcd", "orbital-lcd/backpack"]);
  const [peerMs, ourMs] = raceProcesses([onNode(peer), onNode(ours)], project, 31);
  report(`${how}: time, over raspberrypi-liquid-crystal's`, ourMs / peerMs, { max: 1.3 });
  report(`${how}: MB more than bare Node`, megabytes(ours) - megabytes(bare), { max: 8 });
}

console.log("A minified browser bundle of openDisplay, one model and memory()");
const [entry, out] = [join(project, "page.mjs"), join(project, "page")];
copyFileSync("tests/suites/package/programs/page.mjs", entry);
await withEsbuild(entry, out, { format: "esm", splitting: true, charset: "utf8" });
const site = await serveFolder(out);
const closers: (() => unknown)[] = [site.close];
const { page } = await openPage({ after: (close: () => unknown) => closers.push(close) });
await page.goto(site.url);
await page.evaluate('open("module").then(() => {})');
for (const text of ["Hello", "21.5°C", "北京"]) {
  await page.evaluate(`lcd.show(["${text}"]).then(() => {})`);
  report(
    `kB fetched until ${text} shows`,
    site.bytes() / 1000,
    text === "Hello" ? { max: 150 } : {},
  );
}
for (const close of closers) await close();
