import { profileIn } from "../../core/family/family.ts";
import type { Capability, ProfileSpec } from "../../core/profile/profile.ts";
import { CRYSTALFONTZ } from "./family.ts";
import { KS0073 } from "./rom.ts";
import type { CrystalfontzOptions, CrystalfontzProfile } from "./types.ts";

/** Crystalfontz CFA533: 16x2, with six keys. Connect it with `serial()`. */
export const CFA533: CrystalfontzProfile = /* @__PURE__ */ model({ name: "CFA533" }, {
  liveSlots: 4,
});

/** Crystalfontz CFA633: 16x2, with six keys. Connect it with `serial()`. */
export const CFA633: CrystalfontzProfile = /* @__PURE__ */ model({
  name: "CFA633",
  factory: { usbIds: ["0403:FC0B"] },
}, { liveSlots: 8 });

/** Crystalfontz CFA631: 20x2, with a key at each corner. Connect it with `serial()`. */
export const CFA631: CrystalfontzProfile = /* @__PURE__ */ model({
  name: "CFA631",
  cols: 20,
  baudRate: 115200,
  rom: KS0073,
  limits: { contrast: 255, brightness: 100 },
  quirks: { cellsTouch: true },
  keypad: { keys: { up: 0x0d, enter: 0x0e, down: 0x0f, back: 0x10 }, serial: "sent", pollMs: 25 },
  factory: { usbIds: ["0403:FC0C"] },
}, { keyLayout: "corners", liveSlots: 4, hasLegends: true, rowAddresses: [0x80, 0xa0] });

/**
 * Crystalfontz CFA635 and XES635: 20x4, with six keys and four LEDs. Outputs 1 to 4 light the LEDs
 * green, from the top, and 5 to 8 red. Connect it with `serial()`.
 */
export const CFA635: CrystalfontzProfile<"outputs" | "leds"> = /* @__PURE__ */ model({
  name: "CFA635",
  cols: 20,
  rows: 4,
  baudRate: 115200,
  rom: KS0073,
  capabilities: ["backlight", "contrast", "brightness", "keypad", "outputs", "leds"],
  limits: { contrast: 254, brightness: 100, outputs: 8 },
  quirks: { cellsTouch: true },
  factory: { usbIds: ["0403:FC0D", "223B:000B"] },
}, { rowAddresses: [0x80, 0xa0, 0xc0, 0xe0] });

/** A model, by the ways in which it differs from a plain one of 16x2. */
function model<C extends Capability>(
  changes: Partial<ProfileSpec<"crystalfontz">>,
  options: Partial<CrystalfontzOptions>,
): CrystalfontzProfile<C> {
  return profileIn(CRYSTALFONTZ, {
    name: "",
    cols: 16,
    rows: 2,
    interfaces: ["serial"],
    baudRate: 19200,
    baudRates: [19200, 115200],
    capabilities: ["backlight", "contrast", "brightness", "keypad"],
    limits: { contrast: 50, brightness: 100 },
    keypad: {
      keys: { up: 1, down: 2, left: 3, right: 4, enter: 5, back: 6 },
      serial: "sent",
      pollMs: 25,
    },
    options: {
      keyLayout: "cross",
      repeatsKeys: false,
      answerMs: 400,
      fillerBytes: 26,
      wholeRows: false,
      liveSlots: 0,
      hasLegends: false,
      bothCursors: 3,
      rowAddresses: [0x80, 0xc0],
      hasStatus: true,
      ...options,
    } satisfies CrystalfontzOptions,
  }, changes) as CrystalfontzProfile<C>;
}
