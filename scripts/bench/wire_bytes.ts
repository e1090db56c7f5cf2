// Bytes on the wire for each workload, after its first frame: this library against LCDd.
import { MOI_AL202C } from "../../mod.ts";
import { lcddBytes, ourBytes, WORKLOADS } from "./lcdd_bytes.ts";
import { report } from "./report.ts";

console.log("Wire bytes on an MOI-AL202C, ours over LCDd's");
let [ourTotal, theirTotal] = [0, 0];
for (const [name, frames] of Object.entries(WORKLOADS)) {
  const [our, their] = [await ourBytes(MOI_AL202C, frames), await lcddBytes(MOI_AL202C, frames)];
  report(`${name}: ${our} / ${their}`, our / their, { max: 1 });
  ourTotal += our;
  theirTotal += their;
}
report(`total: ${ourTotal} / ${theirTotal}`, ourTotal / theirTotal, { max: 0.78 });
