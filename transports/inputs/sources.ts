import { describe, LcdError, printable } from "../../core/errors.ts";
import type { Source } from "../../core/input/source.ts";
import type { KeyEvent, KeySource, StopListening } from "../../core/keys.ts";
import { checkBoolean, checkOneOf, checkOptions, invalid } from "../../core/validate.ts";
import { type GpioPin, pinChecker } from "../links/gpio_pins.ts";
import type { Controls } from "./listen.ts";
import type { Matrix } from "./matrix.ts";
import { checkSwitchOptions, SWITCH_OPTIONS, type SwitchOptions } from "./options.ts";

/** The most lines that the kernel gives in one request. */
const MAX_BUTTONS = 64;
/** The most rows, and the most columns, of a keypad. */
const MAX_SIDE = 16;
/** What is printed on the common keypads. Those with three columns lack the letters. */
const USUAL_KEYS = ["123A", "456B", "789C", "*0#D"];

/** Lines are kept this long after the last listener, so that no key is missed between two loops. */
const LINGER_MS = 100;
/** What taking a line fails with on a computer that has no GPIO for this program. */
const NO_GPIO: readonly unknown[] = ["NOT_FOUND", "UNSUPPORTED", "PERMISSION"];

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
  /** The encoder has a detent at every edge, which is four for each cycle. Default: false. */
  readonly quarterStep?: boolean;
}

/** Which lines a matrix keypad is on, and which keys it gives. */
export interface MatrixKeypadOptions extends Omit<SwitchOptions, "pull" | "activeLow"> {
  /** The pins of the rows, from the top. They need interrupts. */
  readonly rows: readonly GpioPin[];
  /** The pins of the columns, from the left. */
  readonly cols: readonly GpioPin[];
  /**
   * The keys, row by row. A row is a string with a character for each key, or an array of names with
   * `null` where there is no key. Default, for 4 rows of 3 or 4: `["123A", "456B", "789C", "*0#D"]`.
   */
  readonly keys?: readonly (string | readonly (string | null)[])[];
  /** The chip's own resistors. With `"none"`, fit one from each row to 3.3 V. Default: `"up"`. */
  readonly pull?: "up" | "none";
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
  return switchSource({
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
  const known = ["a", "b", "push", "keys", "halfStep", "quarterStep", ...SWITCH_OPTIONS] as const;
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
    quarterStep: checkBoolean(`${call}: quarterStep`, given.quarterStep ?? false),
  };
  if (encoder.halfStep && encoder.quarterStep) {
    throw new LcdError("INVALID_ARGUMENT", `${call}: set halfStep or quarterStep, not both`);
  }
  const key = checkKey(`${call}: keys.push`, push);
  const buttons = given.push === undefined ? [] : [{ key, pin: take("push", given.push) }];
  return switchSource({ settings, encoder, buttons });
}

/**
 * A keypad whose keys each join a row to a column, as a source of keys for the `inputs` option:
 * `matrixKeypad({ rows: [5, 6, 13, 19], cols: [12, 16, 20] })`. It is scanned only while a key is
 * down, and its lines are held only while somebody listens.
 */
export function matrixKeypad(options: MatrixKeypadOptions): KeySource {
  const call = "matrixKeypad";
  const known = [
    "rows",
    "cols",
    "keys",
    "chip",
    "pull",
    "debounceMs",
    "repeat",
    "backend",
  ] as const;
  const given = checkOptions(call, options, known);
  checkOneOf(`${call}: pull`, given.pull ?? "up", ["up", "none"]);
  const settings = checkSwitchOptions(call, given);
  const take = pinChecker(call, settings.chip);
  const [rows, cols] = (["rows", "cols"] as const).map((name) => {
    const pins: unknown = given[name];
    if (!Array.isArray(pins) || pins.length === 0 || pins.length > MAX_SIDE) {
      throw invalid(`${call}: ${name}`, `an array of 1 to ${MAX_SIDE} pins`, pins);
    }
    return Array.from(pins, (pin, index) => take(`${name}[${index}]`, pin));
  });
  const keys = checkLayout(`${call}: keys`, given.keys, rows.length, cols.length);
  return gpioSource(
    () => true,
    async (emit, fail) =>
      (await import("./matrix.ts")).listen({ settings, rows, cols, keys }, emit, fail),
  );
}

function checkLayout(name: string, given: unknown, rows: number, cols: number): Matrix["keys"] {
  const isUsual = given === undefined && rows === 4 && (cols === 3 || cols === 4);
  const layout = isUsual ? USUAL_KEYS.map((row) => row.slice(0, cols)) : given;
  if (!Array.isArray(layout) || layout.length !== rows) {
    throw invalid(
      name,
      `an array of ${rows} rows, such as "123" or ["up", "down", "enter"]`,
      layout,
    );
  }
  const taken = new Set<string>();
  return Array.from(layout, (row, index) => {
    const keys: unknown = typeof row === "string" ? [...row] : row;
    if (!Array.isArray(keys) || keys.length !== cols) {
      throw invalid(`${name}[${index}]`, `${cols} keys, one for each pin of cols`, row);
    }
    return Array.from(keys, (key, col) => {
      if (key === null) return null;
      const place = `${name}[${index}][${col}]`;
      if (taken.has(checkKey(place, key))) {
        throw invalid(place, "a name that no other key has", key);
      }
      taken.add(key);
      return key;
    });
  });
}

function checkKey(name: string, key: unknown): string {
  if (typeof key === "string" && key !== "") return key;
  throw invalid(name, `a name such as "enter"`, key);
}

function switchSource(controls: Controls): Source {
  return gpioSource(
    (key) => controls.buttons.some((button) => button.key === key),
    async (emit, fail) => (await import("./listen.ts")).listen(controls, emit, fail),
  );
}

/** `start` imports its code, so that a program that only draws never loads it. */
function gpioSource(
  releases: (key: string) => boolean,
  start: (
    emit: (event: KeyEvent) => void,
    fail: (error: unknown) => void,
  ) => Promise<StopListening>,
): Source {
  return {
    releases,
    lingerMs: LINGER_MS,
    listen: (emit, context) =>
      start(emit, (error) => context.fail(error)).catch((error) => {
        // A preview's keyboard stands in, so that one program runs on the board and at the desk.
        if (context.isPreview && NO_GPIO.includes(error?.code)) return () => {};
        throw error;
      }),
  };
}
