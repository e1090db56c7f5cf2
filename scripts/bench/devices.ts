// Bytes on the wire for panels that are on I²C themselves, and for an LK204-25 against LCDd.
import { aip31068, GROVE_LCD_RGB, LK204_25, openDisplay, type Profile, st7032 } from "../../mod.ts";
import { i2c } from "../../transports/i2c.ts";
import { type Frames, lcddBytes, ourBytes, WORKLOADS } from "./lcdd_bytes.ts";
import { fullFrame, report } from "./report.ts";

const FRAMES = 10;

/** Counts each transaction's address too. */
async function busBytesPerCharacter(profile: Profile<"hd44780", "i2c">): Promise<number> {
  let count = 0;
  const write = (_: number, bytes: Uint8Array): void => void (count += 1 + bytes.length);
  const backend = { open: () => ({ write, close() {} }) };
  await using lcd = await openDisplay(profile, i2c({ bus: 1, backend }));
  await lcd.show(fullFrame(profile, 0));
  count = 0;
  for (let frame = 1; frame <= FRAMES; frame++) await lcd.show(fullFrame(profile, frame));
  return count / FRAMES / (profile.cols * profile.rows);
}

console.log("Bus bytes a character for a full frame on native I²C");
for (
  const profile of [
    GROVE_LCD_RGB,
    aip31068({ cols: 20, rows: 2 }),
    aip31068({ cols: 20, rows: 4 }),
    st7032({ cols: 16, rows: 2, volts: 3.3 }),
  ]
) report(profile.name, await busBytesPerCharacter(profile), { max: 1.3 });
// Each row costs an address, two control bytes and an instruction, which eight cells cannot absorb.
const narrow = st7032({ cols: 8, rows: 2, volts: 3.3 });
report(`${narrow.name}, whose least is 1.5`, await busBytesPerCharacter(narrow), { max: 1.3 });

console.log("Wire bytes on an LK204-25, ours over LCDd's");
const named = Object.entries(WORKLOADS);
// Each workload runs on two rows, and on all four with the next one beneath it.
const workloads = named.flatMap(([name, frames], index): [string, Frames][] => {
  const [nextName, next] = named[(index + 1) % named.length];
  return [[name, frames], [
    `${name} over ${nextName}`,
    frames.map((rows, at) => [...rows, ...next[at]]),
  ]];
});
// LCDd draws eight frames a second whatever the load, so all run at once.
const theirs = await Promise.all(workloads.map(([, frames]) => lcddBytes(LK204_25, frames)));
for (const [index, [name, frames]] of workloads.entries()) {
  const ours = await ourBytes(LK204_25, frames);
  report(`${name}: ${ours} / ${theirs[index]}`, ours / theirs[index], { max: 1 });
}
