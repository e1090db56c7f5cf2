import { describe, LcdError, printable } from "../../core/errors.ts";
import type { Source } from "../../core/input/source.ts";
import type { KeySource } from "../../core/keys.ts";
import { checkBoolean, checkOptions, invalid } from "../../core/validate.ts";
import { type GpioPin, pinChecker } from "../links/gpio_pins.ts";
import type { Controls } from "./listen.ts";
import { checkSwitchOptions, SWITCH_OPTIONS, type SwitchOptions } from "./options.ts";

/** The most lines that the kernel gives in one request. */
const MAX_BUTTONS = 64;

/** Which lines a rotary encoder is on, and which keys it gives. */
export interface RotaryEncoderOptions extends SwitchOptions {
  /** The contact that closes first on a clockwise turn. It is marked CLK on many boards. */
  readonly a: GpioPin;
  /** The other contact, marked DT. */
  readonly b: GpioPin;
  /** The push button, marked SW. */
  readonly push?: GpioPin;
  /** Default: `"down"` for clockwise, `"up"` for counterclockwise, and `"enter"` for a push. */
  readonly keys?: {
    readonly clockwise?: string;
    readonly counterclockwise?: string;
    readonly push?: string;
  };
  /** The encoder has two detents for each cycle of its contacts, and not one. Default: false. */
  readonly halfStep?: boolean;
}

/**
 * Push buttons as a source of keys, for the `inputs` option: `buttons({ up: 5, down: 6 })`.
 * The lines are held only while somebody listens.
 */
export function buttons(
  pins: Readonly<Record<string, GpioPin>>,
  options?: SwitchOptions,
): KeySource {
  const call = "buttons";
  const settings = checkSwitchOptions(call, checkOptions(call, options, SWITCH_OPTIONS));
  const entries = typeof pins === "object" && !Array.isArray(pins)
    ? Object.entries(pins ?? {})
    : [];
  if (entries.length === 0 || entries.length > MAX_BUTTONS) {
    throw invalid(`${call}: pins`, `1 to ${MAX_BUTTONS} keys with their pins, as { up: 5 }`, pins);
  }
  const take = pinChecker(call, settings.chip);
  return sourceOf({
    settings,
    buttons: entries.map(([key, pin]) => {
      // A music player may well have a key called "repeat".
      const isOption = SWITCH_OPTIONS.some((name) => name === key) &&
        (key !== "repeat" || typeof pin === "boolean");
      if (isOption) {
        const message = `${call}: ${describe(key)} is an option; give it in the second argument`;
        throw new LcdError("INVALID_ARGUMENT", message);
      }
      return { key: checkKey(`${call}: each key`, key), pin: take(printable(key), pin) };
    }),
  });
}

/**
 * A rotary encoder as a source of keys, for the `inputs` option. Each detent is one press, with no
 * release. The lines are held only while somebody listens.
 */
export function rotaryEncoder(options: RotaryEncoderOptions): KeySource {
  const call = "rotaryEncoder";
  const known = ["a", "b", "push", "keys", "halfStep", ...SWITCH_OPTIONS] as const;
  const given = checkOptions(call, options, known);
  const settings = checkSwitchOptions(call, given);
  const take = pinChecker(call, settings.chip);
  const { clockwise = "down", counterclockwise = "up", push = "enter" } = checkOptions(
    `${call}: keys`,
    given.keys,
    ["clockwise", "counterclockwise", "push"],
  );
  const encoder = {
    pins: [take("a", given.a), take("b", given.b)],
    clockwise: checkKey(`${call}: keys.clockwise`, clockwise),
    counterclockwise: checkKey(`${call}: keys.counterclockwise`, counterclockwise),
    halfStep: checkBoolean(`${call}: halfStep`, given.halfStep ?? false),
  };
  const key = checkKey(`${call}: keys.push`, push);
  const buttons = given.push === undefined ? [] : [{ key, pin: take("push", given.push) }];
  return sourceOf({ settings, encoder, buttons });
}

function checkKey(name: string, key: unknown): string {
  if (typeof key === "string" && key !== "") return key;
  throw invalid(name, `a name such as "enter"`, key);
}

function sourceOf(controls: Controls): Source {
  return {
    releases: (key) => controls.buttons.some((button) => button.key === key),
    // Loaded here, so that a program that only draws never reads that code.
    listen: async (emit, context) =>
      (await import("./listen.ts")).listen(controls, emit, (error) => context.fail(error)),
  };
}
