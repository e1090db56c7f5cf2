import { setTimeout as sleep } from "node:timers/promises";
import { type Display, gauge } from "../../mod.ts";
import type { Arguments, Command, Flags } from "../plumbing/arguments.ts";
import { badInput } from "../../core/validate.ts";
import { awaitDisplay, perform } from "../plumbing/perform.ts";
import { chosenStage, RUN_FLAGS, type Stage, STAGE_FLAGS } from "../plumbing/stage.ts";
import { print } from "../plumbing/terminal.ts";
import { TOUR } from "./tour.ts";

/** Models that differ in size, ROM and command set. */
const GALLERY = ["MOI-AL162A", "MOI-AL202C", "LCD0821", "MOP-AL242A"];

/** The `demo` command: a tour on the display that is named, or else on several emulated ones. */
export const demo: Command = {
  summary: "Shows what the library can draw",
  flags: { ...STAGE_FLAGS, Running: RUN_FLAGS },
  run,
};

async function run({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  if (stage.isNamed) return await play(stage, tour);
  if (stage.svg) throw badInput("--svg saves one picture; name its model with --device");
  if (stage.scheme !== "terminal") return await play(await stageOf("20x4", flags), tour);

  await print("The same call on four models\n");
  for (const name of GALLERY) await play(await stageOf(name, flags), status);
  await print("");
  await play(await stageOf("20x4", flags), tour);
  await print("\nOn your own display: orbital-lcd demo --device 16x2 --backpack 1");
}

function stageOf(device: string, flags: Flags): Promise<Stage> {
  return chosenStage(new Map([...flags, ["device", device]]));
}

function play(stage: Stage, act: (lcd: Display, stage: Stage) => Promise<void>): Promise<void> {
  return perform(stage, async (lcd) => {
    await awaitDisplay(lcd, stage);
    const [name, size] = [lcd.profile.name, `${lcd.cols}x${lcd.rows}`];
    await print(name.endsWith(size) ? name : `${name} (${size})`);
    await act(lcd, stage);
  });
}

async function status(lcd: Display): Promise<void> {
  await lcd.show([lcd.cols < 16 ? "Süd 21°C" : "Grüße! 21.5°C ↑", [gauge(0.62), " 62%"]]);
}

async function tour(lcd: Display, { scheme, isEmulated }: Stage): Promise<void> {
  const isWatched = !isEmulated || scheme === "web" || process.stdout.isTTY;
  for (const { caption, play } of TOUR) {
    await print(caption);
    await play(lcd, (ms) => sleep(isWatched ? ms : 100));
  }
}
