import { invalid, unknownName } from "../../core/validate.ts";

/** Turns the text of a URL into an option's value. `name` is the option, for messages. */
export type Reader<T = unknown> = (text: string, name: string) => T;

const WHOLE_NUMBER = /^(\d+|0x[\da-f]+)$/i;

/** Any text but none. */
export function word(text: string, name: string): string {
  if (text !== "") return text;
  throw invalid(name, "given a value", text);
}

/** A number that is not negative, in decimal or after `0x`. The transport checks its range. */
export function number(text: string, name: string): number {
  if (WHOLE_NUMBER.test(text.trim()) || /^\d*\.\d+$/.test(text)) return Number(text);
  throw invalid(name, "a number such as 7 or 0x27", text);
}

/** True or false. A key without a value is true. */
export function yesOrNo(text: string, name: string): boolean {
  if (/^(|true|1|yes|on)$/i.test(text)) return true;
  if (/^(false|0|no|off)$/i.test(text)) return false;
  throw unknownName(name, text, ["true", "false"]);
}

/** A GPIO chip: its index, or else its path or label. */
export function chip(text: string, name: string): number | string {
  return /^\d+$/.test(text) ? Number(text) : word(text, name);
}

/** A GPIO pin: a line's number, with its chip and a colon before it if that is another chip. */
export function pin(text: string, name: string): number | { chip: number | string; line: number } {
  const [, onChip, line] = /^(?:(.+):)?([^:]*)$/.exec(text.trim()) ?? [];
  if (!WHOLE_NUMBER.test(line)) throw invalid(name, "a pin such as 25, or gpiochip1:5", text);
  return onChip ? { chip: chip(onChip, name), line: Number(line) } : Number(line);
}

/** Values between commas. */
export function listOf<T>(read: Reader<T>): Reader<T[]> {
  return (text, name) => text.split(",").map((item) => read(item, name));
}

/** One of some names, in any letter case. */
export function oneOf<const T extends string>(choices: readonly T[]): Reader<T> {
  return (text, name) => {
    const choice = choices.find((each) => each === text.toLowerCase());
    if (choice) return choice;
    throw unknownName(name, text, choices);
  };
}
