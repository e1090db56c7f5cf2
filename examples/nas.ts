// A NAS monitor: pages, an alert while the disk is nearly full, and a light that goes out.
//   npx tsx examples/nas.ts [FOLDER]  (or deno run -A, or bun; ORBITAL_LCD names a real display)
import { statfsSync } from "node:fs";
import os from "node:os";
import process from "node:process";
import { gauge, scroll } from "orbital-lcd";
import { connect } from "orbital-lcd/connect";
import { idle, pages } from "orbital-lcd/ui";

const folder = process.argv[2] ?? "/";
const used = ({ bavail, blocks } = statfsSync(folder)) => 1 - bavail / blocks;
const meter = (fraction: number) => [gauge(fraction), ` ${Math.round(fraction * 100)}%`];
const address = () =>
  Object.values(os.networkInterfaces()).flat().find((a) => a?.family === "IPv4" && !a.internal);

const lcd = await connect();
const light = idle(lcd, { afterMs: 60_000 });
const screens = pages(lcd, [
  () => used() > 0.9 && ["Disk nearly full", scroll(`Delete some files in ${folder}`)],
  () => [os.hostname(), scroll(address()?.address ?? "No network")],
  () => ["Disk", meter(used())],
  () => ["Memory", meter(1 - os.freemem() / os.totalmem())],
]);
lcd.every(30_000, () => {
  if (used() <= 0.9) return;
  light.wake();
  screens.goTo(0);
});
