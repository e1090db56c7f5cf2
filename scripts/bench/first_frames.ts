// Runs inside the kernel rig, and prints the milliseconds that a new process takes for its first
// 20 full frames on GPIO. usage: first_frames lcd | orbital-lcd
import process from "node:process";
import { MOP_AL242A as profile, openDisplay } from "../../mod.ts";
import { gpio } from "../../transports/gpio.ts";
import { lcdPackage, type Screen } from "./peer_screens.ts";
import { fullFrame, timed } from "./report.ts";

const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };

const frames = Array.from({ length: 20 }, (_, count) => fullFrame(profile, count));
const screen: Screen = process.argv[2] === "lcd"
  ? await lcdPackage(PINS)
  : await openDisplay(profile, gpio(PINS));
const ms = await timed(async () => {
  for (const rows of frames) await screen.show(rows);
});
await screen.close();
console.log(String(ms));
