import { LcdError, type Profile, type Wire } from "../../mod.ts";
import type { BackendName } from "../../transports/i2c.ts";
import { choiceOf, type Flags, type FlagTable, numberOf } from "./arguments.ts";
import { badInput } from "../../core/validate.ts";

/** The flags that name a wiring. Each is also the scheme of that wiring's URL. */
type WiringFlag = "i2c" | "serial" | "backpack" | "gpio";

const I2C_KEYS = {
  address: "address",
  "bus-hz": "busHz",
  "max-message-bytes": "maxMessageBytes",
  backend: "backend",
};

/** For each wiring: its wire, and the flags that go with it with their keys in its URL. */
const WIRINGS: Readonly<Record<WiringFlag, { wire: Wire; keys: Record<string, string> }>> = {
  i2c: {
    wire: "i2c",
    keys: { "write-address": "writeAddress", ...I2C_KEYS },
  },
  serial: { wire: "serial", keys: { baud: "baudRate", backend: "backend" } },
  backpack: {
    wire: "parallel",
    keys: { board: "board", "backlight-active-low": "backlightActiveLow", ...I2C_KEYS },
  },
  gpio: {
    wire: "parallel",
    keys: {
      rs: "rs",
      enable: "enable",
      data: "data",
      rw: "rw",
      "busy-flag": "busyFlag",
      "backlight-pin": "backlight",
      "backlight-active-low": "backlightActiveLow",
      chip: "chip",
      backend: "backend",
    },
  },
};

const NAMES = Object.keys(WIRINGS) as WiringFlag[];
const NUMBERS: readonly string[] = [
  "i2c",
  "backpack",
  "address",
  "write-address",
  "baud",
  "bus-hz",
  "max-message-bytes",
];
/** The flags of `--gpio` that mean nothing without a certain pin. */
const NEEDED_PINS: readonly [string, string][] = [
  ["busy-flag", "rw"],
  ["backlight-active-low", "backlight-pin"],
];
const companionsOf = (wiring: WiringFlag): string[] => Object.keys(WIRINGS[wiring].keys);

/** The flags that describe a wiring. */
export const WIRING_FLAGS: FlagTable = {
  display: ["URL", 'Such as "backpack:1?device=20x4". Default: the URL in ORBITAL_LCD'],
  backpack: ["BUS", "A panel with an I²C board on its back"],
  board: ["NAME", "  pcf8574, mjkdz, adafruit or adafruit-plate"],
  i2c: ["BUS", "A display that speaks I²C itself"],
  "write-address": ["0x50", "  Its address as Matrix Orbital writes it"],
  address: ["0x27", "On either I²C wiring: the 7-bit address"],
  "bus-hz": ["100000", "On either I²C wiring: the bus's speed"],
  "max-message-bytes": ["60", "On either I²C wiring: the adapter's longest message"],
  serial: ["PATH", "A serial or USB port"],
  baud: ["19200", "  Its speed"],
  gpio: ["", "A panel's own pins. A PIN is a BCM number, or CHIP:LINE"],
  rs: ["PIN", "  Register select"],
  enable: ["PIN", "  Enable"],
  data: ["PIN,PIN,PIN,PIN", "  D4 to D7"],
  rw: ["PIN", "  Read or write, if it is not tied to ground"],
  "busy-flag": ["", "  Asks the panel when it is ready. It needs --rw"],
  chip: ["INDEX|PATH|LABEL", "  The GPIO chip"],
  "backlight-pin": ["PIN", "  The pin that switches the light"],
  "backlight-active-low": ["", "On --backpack or --gpio: the light is on while its line is low"],
  backend: ["NAME", "auto, package or linux"],
};

/** The back end that the flags name. */
export function chosenBackend(flags: Flags): BackendName | undefined {
  return choiceOf(flags, "backend", ["auto", "package", "linux"]);
}

/** The wiring flags that suit a model. */
export function wiringsFor({ interfaces }: Profile): WiringFlag[] {
  return interfaces.flatMap((wire) => NAMES.filter((name) => WIRINGS[name].wire === wire));
}

/** The URL of the wiring that the flags describe, if they describe one. */
export function chosenUrl(flags: Flags, model: Profile | undefined): string | undefined {
  const [first, second] = (["display", ...NAMES] as const).filter((flag) => flags.has(flag));
  if (second) throw badInput(`Give one wiring, not both --${first} and --${second}`);
  checkCompanions(flags, first);
  if (!first || first === "display") return flags.get("display");

  checkBusAndAddress(flags);
  for (const flag of NUMBERS) numberOf(flags, flag);
  const missing = (["rs", "enable", "data"] as const).find((flag) => !flags.has(flag));
  if (first === "gpio" && missing) {
    throw badInput(`--gpio needs --rs, --enable and --data; --${missing} is missing`);
  }
  for (const [flag, pin] of NEEDED_PINS) {
    if (first === "gpio" && flags.has(flag) && !flags.has(pin)) {
      throw badInput(`--${flag} needs --${pin}`);
    }
  }
  checkModel(flags, first, model);
  const escaped = (flag: string): string => encodeURIComponent(flags.get(flag)!);
  const query = companionsOf(first).filter((flag) => flags.has(flag))
    .map((flag) => `${WIRINGS[first].keys[flag]}=${escaped(flag)}`);
  return `${first}:${escaped(first)}?${query.join("&")}`;
}

/** Catches a bus given as its path, and an address copied from i2cdetect without its `0x`. */
function checkBusAndAddress(flags: Flags): void {
  for (const flag of ["i2c", "backpack"] as const) {
    const bus = /^\/dev\/i2c-(\d+)$/.exec(flags.get(flag) ?? "")?.[1];
    if (bus) {
      throw badInput(`--${flag} needs the number of the bus. Did you mean --${flag} ${bus}?`);
    }
  }
  const address = flags.get("address") ?? "";
  // In decimal, 20 to 27 are no backpack's addresses.
  if (/^[0-7][a-f]$/i.test(address) || flags.has("backpack") && /^2[0-7]$/.test(address)) {
    throw badInput(`--address ${address} looks like hexadecimal. Did you mean 0x${address}?`);
  }
}

function checkCompanions(flags: Flags, wiring: WiringFlag | "display" | undefined): void {
  for (const flag of flags.keys()) {
    const owners = NAMES.filter((name) => companionsOf(name).includes(flag));
    if (owners.length === 0 || owners.includes(wiring as WiringFlag)) continue;
    if (flag === "backend" && flags.has("scan")) continue;
    const key = WIRINGS[owners[0]].keys[flag];
    const inUrl = wiring === "display" ? `; in a URL it is ${key}=, after ${owners[0]}:` : "";
    throw badInput(`--${flag} goes with ${owners.map((name) => `--${name}`).join(" or ")}${inUrl}`);
  }
}

/** Refuses a wiring that the model cannot use, and says in flags what it can use. */
function checkModel(flags: Flags, wiring: WiringFlag, model: Profile | undefined): void {
  if (!model) {
    throw badInput("Name the display with --device or --profile; orbital-lcd devices lists them");
  }
  const suitable = wiringsFor(model);
  if (suitable.includes(wiring)) return;
  const bus = flags.get("i2c") ?? flags.get("backpack") ?? "BUS";
  const forms = {
    i2c: `--i2c ${bus}`,
    serial: "--serial PATH",
    backpack: `--backpack ${bus} if it has an I²C board on its back`,
    gpio: "--gpio if its own pins are wired",
  };
  // A backpack has one enable line, and the plate's colours and buttons are on its own expander.
  const isPlate = model.capabilities.includes("color");
  const misfit = model.controllers > 1 ? "backpack" : isPlate ? "gpio" : undefined;
  const advice = suitable.filter((name) => name !== misfit).map((name) => forms[name]).join(
    ", or ",
  );
  throw new LcdError("UNSUPPORTED", `${model.name} cannot be on --${wiring}; use ${advice}`);
}
