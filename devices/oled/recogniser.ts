import { hex } from "../../core/errors.ts";
import type { Recogniser } from "../../core/family/entry.ts";
import type { OledNative, OledProfile } from "./types.ts";

/** How `doctor` recognises a pixel OLED. */
export const RECOGNISER: Recogniser = {
  atAddress({ bus, address }) {
    if (address !== 0x3c && address !== 0x3d) return [];
    const flags = `--i2c ${bus} --address ${hex(address)} --device ssd1306`;
    return [{ what: "an OLED (SSD1306 or SH1106)", flags, isAskable: true, rank: 1 }];
  },

  async identify({ profile, native }) {
    const found = await (native as OledNative).identify();
    const isNamedSh1106 = (profile as OledProfile).options.chip === "sh1106";
    const sizes = "Its size cannot be read; orbital-lcd devices lists the others.";
    if (!found) {
      return {
        answer: "The chip cannot be read. A stripe of noise on the right means --device sh1106.",
      };
    }
    const chip = found === "sh1106" ? "an SH1106" : "an SSD1306 or a relative";
    if ((found === "sh1106") === isNamedSh1106) {
      return { answer: `The chip is ${chip}, which fits ${profile.name}. ${sizes}` };
    }
    return {
      answer: `The chip is ${chip}, not ${profile.name}: use --device ${found}.`,
      device: found,
    };
  },
};
