// What parts and layers cost: an unchanged screen, and a display whose many layers have closed.
import { type Display, field, gauge, MOI_AL202C, openDisplay, scroll } from "../../mod.ts";
import { percentile, report, RUNTIME, timed } from "./report.ts";

const CLOSED_LAYERS = 20_000;
const ROUNDS = 21;
const FRAMES = 200;

let bytes = 0;

function open(): Promise<Display> {
  const write = (sent: Uint8Array): void => void (bytes += sent.length);
  return openDisplay(MOI_AL202C, { open: () => ({ kind: "bytes", write, close() {} }) });
}

async function showParts(lcd: Display): Promise<void> {
  const title = scroll("A title that is too long for its row", { pauseMs: 3_600_000 });
  for (let count = 0; count < FRAMES; count++) {
    await lcd.show([["▶ ", title], [
      "1:05 ",
      gauge(0.33),
      field(42, { width: 4, align: "right" }),
    ]]);
  }
}

const [fresh, used] = [await open(), await open()];
for (let count = 0; count < CLOSED_LAYERS; count++) {
  const layer = used.layer({ ms: 60_000 });
  layer.onKey(() => {});
  await layer.show(["Volume", [gauge(count % 10 / 10)]]);
  await layer.close();
}
await Promise.all([showParts(fresh), showParts(used)]);

bytes = 0;
const ratios: number[] = [];
for (let round = 0; round < ROUNDS; round++) {
  ratios.push(await timed(() => showParts(used)) / await timed(() => showParts(fresh)));
}
console.log(`Parts and layers on ${RUNTIME}`);
report("bytes for an unchanged screen of parts", bytes, { max: 0 });
report(`a frame after ${CLOSED_LAYERS} closed layers, over one before`, percentile(ratios, 0.5), {
  max: 1.2,
});
await Promise.all([fresh.close(), used.close()]);
