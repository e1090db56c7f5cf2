import { nearestName } from "../../connect.ts";
import { badInput, unknown } from "./mistakes.ts";

const SWITCHES = [
  ...["help", "version", "wrap", "retry"],
  ...["gpio", "busy-flag", "backlight-active-low"],
  ...["lcdproc-remote", "allow-outputs"],
] as const;
const VALUED = [
  ...["display", "device", "profile", "charset", "language", "svg", "scan"],
  ...["file", "encoding", "align", "row", "refresh-ms"],
  ...["backlight", "contrast", "brightness", "color"],
  ...["i2c", "address", "write-address", "backpack", "board", "bus-hz", "max-message-bytes"],
  ...["serial", "baud"],
  ...["rs", "enable", "data", "rw", "backlight-pin", "chip", "backend"],
  ...["to", "name", "ttl", "duration", "priority", "token-file"],
  ...["http", "lcdproc", "host", "rotate", "heartbeat"],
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

/** Takes a command line apart. `parseArgs` would mistake a row such as `-5°C` for flags. */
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

/** A flag's whole number, in decimal or after `0x`. */
export function numberOf(flags: Flags, flag: Flag, min = 0, max = Infinity): number | undefined {
  const text = flags.get(flag);
  if (text === undefined) return;
  const number = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (number >= min && number <= max) return number;
  const range = max < Infinity ? `from ${min} to ${max}` : "such as 7 or 0x27";
  throw badInput(`--${flag} needs one whole number ${range}, not "${text}"`);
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
  const nearest = nearestName(value, choices);
  const advice = nearest ? `. Did you mean ${nearest}?` : "";
  throw badInput(`--${flag} must be one of ${choices.join(", ")}, not "${value}"${advice}`);
}

/** Refuses the first of `unwanted` that was given, saying why. */
export function refuseFlags(flags: Flags, unwanted: readonly Flag[], reason: string): void {
  const given = unwanted.find((flag) => flags.has(flag));
  if (given) throw badInput(`--${given} ${reason}`);
}
