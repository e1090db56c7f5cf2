import { plugInLimits } from "../../core/plug_in/entry.ts";
import type { Profile } from "../../core/profile/profile.ts";
import type { Rules } from "../../core/profile/rules.ts";
import { gridOf, PANEL_SIZES, TEXT_SIZES } from "./grid.ts";
import type { OledProfile } from "./types.ts";

/** What the profile of a pixel OLED must be. */
export const RULES: Rules = {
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
};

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
