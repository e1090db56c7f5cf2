import type { CatalogueEntry } from "../../core/family/entry.ts";
import { ADAFRUIT } from "./family.ts";
import { adafruitUsbBackpack } from "./model.ts";
import { RULES } from "./rules.ts";

/** Adafruit's USB + serial backpack, in the catalogue. */
export const ADAFRUIT_ENTRY: CatalogueEntry = {
  family: ADAFRUIT,
  rules: RULES,
  panels: { "ADAFRUIT-USB-SIZE": adafruitUsbBackpack },
  usualName: (typed) => typed.replace(/^adafruitusbbackpack/, "adafruitusb"),
  relightingSettings: ["brightness", "color"],
  loadRecogniser: () =>
    Promise.resolve({
      onUsbPort: (path, [{ name }]) => (
        { what: "Adafruit's USB backpack", flags: `--serial ${path} --device ${name}` }
      ),
    }),
};
