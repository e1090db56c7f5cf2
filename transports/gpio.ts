/**
 * HD44780 panels on GPIO lines, with a 4-bit or an 8-bit bus.
 *
 * @module
 */
import { LcdError } from "../core/errors.ts";
import type { Transport } from "../core/transport.ts";
import { checkBoolean, checkOptions, invalid } from "../core/validate.ts";
import { GPIO_BACKENDS } from "./backends/builtin/gpio.ts";
import { GPIO_SLICE_MS, realTime } from "./links/real_time.ts";
import { checkBackend, loadBackend } from "./backends/select.ts";
import type { GpioBackend } from "./backends/gpio_types.ts";
import type { BackendName } from "./backends/types.ts";
import { pinBus, type PinWiring } from "./links/pin_bus.ts";
import { checkPins } from "./links/pins.ts";

export type { GpioBackend, GpioLines } from "./backends/gpio_types.ts";
export type { BackendName } from "./backends/types.ts";

/** Which lines a panel is on. Pins are line numbers on the chip: BCM numbers on a Raspberry Pi. */
export interface GpioOptions {
  /** RS. */
  readonly rs: number;
  /** E, or the upper and the lower half's E on a 40x4. */
  readonly enable: number | readonly number[];
  /** D4..D7, or D0..D7. */
  readonly data: readonly number[];
  /** R/W, unless it is tied to ground. **A read drives 5 V into the data pins.** */
  readonly rw?: number;
  /** A pin that lights the backlight while it is high. */
  readonly backlight?: number;
  /** Paces by the busy flag in place of fixed waits. Needs `rw`. Default: false. */
  readonly busyFlag?: boolean;
  /** The chip's index, path or label. Default: a Raspberry Pi's header, found by its label. */
  readonly chip?: number | string;
  /** Default: `"auto"`. */
  readonly backend?: BackendName | GpioBackend;
}

/** Describes a panel's GPIO wiring. `openDisplay` takes the lines. */
export function gpio(options: GpioOptions): Transport<"parallel"> {
  const wiring = checkWiring(options);
  const backend = checkBackend("gpio", options.backend);
  return {
    wire: "parallel",
    async open(profile) {
      if (wiring.enable.length !== profile.controllers) {
        const pins = profile.controllers === 2 ? "two pins, one for each controller" : "one pin";
        const message = `gpio: enable must be ${pins} for ${profile.name}, not ${wiring.enable}`;
        throw new LcdError("INVALID_ARGUMENT", message);
      }
      return pinBus(
        await loadBackend(backend, GPIO_BACKENDS),
        wiring,
        profile,
        await realTime(GPIO_SLICE_MS),
      );
    },
  };
}

function checkWiring(options: GpioOptions): PinWiring {
  const { rs, enable, data, rw, backlight, busyFlag = false, chip } = checkOptions(
    "gpio",
    options,
    [
      "rs",
      "enable",
      "data",
      "rw",
      "backlight",
      "busyFlag",
      "chip",
      "backend",
    ],
  );
  if (!Array.isArray(data) || (data.length !== 4 && data.length !== 8)) {
    throw invalid("gpio: data", "4 pins (D4..D7) or 8 pins (D0..D7)", data);
  }
  const isChip = typeof chip === "number"
    ? Number.isInteger(chip) && chip >= 0
    : chip === undefined || typeof chip === "string" && /^[^\0]+$/.test(chip);
  if (!isChip) throw invalid("gpio: chip", "an index, a path or a label", chip);
  if (checkBoolean("gpio: busyFlag", busyFlag) && rw === undefined) {
    throw invalid("gpio: rw", "a pin when busyFlag is set", rw);
  }
  const wiring = {
    rs: rs!,
    enable: [enable!].flat(),
    data: [...data],
    rw,
    backlight,
    busyFlag,
    chip,
  };
  checkPins("gpio", wiring, 0xffff);
  return wiring;
}
