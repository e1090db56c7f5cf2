// Bytes on the wire for each workload, after its first frame: this library against LCDd.
import { readFileSync } from "node:fs";
import { MOI_AL202C, openDisplay } from "../../mod.ts";
import { eventually } from "../../tests/support/helpers.ts";
import { withLcdd } from "../../tests/support/lcdd.ts";
import { memory } from "../../transports/memory.ts";
import { report } from "./report.ts";

type Frames = string[][];

const WORKLOADS: Record<string, Frames> = JSON.parse(
  readFileSync("tests/support/workloads.json", "utf8"),
);

/** LCDd repeats its backlight, outputs and cursor position eight times a second, changed or not. */
function drawingBytes(bytes: number[]): number {
  const text = String.fromCharCode(...bytes);
  return text.replace(/\xfe(?:[\x42\x56\x57\x99][^]|[\x46\x4a\x4b\x53\x54])/g, "")
    .replace(/\xfe\x47[^]{2}(?=\xfe|$)/g, "").length;
}

async function ours([first, ...frames]: Frames): Promise<number> {
  const wire = memory();
  await using lcd = await openDisplay(MOI_AL202C, wire);
  await lcd.show(first);
  wire.clearBytes();
  for (const frame of frames) await lcd.show(frame);
  return wire.bytes().length;
}

function lcdd(frames: Frames): Promise<number> {
  return withLcdd(MOI_AL202C, async ({ device, tell, received }) => {
    await tell("widget_add s 0 string", "widget_add s 1 string");
    for (const [index, frame] of frames.entries()) {
      await tell(...frame.map((text, row) => `widget_set s ${row} 1 ${row + 1} "${text}"`));
      await eventually(() => device.lines(), frame);
      if (index === 0) received.length = 0;
    }
    return drawingBytes(received);
  });
}

console.log("Wire bytes on an MOI-AL202C, ours over LCDd's");
let [ourTotal, theirTotal] = [0, 0];
for (const [name, frames] of Object.entries(WORKLOADS)) {
  const [our, their] = [await ours(frames), await lcdd(frames)];
  report(`${name}: ${our} / ${their}`, our / their, { max: 1 });
  ourTotal += our;
  theirTotal += their;
}
report(`total: ${ourTotal} / ${theirTotal}`, ourTotal / theirTotal, { max: 0.78 });
