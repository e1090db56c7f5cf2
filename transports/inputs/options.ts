import {
  checkBoolean,
  checkNumber,
  checkOneOf,
  checkOptions,
  invalid,
  MAX_DELAY_MS,
} from "../../core/validate.ts";
import type { Pull } from "../backends/gpio_types.ts";
import type { BackendName } from "../backends/types.ts";

/** How switches are wired, and how they are read. */
export interface SwitchOptions {
  /** The chip's index, path or label. Default: a Raspberry Pi's header, found by its label. */
  readonly chip?: number | string;
  /** The chip's own resistor. `"none"` leaves it as it is. Default: `"up"`, for a switch to ground. */
  readonly pull?: "up" | "down" | "none";
  /** A closed switch makes its line low. Default: true, unless `pull` is `"down"`. */
  readonly activeLow?: boolean;
  /** How long a button must stay open to count as released. Default: 20. */
  readonly debounceMs?: number;
  /** When a held button begins to repeat, and how often. Default: after 500 ms, every 100 ms. */
  readonly repeat?: boolean | { readonly afterMs?: number; readonly everyMs?: number };
  /** Default: `"auto"`. */
  readonly backend?: BackendName;
}

/** The times that a button is judged by. */
export interface ButtonTiming {
  readonly debounceMs: number;
  readonly repeat?: { readonly afterMs: number; readonly everyMs: number };
}

/** Checked options, with their defaults. */
export interface SwitchSettings extends ButtonTiming {
  readonly chip?: number | string;
  readonly pull: Pull;
  readonly activeLow: boolean;
  readonly backend: BackendName;
}

/** The names in `SwitchOptions`. */
export const SWITCH_OPTIONS = [
  "chip",
  "pull",
  "activeLow",
  "debounceMs",
  "repeat",
  "backend",
] as const;

/** Checks the values of the options, except `chip`, which is checked with the pins. */
export function checkSwitchOptions(call: string, options: SwitchOptions): SwitchSettings {
  const { chip, pull = "up", activeLow = pull !== "down", debounceMs = 20 } = options;
  const { repeat = true, backend = "auto" } = options;
  return {
    chip,
    pull: checkOneOf(`${call}: pull`, pull, ["up", "down", "none"]),
    activeLow: checkBoolean(`${call}: activeLow`, activeLow),
    debounceMs: checkNumber(`${call}: debounceMs`, debounceMs, 0, 10_000),
    repeat: checkRepeat(`${call}: repeat`, repeat),
    backend: checkOneOf(`${call}: backend`, backend, ["auto", "package", "linux"]),
  };
}

function checkRepeat(name: string, repeat: SwitchOptions["repeat"]): ButtonTiming["repeat"] {
  if (repeat === false) return undefined;
  if (repeat !== true && (typeof repeat !== "object" || repeat === null)) {
    throw invalid(name, "true, false or { afterMs, everyMs }", repeat);
  }
  const times = checkOptions(name, repeat === true ? {} : repeat, ["afterMs", "everyMs"]);
  const { afterMs = 500, everyMs = 100 } = times;
  return {
    afterMs: checkNumber(`${name}.afterMs`, afterMs, 1, MAX_DELAY_MS),
    everyMs: checkNumber(`${name}.everyMs`, everyMs, 1, MAX_DELAY_MS),
  };
}
