import type { CatalogueEntry } from "../../core/family/entry.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { OLED } from "./family.ts";
import { PANEL_SIZES } from "./grid.ts";
import { oled } from "./models.ts";
import { RULES } from "./rules.ts";
import type { OledOptions, OledPanel } from "./types.ts";

/** The pixel OLEDs, in the catalogue. */
export const OLED_ENTRY: CatalogueEntry = {
  family: OLED,
  rules: RULES,
  models: () =>
    Object.fromEntries(
      Object.entries(PANEL_SIZES).flatMap(([chip, sizes]) =>
        sizes.map((dots) => dots === "128x64" ? chip : `${chip}-${dots}`)
      ).map((name) => [
        name.replace(/^\w+/, (chip) => chip.toUpperCase()),
        named(name.replace("-", ""))!,
      ]),
    ),
  named,
  loadRecogniser: async () => (await import("./recogniser.ts")).RECOGNISER,
};

/** A name is a chip, and then perhaps a size, "tall" or "large", and "flip". */
function named(typed: string): Profile | undefined {
  const [, chip, width = 128, height = 64, words] =
    /^(ssd1306|sh1106|ssd1309)(?:(\d{1,3})[x×](\d{1,3}))?((?:tall|large)?(?:flip)?|flip(?:tall|large))$/
      .exec(typed) ?? [];
  if (!chip) return;
  return oled(chip as OledPanel["chip"], {
    width: Number(width),
    height: Number(height),
    size: /tall|large/.exec(words)?.[0] as OledOptions["size"],
    flip: words.includes("flip") || undefined,
  });
}
