// Bytes to a CFA635 for each workload, after its first frame: this library against LCDd.
import { CFA635, openDisplay } from "../../mod.ts";
import { eventually } from "../../tests/support/helpers.ts";
import { withLcdd } from "../../tests/support/lcdd.ts";
import { memory } from "../../transports/memory.ts";
import { type Frames, WORKLOADS } from "./lcdd_bytes.ts";
import { report } from "./report.ts";

/** The commands for text and for glyphs. */
const DRAWING = [0x1f, 0x09];

/** The bytes of all packets, and of those that draw. */
function count(bytes: ArrayLike<number>): { all: number; drawing: number } {
  let drawing = 0;
  for (let at = 0; at < bytes.length; at += bytes[at + 1] + 4) {
    if (DRAWING.includes(bytes[at])) drawing += bytes[at + 1] + 4;
  }
  return { all: bytes.length, drawing };
}

/** At LCDd's eight frames a second, with the keys read and the checks for a restart. */
async function ourBytes([first, ...frames]: Frames): Promise<Uint8Array> {
  const wire = memory({ timers: "manual" });
  await using lcd = await openDisplay(CFA635, wire);
  lcd.onKey(() => {});
  await lcd.show(first);
  wire.clearBytes();
  for (const frame of frames) await lcd.show(frame).then(() => wire.advance(125));
  return wire.bytes();
}

function lcddBytes(frames: Frames): Promise<number[]> {
  return withLcdd(CFA635, async ({ device, tell, received }) => {
    await tell(...frames[0].map((_, row) => `widget_add s ${row} string`));
    for (const [index, frame] of frames.entries()) {
      await tell(...frame.map((text, row) => `widget_set s ${row} 1 ${row + 1} "${text}"`));
      await eventually(() => device.lines().slice(0, frame.length), frame);
      if (index === 0) received.length = 0;
    }
    return [...received];
  });
}

console.log("Wire bytes on a CFA635, ours over LCDd's");
for (const [name, frames] of Object.entries(WORKLOADS)) {
  const [our, their] = [count(await ourBytes(frames)), count(await lcddBytes(frames))];
  for (const kind of ["drawing", "all"] as const) {
    report(`${name}, ${kind}: ${our[kind]} / ${their[kind]}`, our[kind] / their[kind], { max: 1 });
  }
}
