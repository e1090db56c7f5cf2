// Calls the synchronous functions that need a lazy module, before any display has been opened.
import { defineProfile, LcdError, measure, MOI_AL162A, wordWrap } from "orbital-lcd";
import { emulator } from "orbital-lcd/memory";

const results = [measure("北京"), ...wordWrap("北京 北京", 8)];
const profile = defineProfile({ ...MOI_AL162A, name: "Mine" });
try {
  defineProfile({ ...MOI_AL162A, cols: 0 });
} catch (error) {
  results.push(error instanceof LcdError && error.code);
}
const device = emulator({ ...profile, name: "Other" });
device.feed(new Uint8Array([0x48, 0x69]));
console.log([...results, device.lines()[0].trim()].join(" | "));
