import type { CatalogueEntry } from "../../core/family/entry.ts";
import { plugInLimits } from "../../core/plug_in/entry.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { OLED } from "./family.ts";
import { gridOf, PANEL_SIZES, TEXT_SIZES } from "./grid.ts";
import { oled } from "./models.ts";
import type { OledOptions, OledPanel, OledProfile } from "./types.ts";

/** The pixel OLEDs, in the catalogue. */
export const OLED_ENTRY: CatalogueEntry = {
  family: OLED,
  rules: {
    ownFields: (kit) => ({
      top: {
        rows: kit.whole(1, 8),
        options: kit.fields({
          chip: kit.oneOf(Object.keys(PANEL_SIZES)),
          width: kit.whole(1, 128),
          height: kit.whole(1, 64),
          flip: kit.flag,
          size: kit.oneOf(TEXT_SIZES),
          drift: kit.flag,
          firstColumn: kit.whole(0, 68),
          rowWiring: kit.oneOf(["sequential", "alternating"]),
          brightness: kit.whole(0, 255),
          resetMs: kit.whole(0, 5000),
        }, ["chip", "width", "height"]),
      },
      limits: plugInLimits(kit),
    }),
    wires: () => ["i2c"],
    capabilities: () => ["backlight", "brightness"],
    findConflict,
  },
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

function findConflict(profile: Profile): string | undefined {
  const { options: panel, cols, rows } = profile as OledProfile;
  if (!panel) return "options is missing, and must have the chip, width and height";
  const { chip, width, height, firstColumn = 0 } = panel;
  if (!PANEL_SIZES[chip].includes(`${width}x${height}`)) {
    return `options.width and height must be one of ${PANEL_SIZES[chip].join(", ")} for ${chip}, ` +
      `not ${width}x${height}`;
  }
  if (firstColumn + width > 132) return `options.firstColumn must be at most ${132 - width}`;
  const most = gridOf(panel);
  if (cols > most.cols || rows > most.rows) {
    return `cols and rows must be at most ${most.cols}x${most.rows} with these options, not ${cols}x${rows}`;
  }
}
