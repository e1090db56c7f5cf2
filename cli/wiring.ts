import type { Transport } from "../mod.ts";
import { backpack } from "../transports/backpack.ts";
import { gpio } from "../transports/gpio.ts";
import { type BackendName, i2c } from "../transports/i2c.ts";
import { serial } from "../transports/serial.ts";
import { choiceOf, type Flag, type Flags, numberOf, numbersOf } from "./arguments.ts";
import { badInput } from "./mistakes.ts";

/** Each wiring's own flag, and the flags that go with it. */
const WIRINGS: ReadonlyMap<Flag, readonly Flag[]> = new Map([
  ["i2c", ["address", "write-address", "backend"]],
  ["serial", ["baud", "backend"]],
  ["backpack", ["address", "board", "bus-hz", "backend"]],
  ["gpio", ["rs", "enable", "data", "rw", "busy-flag", "backlight-pin", "chip", "backend"]],
]);

/** The flags that describe a wiring. */
export const WIRING_FLAGS: readonly Flag[] = [...WIRINGS].flat(2);

/** The back end that the flags name. */
export function chosenBackend(flags: Flags): BackendName | undefined {
  return choiceOf(flags, "backend", ["auto", "package", "linux"]);
}

/** The transport that the flags describe, if they describe one. */
export function chosenWiring(flags: Flags): Transport | undefined {
  const [wiring, second] = [...WIRINGS.keys()].filter((flag) => flags.has(flag));
  if (second) throw badInput(`Give one wiring, not both --${wiring} and --${second}`);
  checkCompanions(flags, wiring);
  const backend = chosenBackend(flags);
  const number = (flag: Flag): number | undefined => numberOf(flags, flag);
  const address = number("address");
  switch (wiring) {
    case "i2c":
      return i2c({ bus: number("i2c")!, address, writeAddress: number("write-address"), backend });
    case "serial":
      return serial({ path: flags.get("serial")!, baudRate: number("baud"), backend });
    case "backpack": {
      const board = choiceOf(flags, "board", ["pcf8574", "mjkdz", "adafruit"]);
      return backpack({
        bus: number("backpack")!,
        address,
        board,
        busHz: number("bus-hz"),
        backend,
      });
    }
    case "gpio": {
      const missing = (["rs", "enable", "data"] as const).find((flag) => !flags.has(flag));
      if (missing) {
        throw badInput(`--gpio needs --rs, --enable and --data; --${missing} is missing`);
      }
      const chip = flags.get("chip");
      return gpio({
        rs: number("rs")!,
        enable: numbersOf(flags, "enable")!,
        data: numbersOf(flags, "data")!,
        rw: number("rw"),
        backlight: number("backlight-pin"),
        busyFlag: flags.has("busy-flag"),
        chip: /^\d+$/.test(chip ?? "") ? Number(chip) : chip,
        backend,
      });
    }
  }
}

function checkCompanions(flags: Flags, wiring: Flag | undefined): void {
  for (const flag of flags.keys()) {
    const owners = [...WIRINGS].filter(([, own]) => own.includes(flag)).map(([name]) => name);
    if (owners.length === 0 || owners.includes(wiring!)) continue;
    if (flag === "backend" && flags.has("scan")) continue;
    throw badInput(`--${flag} goes with ${owners.map((name) => `--${name}`).join(" or ")}`);
  }
}
