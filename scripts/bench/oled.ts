// Bytes on the I²C bus of a 128x64 SSD1306, addresses included: this library against oled-i2c-bus.
import { readFileSync } from "node:fs";
import { openDisplay, ssd1306 } from "../../mod.ts";
import { FONT, peerOn } from "../../tests/suites/oled_peer/peer.ts";
import { i2c } from "../../transports/i2c.ts";
import { emulator } from "../../transports/memory.ts";
import { fullFrame, report } from "./report.ts";

const PROFILE = ssd1306();
const WORKLOADS: Record<string, string[][]> = JSON.parse(
  readFileSync("tests/support/workloads.json", "utf8"),
);

/** The bytes for all frames but the first. */
async function ourBytes(frames: string[][]): Promise<number> {
  let count = 0;
  const write = (_: number, bytes: Uint8Array): void => void (count += 1 + bytes.length);
  const backend = { open: () => ({ maxMessageBytes: 60, write, close() {} }) };
  await using lcd = await openDisplay(PROFILE, i2c({ bus: 1, backend }));
  await lcd.show(frames[0]);
  count = 0;
  for (const frame of frames.slice(1)) await lcd.show(frame);
  return count;
}

/** As its README shows, it is given a place and a string. Rows that have not changed are left out. */
async function peerBytes(frames: string[][]): Promise<number> {
  const { oled, busBytes } = peerOn(emulator(PROFILE), { width: 128, height: 64 });
  let count = 0;
  for (const [index, frame] of frames.entries()) {
    for (const [row, text] of frame.entries()) {
      if (text === frames[index - 1]?.[row]) continue;
      oled.setCursor(1, row * 8);
      oled.writeString(FONT, 1, text, 1, false);
      const bytes = await busBytes();
      if (index > 0) count += bytes;
    }
  }
  return count;
}

console.log("Bus bytes on an SSD1306");
report("one changed character", await ourBytes([["█"], ["H"]]), { max: 13 });
report("a full frame", await ourBytes([[], fullFrame(PROFILE, 0)]), { max: 1150 });
let [ourTotal, theirTotal] = [0, 0];
for (const [name, frames] of Object.entries(WORKLOADS)) {
  const [our, their] = [await ourBytes(frames), await peerBytes(frames)];
  report(`${name}, over oled-i2c-bus: ${our} / ${their}`, our / their, { max: 0.2 });
  ourTotal += our;
  theirTotal += their;
}
report(`total: ${ourTotal} / ${theirTotal}`, ourTotal / theirTotal, { max: 0.2 });
