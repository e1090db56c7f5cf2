// Draws the pictures of docs/apps.md by running the examples. usage: app_pictures.ts [FOLDER]
import { writeFileSync } from "node:fs";
import process from "node:process";
import { runExample } from "../tests/support/run_example.ts";
import { toSvg } from "../transports/memory.ts";

const FRAME_MS = 100;

/** Keys to press, or else a time to wait. */
type Step = string | number;

/** The picture of an example in each tenth of a second, as it goes through the steps. */
async function film(name: string, cols: number, rows: number, steps: Step[]): Promise<string[]> {
  const app = await runExample(name, cols, rows);
  const frames = [];
  await app.rows();
  for (const step of steps) {
    if (typeof step === "string") await app.press(step);
    for (let left = Number(step); left > 0; left -= FRAME_MS) {
      frames.push(toSvg(app.wire));
      await app.rows(FRAME_MS);
    }
  }
  return frames;
}

/** One picture that plays the frames in a loop. A viewer that cannot animate shows the first. */
function animate(frames: string[]): string {
  const isDots = (line: string): boolean => line.includes("stroke-dasharray");
  const dots = frames.map((frame) => frame.split("\n").find(isDots)!);
  const starts = [...dots.keys()].filter((index) => dots[index] !== dots[index - 1]);
  const times = starts.map((index) => (index / dots.length).toFixed(4)).join(";");
  const paths = starts.map((index) => / d="([^"]*)"/.exec(dots[index])![1]).join(";\n");
  const animation = `<animate attributeName="d" calcMode="discrete" repeatCount="indefinite" ` +
    `dur="${dots.length * FRAME_MS}ms" keyTimes="${times}" values="${paths}"/>`;
  return frames[0].replace(dots[0], dots[0].replace("/>", `>${animation}</path>`));
}

/** Pictures of one size, two to a row. */
function inPairs(frames: string[]): string {
  const [width, height] = ["width", "height"]
    .map((name) => Number(new RegExp(`${name}="(\\d+)"`).exec(frames[0])![1]) + 8);
  const placed = frames.map((svg, index) =>
    svg.replace("<svg", `<svg x="${index % 2 * width}" y="${Math.floor(index / 2) * height}"`)
  );
  const size = `width="${2 * width - 8}" height="${Math.ceil(frames.length / 2) * height - 8}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${placed.join("")}</svg>\n`;
}

const volumeUp = ["up", 400, "up", 400, "up", 2500];
const menuTour = ["enter", "enter up", "enter down down enter enter up up up"];
const pictures = {
  app_player: animate(
    await film("player", 20, 2, [8000, ...volumeUp, "right", 3000, "enter", 1500]),
  ),
  app_menu: inPairs(await film("thermostat", 16, 2, [1, ...menuTour.flatMap((keys) => [keys, 1])])),
};
for (const [name, svg] of Object.entries(pictures)) {
  writeFileSync(`${process.argv[2] ?? "docs/pictures"}/${name}.svg`, svg);
}
