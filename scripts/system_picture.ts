// Draws the picture of docs/config.md. usage: system_picture.ts [FOLDER]
import { writeFileSync } from "node:fs";
import process from "node:process";
import { rowsFrom } from "../cli/screens/screens.ts";
import { systemScreens } from "../cli/screens/system.ts";
import { builtInValues } from "../cli/values/built_in.ts";
import { deviceNamed } from "../connect.ts";
import { openDisplay } from "../mod.ts";
import { fakeMachine } from "../tests/support/machine.ts";
import { memory, toSvg } from "../transports/memory.ts";

const [WIDTH, GAP] = [960, 8];

const valueOf = builtInValues(fakeMachine());
const parts: string[] = [];
let y = 0;
for (const device of ["ssd1306", "20x4", "16x2", "8x2"]) {
  const wire = memory({ timers: "manual" });
  await using lcd = await openDisplay(await deviceNamed(device), wire);
  let [x, width, height] = [0, 0, 0];
  for (const { rows } of systemScreens(lcd.cols, lcd.rows, valueOf)) {
    await lcd.show(rowsFrom(rows, valueOf)());
    const svg = toSvg(wire, { scale: 3 });
    [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg)!.slice(1).map(Number);
    if (x + width > WIDTH) [x, y] = [0, y + height + GAP];
    parts.push(svg.replace("<svg", `<svg x="${x}" y="${y}"`));
    x += width + GAP;
  }
  y += height + 3 * GAP;
}
const size = `width="${WIDTH}" height="${y - 3 * GAP}"`;
writeFileSync(
  `${process.argv[2] ?? "docs/pictures"}/system.svg`,
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${parts.join("")}</svg>\n`,
);
