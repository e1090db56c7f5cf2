import type { LcdError } from "../errors.ts";
import type { KeySource } from "../keys.ts";
import type { CharsetName } from "../profile/profile.ts";
import type { Overflow } from "../scene/pen.ts";
import {
  checkBoolean,
  checkFunction,
  checkNumber,
  checkOneOf,
  checkOptions,
  checkSignal,
  invalid,
  MAX_DELAY_MS,
} from "../validate.ts";

/** What `openDisplay` takes beside the profile and the transport. */
export interface OpenOptions {
  /** False leaves every cell alone until the program draws on it. Default: true. */
  readonly clear?: boolean;
  /**
   * False keeps the backlight off, so that opening never lights it. True lights it. By default a panel
   * is lit, and a Matrix Orbital module or Adafruit's USB backpack keeps its light as it was.
   */
  readonly backlight?: boolean;
  /** True waits in the background for a display that is absent, where it would be an error. */
  readonly retry?: boolean;
  /** What `write` does at the edges. Default: `"wrap"`. */
  readonly overflow?: Overflow;
  /** The module's character ROM, if it is not the profile's. */
  readonly charset?: CharsetName;
  /** A BCP 47 tag such as `"de"`, which picks the spelling of letters that cannot be shown. */
  readonly language?: string;
  /** False never writes a glyph slot, for a screen whose other rows another program drew. */
  readonly glyphs?: boolean;
  /** Sets up and repaints this often, for transports on which a fault cannot be seen. */
  readonly refreshMs?: number;
  /** More sources of keys, such as `buttons()`. */
  readonly inputs?: readonly KeySource[];
  /** Gets each failure that nobody awaits. Default: one warning for each fault. */
  readonly onError?: (error: LcdError) => void;
  /** Cancels the opening, and closes the display once it is open. */
  readonly signal?: AbortSignal;
}

const SWITCHES = ["clear", "backlight", "retry", "glyphs"] as const;
const OTHERS = [
  "overflow",
  "charset",
  "language",
  "refreshMs",
  "inputs",
  "onError",
  "signal",
] as const;

/** Returns a checked copy. `charset` and `language` are checked where they are used. */
export function checkOpenOptions(options: OpenOptions | undefined): OpenOptions {
  const call = "openDisplay";
  const given = { ...checkOptions(call, options, [...SWITCHES, ...OTHERS]) };
  const { overflow = "wrap", refreshMs = 1, inputs = [], onError = () => {} } = given;
  for (const name of SWITCHES) {
    if (given[name] !== undefined) checkBoolean(`${call}: ${name}`, given[name]);
  }
  checkOneOf(`${call}: overflow`, overflow, ["wrap", "scroll", "clip"]);
  checkNumber(`${call}: refreshMs`, refreshMs, 1, MAX_DELAY_MS);
  checkFunction(`${call}: onError`, onError);
  checkSignal(`${call}: signal`, given.signal);
  if (!Array.isArray(inputs)) throw invalid(`${call}: inputs`, "an array", inputs);
  for (const [index, source] of inputs.entries()) {
    if (typeof source?.listen === "function") continue;
    throw invalid(`${call}: inputs[${index}]`, "a source of keys, with a listen() method", source);
  }
  return { ...given, inputs: [...inputs] };
}
