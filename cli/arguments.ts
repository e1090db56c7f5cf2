import { badInput, unknown } from "./mistakes.ts";

const SWITCHES = ["help", "version", "wrap", "gpio", "busy-flag"] as const;
const VALUED = [
  ...["device", "profile", "charset", "svg", "scan"],
  ...["file", "align", "backlight", "contrast", "brightness", "refresh-ms"],
  ...["i2c", "address", "write-address", "backpack", "board", "bus-hz", "serial", "baud"],
  ...["rs", "enable", "data", "rw", "backlight-pin", "chip", "backend"],
] as const;
const SHORT: Readonly<Record<string, Flag>> = { h: "help", V: "version", d: "device", f: "file" };

/** A flag's name, without its dashes. */
export type Flag = typeof SWITCHES[number] | typeof VALUED[number];

/** The flags that were given. A switch has the empty string. */
export type Flags = ReadonlyMap<Flag, string>;

/** A command line, taken apart. */
export interface Arguments {
  readonly words: readonly string[];
  readonly flags: Flags;
}

/** By hand, since `parseArgs` would take a row such as `-5°C` or `-----` for flags. */
export function parseArguments(argv: readonly string[]): Arguments {
  const known: readonly string[] = [...SWITCHES, ...VALUED];
  const words: string[] = [];
  const flags = new Map<Flag, string>();
  const rest = [...argv];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    const [, typed, inline] = /^(--?[a-z][\w-]*)(?:=([^]*))?$/i.exec(arg) ?? [];
    if (arg === "--") words.push(...rest.splice(0));
    else if (!typed) words.push(arg);
    else {
      const flag = (typed.length === 2 ? SHORT[typed[1]] : /^--(.*)/.exec(typed)?.[1]) as Flag;
      if (!known.includes(flag)) throw unknown("flag", typed, known.map((name) => `--${name}`));
      if (flags.has(flag)) throw badInput(`--${flag} is given twice`);
      flags.set(flag, takeValue(flag, inline, rest));
    }
  }
  return { words, flags };
}

function takeValue(flag: Flag, inline: string | undefined, rest: string[]): string {
  if ((SWITCHES as readonly string[]).includes(flag)) {
    if (inline === undefined) return "";
    throw badInput(`--${flag} takes no value`);
  }
  const value = inline ?? (rest[0]?.startsWith("--") ? undefined : rest.shift());
  if (!value) throw badInput(`--${flag} needs a value`);
  return value;
}

/** A flag's numbers, decimal or `0x`, between commas. */
export function numbersOf(flags: Flags, flag: Flag): number[] | undefined {
  return flags.get(flag)?.split(",").map((text) => {
    if (/^(\d+|0x[\da-f]+)$/i.test(text.trim())) return Number(text);
    throw badInput(`--${flag} needs whole numbers such as 7 or 0x27, not "${text}"`);
  });
}

/** A flag's one number. */
export function numberOf(flags: Flags, flag: Flag, min = 0, max = Infinity): number | undefined {
  const [number, extra] = numbersOf(flags, flag) ?? [];
  if (extra === undefined && !(number < min || number > max)) return number;
  const range = max < Infinity ? ` from ${min} to ${max}` : "";
  throw badInput(`--${flag} needs one number${range}, not "${flags.get(flag)}"`);
}

/** A flag's value, in any letter case, from among `choices`. */
export function choiceOf<const T extends string>(
  flags: Flags,
  flag: Flag,
  choices: readonly T[],
): T | undefined {
  const value = flags.get(flag);
  const choice = choices.find((each) => each === value?.toLowerCase());
  if (choice || value === undefined) return choice;
  throw badInput(`--${flag} must be one of ${choices.join(", ")}, not "${value}"`);
}
