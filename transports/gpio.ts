/**
 * HD44780 panels on GPIO lines, with a 4-bit or an 8-bit bus, and keys on GPIO lines.
 *
 * @module
 */
import { LcdError } from "../core/errors.ts";
import type { Transport } from "../core/contracts/transport.ts";
import { checkBoolean, checkOptions, invalid } from "../core/validate.ts";
import { loadGpioBackend } from "./backends/builtin/gpio.ts";
import type { GpioBackend } from "./backends/gpio_types.ts";
import { checkBackend } from "./backends/select.ts";
import type { BackendName } from "./backends/types.ts";
import { type GpioPin, pinChecker } from "./links/gpio_pins.ts";
import { pinBus, type PinWiring } from "./links/pin_bus.ts";
import { GPIO_SLICE_MS, realTime } from "./links/real_time.ts";

export type { GpioBackend, GpioLines } from "./backends/gpio_types.ts";
export type { BackendName } from "./backends/types.ts";
export type { SwitchOptions } from "./inputs/options.ts";
export {
  buttons,
  matrixKeypad,
  type MatrixKeypadOptions,
  rotaryEncoder,
  type RotaryEncoderOptions,
} from "./inputs/sources.ts";
export type { GpioPin } from "./links/gpio_pins.ts";

/**
 * Which lines a panel is on. Pins are line numbers on the chip: BCM numbers on a Raspberry Pi.
 * In `GpioOptions<GpioPin>`, a pin may also name a chip of its own.
 */
export interface GpioOptions<Pin extends GpioPin = number> {
  /** RS. */
  readonly rs: Pin;
  /** E, or the upper and the lower half's E on a 40x4. */
  readonly enable: Pin | readonly Pin[];
  /** D4..D7, or D0..D7. */
  readonly data: readonly Pin[];
  /** R/W, unless it is tied to ground. **A read drives 5 V into the data pins.** */
  readonly rw?: Pin;
  /** A pin that switches the backlight, which is lit while the pin is high. */
  readonly backlight?: Pin;
  /** The backlight is lit while its pin is low. Default: false. */
  readonly backlightActiveLow?: boolean;
  /** Paces by the busy flag in place of fixed waits. Needs `rw`. Default: false. */
  readonly busyFlag?: boolean;
  /** The chip's index, path or label. Default: a Raspberry Pi's header, found by its label. */
  readonly chip?: number | string;
  /** Default: `"auto"`. */
  readonly backend?: BackendName | GpioBackend;
}

/** Describes a panel's GPIO wiring. `openDisplay` takes the lines. */
export function gpio(options: GpioOptions<GpioPin>): Transport<"parallel"> {
  const wiring = checkWiring(options);
  const backend = checkBackend("gpio", options.backend);
  return {
    wire: "parallel",
    async open(profile) {
      if (wiring.enable.length !== profile.controllers) {
        const pins = profile.controllers === 2 ? "two pins, one for each controller" : "one pin";
        const message =
          `gpio: enable must be ${pins} for ${profile.name}, not ${wiring.enable.length}`;
        throw new LcdError("INVALID_ARGUMENT", message);
      }
      return pinBus(
        await loadGpioBackend(backend),
        wiring,
        profile,
        realTime(GPIO_SLICE_MS),
      );
    },
  };
}

function checkWiring(options: GpioOptions<GpioPin>): PinWiring {
  const given = checkOptions("gpio", options, [
    "rs",
    "enable",
    "data",
    "rw",
    "backlight",
    "backlightActiveLow",
    "busyFlag",
    "chip",
    "backend",
  ]);
  const { rs, enable, data, rw, backlight, chip } = given;
  const { backlightActiveLow = false, busyFlag = false } = given;
  if (!Array.isArray(data) || (data.length !== 4 && data.length !== 8)) {
    throw invalid("gpio: data", "4 pins (D4..D7) or 8 pins (D0..D7)", data);
  }
  const take = pinChecker("gpio", chip);
  if (checkBoolean("gpio: busyFlag", busyFlag) && rw === undefined) {
    throw invalid("gpio: rw", "a pin when busyFlag is set", rw);
  }
  if (checkBoolean("gpio: backlightActiveLow", backlightActiveLow) && backlight === undefined) {
    throw invalid("gpio: backlight", "a pin when backlightActiveLow is set", backlight);
  }
  return {
    rs: take("rs", rs),
    enable: [enable].flat().map((pin) => take("enable", pin)),
    data: Array.from(data, (pin, index) => take(`data[${index}]`, pin)),
    rw: rw === undefined ? undefined : take("rw", rw),
    backlight: backlight === undefined ? undefined : take("backlight", backlight),
    backlightActiveLow,
    busyFlag,
    chip,
  };
}
