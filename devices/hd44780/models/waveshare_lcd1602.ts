import { profileIn } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { HD44780 } from "../family.ts";
import { SN3193 } from "./light_chips.ts";

/** Waveshare's LCD1602 I²C module, whose backlight has one colour: 16x2. */
export const WAVESHARE_LCD1602: Profile<"hd44780", "i2c", "backlight" | "brightness"> =
  /* @__PURE__ */ profileIn(HD44780, {
    name: "Waveshare LCD1602",
    chip: { type: "aip31068" },
    cols: 16,
    rows: 2,
    charset: "a00",
    interfaces: ["i2c"],
    i2cAddress: 0x3e,
    capabilities: ["backlight", "brightness"],
    timing: { powerUpUs: 50_000, resetUs: 5000 },
    lights: [SN3193],
  });
