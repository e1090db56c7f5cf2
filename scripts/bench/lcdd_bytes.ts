// Counts the bytes that a workload takes after its first frame, with this library and with LCDd.
import { readFileSync } from "node:fs";
import { openDisplay, type Profile } from "../../mod.ts";
import { eventually } from "../../tests/support/helpers.ts";
import { withLcdd } from "../../tests/support/lcdd.ts";
import { memory } from "../../transports/memory.ts";

/** The rows of each frame. */
export type Frames = string[][];

/** Five sequences of frames for a 20x2 display, by name. */
export const WORKLOADS: Record<string, Frames> = JSON.parse(
  readFileSync("tests/support/workloads.json", "utf8"),
);

/** LCDd repeats its backlight, outputs and cursor position eight times a second, changed or not. */
export function drawingBytes(bytes: number[]): number {
  const text = String.fromCharCode(...bytes);
  return text.replace(/\xfe(?:[\x42\x56\x57\x99][^]|[\x46\x4a\x4b\x53\x54])/g, "")
    .replace(/\xfe\x47[^]{2}(?=\xfe|$)/g, "").length;
}

/** Every byte that we send, with somebody listening to the keys if there are any. */
export async function ourBytes(profile: Profile, [first, ...frames]: Frames): Promise<number> {
  const wire = memory({ timers: "manual" });
  await using lcd = await openDisplay(profile, wire);
  lcd.onKey(() => {});
  await lcd.show(first);
  wire.clearBytes();
  for (const frame of frames) await lcd.show(frame).then(() => wire.advance(125));
  return wire.bytes().length;
}

/** The bytes with which LCDd draws. */
export function lcddBytes(profile: Profile, frames: Frames): Promise<number> {
  return withLcdd(profile, async ({ device, tell, received }) => {
    await tell(...frames[0].map((_, row) => `widget_add s ${row} string`));
    for (const [index, frame] of frames.entries()) {
      await tell(...frame.map((text, row) => `widget_set s ${row} 1 ${row + 1} "${text}"`));
      await eventually(() => device.lines().slice(0, frame.length), frame);
      if (index === 0) received.length = 0;
    }
    return drawingBytes(received);
  });
}
