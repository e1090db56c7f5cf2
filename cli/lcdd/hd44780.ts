// LCDd's hd44780 driver. The defaults are those of its server/drivers/hd44780*.c.
import { describe } from "../../core/errors.ts";
import { suggestion } from "../../core/validate.ts";
import type { Section } from "./conf_file.ts";
import { type ImportedDisplay, keyNames, noSuchDisplay, sizeOf } from "./driver.ts";

type Wiring = Omit<ImportedDisplay, "query"> & { readonly query: Record<string, unknown> };

const CONNECTIONS = new Map<string, (section: Section, panel: Panel) => Wiring>([
  ["i2c", expander],
  ["piplate", plate],
  ["raspberrypi", raspberryPi],
  ["gpio", sysfsPins],
  ["ugpio", sysfsPins],
  ["gpiod", chipPins],
]);

/** For each `CharMap`: the module's ROM, and how clients write text if not in ISO-8859-1. */
const CHAR_MAPS = {
  hd44780_default: [],
  hd44780_euro: ["a02"],
  sed1278f_0b: ["st0b"],
  hd44780_koi8_r: ["cyrillic", "koi8-r"],
  hd44780_cp1251: ["cyrillic", "windows-1251"],
  hd44780_8859_5: ["cyrillic", "iso-8859-5"],
  upd16314: [],
  weh001602a_1: [],
  ea_ks0073: [],
  none: [undefined, "a00"],
} as const;

const OLED_MODELS = ["winstar_oled", "weh00xxyya"];
const EXTENDED_MODELS = ["extended", "ks0073", "hd66710"];
const DATA_LINES = ["D4", "D5", "D6", "D7"];

interface Panel {
  readonly hasLightPin: boolean;
  readonly hasTwoControllers: boolean;
}

/** Translates `[hd44780]`. */
export function importHd44780(section: Section): ImportedDisplay {
  const type = section.text("ConnectionType") ?? "4bit";
  const connect = CONNECTIONS.get(type.toLowerCase());
  if (!connect) {
    // For a name such as "i2c-piplate", each of its words is tried too, longest first.
    const words = [type, ...type.split(/[-_ ]/)].sort((a, b) => b.length - a.length);
    const advice = words.map((word) => suggestion(word, [...CONNECTIONS.keys()])).find(Boolean);
    throw noSuchDisplay(section, "ConnectionType", `hd44780 on ${describe(type)}`, advice);
  }
  const size = sizeOf(section);
  const spans = section.text("vspan") ?? "";
  const hasTwoControllers = size === "40x4";
  if (spans.includes(",") && !(hasTwoControllers && spans === "2,2")) {
    throw noSuchDisplay(section, "vspan", "several panels that act as one");
  }
  const light = section.choice("Backlight", [
    ...["yes", "no", "none", "external", "internal", "internalcmds"],
  ]);
  const wiring = connect(section, {
    hasLightPin: light === "yes" || section.all("Backlight").some((it) => /^external$/i.test(it)),
    hasTwoControllers,
  });
  const charMap = section.choice("CharMap", Object.keys(CHAR_MAPS) as (keyof typeof CHAR_MAPS)[]);
  const [charset, encoding] = CHAR_MAPS[charMap ?? "hd44780_default"];
  if (charMap === "ea_ks0073") section.note("CharMap", "we lack that ROM, and take it for a00");
  const seconds = section.integer("RefreshDisplay", 0, 86_400);
  return {
    ...wiring,
    query: { device: deviceOf(section, size), ...wiring.query, charset },
    settings: {
      ...wiring.settings,
      "lcdproc-encoding": encoding,
      "refresh-ms": seconds ? seconds * 1000 : undefined,
    },
  };
}

function deviceOf(section: Section, size: string): string {
  const models = ["default", "standard", "pt6314_vfd", ...OLED_MODELS, ...EXTENDED_MODELS];
  const model = section.choice("Model", models) ?? "default";
  if (section.flag("ExtendedMode") || EXTENDED_MODELS.includes(model)) {
    const key = model === "default" ? "ExtendedMode" : "Model";
    throw noSuchDisplay(section, key, "hd44780 in the extended mode of a KS0073");
  }
  if (!OLED_MODELS.includes(model)) return size;
  const font = section.integer("FontBank", 0, 3);
  return `ws0010-${size}${font ? `-font${font}` : ""}`;
}

function i2cWiring(section: Section, defaultBus: number): { target: string; address: string } {
  const path = section.text("Device") ?? `/dev/i2c-${defaultBus}`;
  const [, bus] = /^\/dev\/i2c[-/](\d+)$/.exec(path) ?? [];
  if (bus === undefined) throw section.wrong("Device", "an I²C bus, such as /dev/i2c-1");
  const port = section.integer("Port", 0, 0xffff);
  if (port === undefined || port > 0xff) throw section.wrong("Port", "an address, such as 0x27");
  if (port >= 0x80) throw noSuchDisplay(section, "Port", "hd44780 behind a PCA9554");
  return { target: `backpack:${bus}`, address: `0x${port.toString(16)}` };
}

function expander(section: Section, { hasLightPin, hasTwoControllers }: Panel): Wiring {
  if (hasTwoControllers) throw section.refuse("Size", "a 40x4 needs two enable lines; i2c has one");
  const { target, address } = i2cWiring(section, 0);
  const bit = (line: string, fallback: number): number | undefined => {
    const key = `i2c_line_${line}`;
    const mask = section.integer(key, 0, 0xff) ?? 1 << fallback;
    if (mask === 0 && (line === "RW" || line === "BL")) return;
    if (Number.isInteger(Math.log2(mask))) return Math.log2(mask);
    throw section.wrong(key, "one bit, such as 0x01, 0x02 or 0x80");
  };
  const light = bit("BL", 7);
  // Without `Backlight`, LCDd holds the line high. That lights the usual backpack, but darkens
  // LCDd's own circuit, whose light is on line 7.
  const isActiveLow = !section.flag("BacklightInvert") && (hasLightPin || light === 7);
  const fixed = hasLightPin || light === undefined ? undefined : isActiveLow ? "off" : "on";
  if (fixed) {
    const advice = "Take out the config's backlight to let screens switch it";
    section.note("Backlight", `without Backlight=yes the light stays ${fixed}. ${advice}`);
  }
  return {
    target,
    query: {
      address,
      "board.chip": "pcf8574",
      "board.rs": bit("RS", 4),
      "board.rw": bit("RW", 5),
      "board.enable": bit("EN", 6),
      "board.data": DATA_LINES.map(bit),
      "board.backlight": light,
      "board.backlightActiveLow": light !== undefined && isActiveLow || undefined,
    },
    settings: { backlight: fixed },
  };
}

function plate(section: Section): Wiring {
  const { target, address } = i2cWiring(section, 1);
  if (sizeOf(section, "16x2") !== "16x2") throw section.wrong("Size", "16x2 on this plate");
  section.flag("Keypad");
  const keys = ["enter", "up", "down", "left", "right"];
  return {
    target,
    query: { device: "adafruit-rgb-plate", address, board: "adafruit-plate" },
    keys: keyNames(section, keys.map((key, index) => [key, `KeyDirect_${index + 1}`])),
  };
}

type PinReader = (line: string, isOptional?: boolean) => number | undefined;

function pins(chip: string, { hasLightPin, hasTwoControllers }: Panel, pin: PinReader): Wiring {
  return {
    target: `gpio:${chip}`,
    query: {
      rs: pin("RS"),
      enable: (hasTwoControllers ? ["EN", "EN2"] : ["EN"]).map((line) => pin(line)),
      data: DATA_LINES.map((line) => pin(line)),
      rw: pin("RW", true),
      backlight: hasLightPin ? pin("BL", true) : undefined,
    },
  };
}

function raspberryPi(section: Section, panel: Panel): Wiring {
  const defaults: Record<string, number> = {
    ...{ RS: 7, EN: 8, EN2: 22, BL: 17 },
    ...{ D4: 25, D5: 24, D6: 23, D7: 18 },
  };
  // This connection has no R/W line.
  return pins(
    "",
    panel,
    (line) => defaults[line] && (pinOf(section, line, true) ?? defaults[line]),
  );
}

/** These pins are numbers of /sys/class/gpio, where a Raspberry Pi's header starts at 0 or 512. */
function sysfsPins(section: Section, panel: Panel): Wiring {
  const advice = "On another board, write each pin of the URL as CHIP:LINE";
  section.note("ConnectionType", `the pins are taken for those of a Raspberry Pi. ${advice}`);
  return pins("", panel, (line, isOptional) => {
    const pin = pinOf(section, line, isOptional);
    return pin && pin >= 512 ? pin - 512 : pin;
  });
}

function chipPins(section: Section, panel: Panel): Wiring {
  const chip = section.text("gpiochip");
  if (!chip) throw section.wrong("gpiochip", "a chip, such as gpiochip0");
  return pins(chip, panel, (line, isOptional) => pinOf(section, line, isOptional));
}

function pinOf(section: Section, line: string, isOptional = false): number | undefined {
  const pin = section.integer(`pin_${line}`, 0, 0xffff);
  if (pin !== undefined || isOptional) return pin;
  throw section.wrong(`pin_${line}`, "the number of a GPIO line");
}
