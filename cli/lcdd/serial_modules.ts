// LCDd's drivers for serial modules. The defaults are those of its MtxOrb.h and CFontzPacket.h.
import type { Section } from "./conf_file.ts";
import { type ImportedDisplay, keyNames, noSuchDisplay, sizeOf } from "./driver.ts";

/** For each size: the part of a keypad model's name that follows LK or VK. */
const KEYPAD_MODELS: Readonly<Record<string, string>> = {
  "16x2": "162-12",
  "20x2": "202-25",
  "20x4": "204-25",
  "40x2": "402-25",
};

/** Translates `[MtxOrb]`, which names no model. Its size and type find one with the same commands. */
export function importMatrixOrbital(section: Section): ImportedDisplay {
  const path = section.text("Device") ?? "/dev/lcd";
  const size = sizeOf(section);
  const type = section.choice("Type", ["lcd", "lkd", "vfd", "vkd"]) ?? "lcd";
  const isVfd = type.startsWith("v");
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXY"];
  const keys = keyNames(section, letters.map((letter) => [letter, `KeyMap_${letter}`]));
  const hasKeys = type[1] === "k" || Object.keys(keys).length > 0;
  const isDimmed = section.flag("hasAdjustableBacklight") ?? true;

  let device = KEYPAD_MODELS[size] && `${isVfd ? "vk" : "lk"}${KEYPAD_MODELS[size]}`;
  // An LCD2041 cannot dim its light.
  if (size === "20x4" && !hasKeys && (isVfd || !isDimmed)) device = isVfd ? "vfd2041" : "lcd2041";
  if (size === "8x2") device = "lcd0821";
  // Adafruit's backpack copies these commands. It is a ttyACM, and Matrix Orbital's are ttyUSB.
  if (/ttyACM|Adafruit|239a/i.test(path)) device = `adafruit-usb-${size}`;
  if (!device) throw noSuchDisplay(section, "Size", `MtxOrb of ${size}`);
  section.note("Type", `the display is taken for ${device}; orbital-lcd devices lists the others`);

  return {
    target: `serial:${path}`,
    query: { device, baudRate: speedOf(section, 19200, [1200, 2400, 9600, 19200]) },
    levels: {
      contrast: isVfd ? undefined : section.integer("Contrast", 0, 1000) ?? 480,
      brightness: isDimmed ? section.integer("Brightness", 0, 1000) ?? 1000 : undefined,
    },
    keys,
  };
}

/** Translates `[CFontzPacket]`. */
export function importCrystalfontz(section: Section): ImportedDisplay {
  const model = section.choice("Model", ["533", "631", "633", "635"]) ?? "633";
  const size = { 533: "16x2", 631: "20x2", 633: "16x2", 635: "20x4" }[model];
  if (sizeOf(section, size) !== size) section.note("Size", `a CFA${model} is ${size}`);
  section.flag("USB");
  return {
    target: `serial:${section.text("Device") ?? "/dev/lcd"}`,
    query: {
      device: `cfa${model}`,
      baudRate: speedOf(section, size === "16x2" ? 19200 : 115200, [19200, 115200]),
    },
    levels: {
      contrast: section.integer("Contrast", 0, 1000) ?? 560,
      brightness: section.integer("Brightness", 0, 1000) ?? 1000,
    },
  };
}

function speedOf(section: Section, fallback: number, speeds: readonly number[]): number {
  const speed = section.integer("Speed", 0, 10_000_000) ?? fallback;
  if (speeds.includes(speed)) return speed;
  section.note("Speed", `LCDd does not take ${speed}, and uses ${fallback}`);
  return fallback;
}
