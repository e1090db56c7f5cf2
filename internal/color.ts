import { describe } from "../core/errors.ts";
import { badInput, unknownName } from "../core/validate.ts";

/** Red, green and blue, from 0 to 255 each. */
export type Rgb = readonly [red: number, green: number, blue: number];

const COLORS: Readonly<Record<string, string>> = {
  red: "ff0000",
  orange: "ff8000",
  yellow: "ffff00",
  green: "00ff00",
  cyan: "00ffff",
  blue: "0000ff",
  magenta: "ff00ff",
  white: "ffffff",
};

/** Reads a colour's name, `255,128,0` or `#ff8000`. Errors call it `name`. */
export function parseColor(name: string, text: string): Rgb {
  const lower = text.trim().toLowerCase();
  const digits = Object.hasOwn(COLORS, lower) ? COLORS[lower] : lower.replace(/^(#|0x)/, "");
  const [red, green, blue] = /^[\da-f]{6}$/.test(digits)
    ? digits.match(/../g)!.map((pair) => parseInt(pair, 16))
    : /^#[\da-f]{3}$/.test(lower)
    ? [...digits].map((digit) => parseInt(digit, 16) * 0x11)
    : /^(\d+) *, *(\d+) *, *(\d+)$/.exec(lower)?.slice(1).map(Number) ?? [];
  if (Math.max(red, green, blue) <= 255) return [red, green, blue];
  if (/^[a-z]+$/.test(lower)) throw unknownName(name, text, Object.keys(COLORS));
  const wanted = "a name, #ff8000, or three numbers from 0 to 255";
  throw badInput(`${name} needs ${wanted}, not ${describe(text)}`);
}
