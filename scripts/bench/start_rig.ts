// Runs inside the kernel rig: the command on Node, against a script that shows the same with
// raspberrypi-liquid-crystal, and against the one-file command.
import { deepStrictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { hd44780 } from "../../mod.ts";
import { withGlass } from "../../tests/kernel/support/glass.ts";
import { onNode, raceProcesses, runProcess } from "./cold.ts";
import { report, RUNTIME } from "./report.ts";

const project = resolve(process.argv[2]);
const ROWS = ["Hello, world", "Load 0.42"];

writeFileSync(
  join(project, "show.cjs"),
  `const lcd = new (require("raspberrypi-liquid-crystal"))(1, 0x27, 16, 2);
  lcd.beginSync();
  process.argv.slice(2).forEach((text, row) => lcd.printLineSync(row, text));
  lcd.closeSync();`,
);
const bin = JSON.parse(readFileSync("package.json", "utf8")).bin["orbital-lcd"];
const show = ["show", "--device", "16x2", "--backpack", "1"];
const command = onNode(`node_modules/orbital-lcd/${bin}`, ...show);
const programs = [
  onNode("show.cjs", ...ROWS),
  [...command, ...ROWS],
  [resolve("executables/orbital-lcd-linux-x64"), ...show, ...ROWS],
];

// Each must really put the text on the glass. This also fills the kernel's cache of files, and
// Node 22's cache of bytecode.
const wiring = { profile: hd44780({ cols: 16, rows: 2 }), address: 0x27, board: "pcf8574" };
for (const program of programs) {
  await withGlass(wiring, ({ look }) => {
    // The peer is held to a chip of nominal speed only.
    look().slowness = 1;
    runProcess(program, project);
    deepStrictEqual(look().lines(), ROWS.map((row) => row.padEnd(16)));
  });
}

console.log(`Showing two rows on a backpack in the kernel rig, as a whole process on ${RUNTIME}`);
const [peer, ours, oneFile, symbols] = raceProcesses(
  [...programs, [...command, "21.5°C"]],
  project,
  15,
);
// Node 20 has no cache of bytecode.
const max = parseInt(process.versions.node) < 22 ? 1.8 : 1.5;
report("orbital-lcd show, over raspberrypi-liquid-crystal", ours / peer, { max });
report("the same with 21.5°C", symbols / peer);
report("the one-file command's show, over Node's", oneFile / ours, { max: 1 });
