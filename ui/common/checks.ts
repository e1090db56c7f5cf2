import { LcdError, nearestName } from "../../mod.ts";

/** The longest delay that a timer honours. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** What a value must be: as text for the error, as a test, and any words that may be suggested. */
export type Rule = readonly [
  wanted: string,
  holds: (value: unknown) => boolean,
  words?: readonly string[],
];

export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
export const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
export const NUMBER: Rule = ["a finite number", (value) => Number.isFinite(value)];
export const OBJECT: Rule = [
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
];
export const DELAY: Rule = [
  `a number from 1 to ${MAX_DELAY_MS}, or Infinity`,
  (value) => value === Infinity || typeof value === "number" && value >= 1 && value <= MAX_DELAY_MS,
];

/** Whether a function of the program's gave a promise, or anything else that can be awaited. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** The error for a mistake in a call. */
export function mistake(message: string): LcdError {
  return new LcdError("INVALID_ARGUMENT", message);
}

/** Refuses a value that breaks the rule. */
export function check(name: string, value: unknown, [wanted, holds, words = []]: Rule): void {
  if (holds(value)) return;
  throw mistake(`${name} must be ${wanted}, not ${describe(value)}${suggestion(value, words)}`);
}

/** Refuses a property that breaks its rule or has none. Only the `required` must be there. */
export function checkProperties(
  name: string,
  object: object,
  rules: Readonly<Record<string, Rule>>,
  required: readonly string[] = [],
): void {
  const known = Object.keys(rules);
  const unknown = Object.keys(object).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const advice = `use ${known.join(", ")}${suggestion(unknown, known)}`;
    throw mistake(`${name}: ${describe(unknown)} is unknown here; ${advice}`);
  }
  for (const key of known) {
    const value: unknown = Reflect.get(object, key);
    if (value !== undefined || required.includes(key)) check(`${name}: ${key}`, value, rules[key]);
  }
}

/** The end of a message that names what a misspelt word probably meant, or else nothing. */
export function suggestion(typed: unknown, known: readonly string[]): string {
  const nearest = typeof typed === "string" && nearestName(typed, known);
  return nearest ? `; did you mean ${describe(nearest)}?` : "";
}

/** A short rendering of a user's value, safe to print. */
export function describe(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  const text = String(value).replace(/(?<=^.{60}).+/su, "…")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
  return typeof value === "string" ? `"${text}"` : text;
}
