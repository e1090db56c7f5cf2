import { describe, LcdError } from "./errors.ts";
import { nearestName } from "./nearest.ts";

/** The most characters that one call takes. */
export const MAX_CHARACTERS = 1_000_000;

/** The longest delay that `setTimeout` honours. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

/** The error for a wrong argument, command line or file. */
export function badInput(message: string): LcdError {
  return new LcdError("INVALID_ARGUMENT", message);
}

/** The error for a value that is not what `name` allows. */
export function invalid(name: string, allowed: string, value: unknown): LcdError {
  return badInput(`${name} must be ${allowed}, not ${describe(value)}`);
}

/** Returns `value` if it is a whole number within the range. */
export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  throw invalid(name, min === max ? `${min}` : `a whole number from ${min} to ${max}`, value);
}

/** Like `checkInteger`, for a place or a size. The error suggests the nearest value that fits. */
export function checkFit(name: string, value: unknown, min: number, max: number): number {
  if (typeof value !== "number" || Number.isNaN(value)) return checkInteger(name, value, min, max);
  const nearest = Math.min(max, Math.max(min, Math.round(value)));
  if (nearest === value) return value;
  const { message } = invalid(name, `a whole number from ${min} to ${max}`, value);
  throw badInput(`${message}; did you mean ${nearest}?`);
}

/** Returns `value` if it is a number within the range. */
export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw invalid(name, min === -Infinity ? "a number" : `a number from ${min} to ${max}`, value);
}

/** Returns `value` if it is a boolean. */
export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw invalid(name, "true or false", value);
}

/** Returns `value` if it is among `allowed`. */
export function checkOneOf<const T>(name: string, value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  const { message } = invalid(name, `one of ${allowed.map(describe).join(", ")}`, value);
  throw badInput(message + suggestion(value, allowed));
}

/** The end of a message that names what a misspelt word probably meant, or else nothing. */
export function suggestion(typed: unknown, known: readonly unknown[]): string {
  const names = known.filter((name) => typeof name === "string");
  const nearest = typeof typed === "string" && nearestName(typed, names);
  return nearest ? `; did you mean ${describe(nearest)}?` : "";
}

/** Whether a value is an object with properties: not null, and no array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Refuses anything but an abort signal or nothing. */
export function checkSignal(name: string, value: AbortSignal | undefined): void {
  if (value !== undefined && typeof value?.addEventListener !== "function") {
    throw invalid(name, "an AbortSignal", value);
  }
}

/** Returns the options, or `{}` for none. It refuses unknown ones, so that a typo is noticed. */
export function checkOptions<T extends object>(
  call: string,
  options: T | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> {
  if (options === undefined) return {};
  if (!isObject(options)) throw invalid(`${call}: options`, "an object", options);
  const unknown = Object.keys(options).find((key) => !(known as readonly string[]).includes(key));
  if (unknown === undefined) return options;
  throw badInput(
    `${call}: unknown option ${describe(unknown)}; the options are ${known.join(", ")}` +
      suggestion(unknown, known),
  );
}

/** Returns `value` if it is a string within the size limit. */
export function checkText(name: string, value: unknown): string {
  if (typeof value !== "string") throw invalid(name, "a string", value);
  if (value.length > MAX_CHARACTERS) checkSize(name, [value]);
  return value;
}

/** Returns a copy of a screen's rows, given as an array or as a string with line breaks. */
export function checkRows(name: string, value: unknown, rows: number): string[] {
  if (typeof value === "string") return splitRows(checkText(name, value), rows);
  if (!Array.isArray(value)) throw invalid(name, "a string or an array of strings", value);
  for (let row = 0; row < value.length; row++) {
    if (typeof value[row] !== "string") throw invalid(`${name}[${row}]`, "a string", value[row]);
  }
  checkSize(name, value);
  return value.slice(0, rows);
}

/** The first `count` lines of a text. A CR alone breaks no line. */
export function splitRows(text: string, count: number): string[] {
  return text.split(/\r\n|[\n\u0085\u2028\u2029]/, count);
}

/** Returns `value` if it is a function. */
export function checkFunction<T>(name: string, value: T): T {
  if (typeof value === "function") return value;
  throw invalid(name, "a function", value);
}

/** Returns a copy of an array of bytes. */
export function checkBytes(name: string, value: unknown, min: number, max: number): number[] {
  if (!Array.isArray(value) && !(value instanceof Uint8Array)) {
    throw invalid(name, "an array of bytes", value);
  }
  checkInteger(`${name}.length`, value.length, min, max);
  return Array.from(value, (byte, index) => checkInteger(`${name}[${index}]`, byte, 0, 255));
}

/** Refuses texts that together have more characters than one call takes. */
export function checkSize(name: string, texts: readonly string[]): void {
  if (texts.reduce((units, text) => units + text.length, 0) <= MAX_CHARACTERS) return;
  let count = 0;
  for (const text of texts) {
    for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) {
      if (++count <= MAX_CHARACTERS) continue;
      throw new LcdError(
        "LIMIT",
        `${name} has more than 1,000,000 characters, the most that one call takes; send less`,
      );
    }
  }
}

/** The error for a name that is not among `known`. It gives the nearest one, or else `choices`. */
export function unknownName(
  kind: string,
  typed: string,
  known: readonly string[],
  choices = `There are ${known.join(", ")}`,
): LcdError {
  const nearest = nearestName(typed, known);
  const advice = nearest ? `Did you mean ${nearest}?` : choices;
  return badInput(`Unknown ${kind} ${describe(typed)}. ${advice}`);
}
