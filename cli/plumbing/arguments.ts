import { describe } from "../../core/errors.ts";
import { badInput, unknownName } from "../../core/validate.ts";
import { warn } from "./terminal.ts";

/**
 * Flags by name, without their dashes. Each has the placeholder of its value, which is empty for a
 * switch, and its line in `--help`.
 */
export type FlagTable = Readonly<Record<string, readonly [value: string, help: string]>>;

/** The flags that were given. A switch has the empty string. */
export type Flags = ReadonlyMap<string, string>;

/** A command line, taken apart. */
export interface Arguments {
  readonly words: readonly string[];
  readonly flags: Flags;
}

/** What a command takes, and what it does with that. */
export interface Action {
  /** Its flags, under the headings that they have in `--help`. */
  readonly flags: Readonly<Record<string, FlagTable>>;
  run(args: Arguments): Promise<void>;
}

/** One command, such as `show`. */
export interface Command extends Action {
  /** Its line in the list of commands. */
  readonly summary: string;
  /** Its arguments as `--help` writes them, and how many it takes. Default: none. */
  readonly words?: { readonly usage: string; readonly max: number };
  /** Whole command lines for its `--help`. */
  readonly examples?: readonly string[];
  /** What it is with `--to`. */
  readonly remote?: Action;
}

/** The flags that have a short form, by its letter. */
export const SHORT_FLAGS: ReadonlyMap<string, string> = new Map(
  Object.entries({ h: "help", V: "version", d: "device", f: "file" }),
);

/** All the flags of some commands, in one table. */
export function flagsOf(...actions: (Pick<Action, "flags"> | undefined)[]): FlagTable {
  return Object.assign({}, ...actions.flatMap((action) => Object.values(action?.flags ?? {})));
}

/** Takes a command line apart. `parseArgs` would mistake a row such as `-5°C` for flags. */
export function parseArguments(argv: readonly string[], table: FlagTable): Arguments {
  const known: FlagTable = { ...table, help: ["", ""], version: ["", ""] };
  const words: string[] = [];
  const flags = new Map<string, string>();
  const rest = [...argv];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    const [, typed, inline] = /^(--?[a-z][\w-]*)(?:=([^]*))?$/i.exec(arg) ?? [];
    if (arg === "--") words.push(...rest.splice(0));
    else if (!typed) words.push(arg);
    else {
      const flag = typed.length === 2 ? SHORT_FLAGS.get(typed[1]) : /^--(.*)/.exec(typed)?.[1];
      if (!flag || !Object.hasOwn(known, flag)) {
        const advice = "See --help; text that starts with a dash goes after --";
        throw unknownName("flag", typed, Object.keys(known).map((name) => `--${name}`), advice);
      }
      if (flags.has(flag)) throw badInput(`--${flag} is given twice`);
      const isSwitch = known[flag][0] === "";
      if (isSwitch && inline !== undefined) throw badInput(`--${flag} takes no value`);
      flags.set(flag, isSwitch ? "" : takeValue(flag, inline, rest));
    }
  }
  return { words, flags };
}

function takeValue(flag: string, inline: string | undefined, rest: string[]): string {
  const value = inline ?? (rest[0]?.startsWith("--") ? undefined : rest.shift());
  if (!value) throw badInput(`--${flag} needs a value`);
  return value;
}

/** A flag's whole number, in decimal or after `0x`. */
export function numberOf(flags: Flags, flag: string, min = 0, max = Infinity): number | undefined {
  const text = flags.get(flag);
  if (text === undefined) return;
  const number = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (number >= min && number <= max) return number;
  const range = max < Infinity ? `from ${min} to ${max}` : "such as 7 or 0x27";
  throw badInput(`--${flag} needs one whole number ${range}, not ${describe(text)}`);
}

/** A flag's value, in any letter case, from among `choices`. */
export function choiceOf<const T extends string>(
  flags: Flags,
  flag: string,
  choices: readonly T[],
): T | undefined {
  const value = flags.get(flag);
  const choice = choices.find((each) => each === value?.toLowerCase());
  if (choice || value === undefined) return choice;
  throw unknownName(`--${flag}`, value, choices, `It must be one of ${choices.join(", ")}`);
}

/**
 * Says that a flag does nothing on this command line, if it was given. It is no error, since
 * scripts that have always passed the flag must go on working.
 */
export function warnOfUnused(flags: Flags, flag: string, reason: string): void {
  if (flags.has(flag)) warn(`--${flag} has no effect here: ${reason}`);
}

/** Refuses the first of `unwanted` that was given, saying why. */
export function refuseFlags(flags: Flags, unwanted: readonly string[], reason: string): void {
  const given = unwanted.find((flag) => flags.has(flag));
  if (given) throw badInput(`--${given} ${reason}`);
}
