import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { HD44780 } from "../family.ts";

/** Matrix Orbital MOP-AL242A: a 24x2 HD44780 panel, on GPIO or behind a backpack. */
export const MOP_AL242A: Profile<"hd44780", "parallel", "backlight"> = /* @__PURE__ */ profileIn(
  HD44780,
  {
    name: "MOP-AL242A",
    cols: 24,
    rows: 2,
    lineOffsets: [0x00, 0x40],
    charset: "a00",
    interfaces: ["parallel"],
    capabilities: ["backlight"],
  },
);
