import { setTimeout as sleep } from "node:timers/promises";
import { bar, bigDigits, measure, type Profile, sparkline } from "../mod.ts";
import type { Arguments } from "./arguments.ts";
import { badInput } from "./mistakes.ts";
import { MODELS, withCharset } from "./models.ts";
import { chosenStage, perform, type Stage } from "./stage.ts";
import { print } from "./terminal.ts";

const PAGE_MS = 2000;

/** The `demo` command: one page on every model, or all pages on the one that is named. */
export async function demo({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  if (stage.isNamed) return await play(stage, pagesFor(stage.profile));
  if (stage.svg) throw badInput("--svg saves one picture; name its model with --device");
  for (const model of MODELS) {
    const profile = withCharset(model, flags);
    await play({ profile }, pagesFor(profile).slice(-1));
  }
}

async function play(stage: Stage, pages: (string | string[])[]): Promise<void> {
  const { name, cols, rows } = stage.profile;
  await perform(stage, async (lcd, present) => {
    await print(`${name} (${cols}x${rows})`);
    for (const [index, page] of pages.entries()) {
      if (index > 0 && stage.wiring) await sleep(PAGE_MS);
      await lcd.show(page);
      await present();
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
