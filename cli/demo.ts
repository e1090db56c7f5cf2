import { setTimeout as sleep } from "node:timers/promises";
import { bar, bigDigits, measure, type Profile, sparkline } from "../mod.ts";
import type { Arguments } from "./arguments.ts";
import { badInput } from "./mistakes.ts";
import { awaitDisplay, perform } from "./perform.ts";
import { chosenStage, type Stage } from "./stage.ts";
import { print } from "./terminal.ts";

const PAGE_MS = 2000;

/** The `demo` command: one page on several models, or all pages on the one that is named. */
export async function demo({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  if (stage.isNamed) return await play(stage, pagesFor(stage.profile));
  if (stage.svg) throw badInput("--svg saves one picture; name its model with --device");
  for (const name of ["MOI-AL162A", "MOI-AL202C", "LCD0821", "MOP-AL242A"]) {
    const model = await chosenStage(new Map([...flags, ["device", name]]));
    await play(model, pagesFor(model.profile).slice(-1));
  }
}

async function play(stage: Stage, pages: (string | string[])[]): Promise<void> {
  const { name, cols, rows } = stage.profile;
  await perform(stage, async (lcd) => {
    await awaitDisplay(lcd, stage);
    await print(`${name} (${cols}x${rows})`);
    for (const [index, page] of pages.entries()) {
      if (index > 0 && (!stage.isEmulated || process.stdout.isTTY)) await sleep(PAGE_MS);
      await lcd.show(page);
    }
  });
}

function pagesFor({ cols }: Profile): (string | string[])[] {
  const longest = (...texts: string[]): string =>
    texts.find((text) => measure(text) <= cols) ?? texts.at(-1)!;
  const wave = Array.from({ length: cols }, (_, col) => Math.sin(col / 2));
  return [
    [longest("Привет, Καλημέρα", "Привет"), longest("Déjà vu à 5 €", "Déjà vu")],
    bigDigits(cols < 15 ? "42" : "12:34"),
    ["Load", sparkline(wave)],
    [
      longest("Grüße! 21.5°C ↑", "Süd 21°C"),
      cols < 12 ? bar(0.62, cols) : `CPU ${bar(0.62, cols - 8)} 62%`,
    ],
  ];
}
