import type { Setting } from "./items.ts";
import type { ChoiceItem, MenuWords, NumberItem } from "./types.ts";

/** Allows for the error of binary fractions when a value is compared with a step. */
const SLACK = 1e-9;
/** A step such as 1/3 has no end of decimals, so at most this many digits of it are shown. */
const MAX_STEP_DIGITS = 4;

/** A character as the user sees it: a flag, or a base with its accents, skin tones and joins. */
const CHARACTER = /\p{RI}{2}|.(?:\u200d.|[\p{M}\p{Emoji_Modifier}])*/gsu;

/** Splits a text so that the cursor never lands inside a character. */
export function charactersOf(text: string): string[] {
  return text.match(CHARACTER) ?? [];
}

/** The text for a value of an item that has no `format`. */
export function plainText(item: Setting, value: Setting["value"], words: MenuWords): string {
  if (item.type === "toggle") return value ? words.on : words.off;
  if (item.type === "text" && item.mask) {
    return item.mask.repeat(charactersOf(String(value)).length);
  }
  if (item.type !== "number") return String(value);
  return numberText(item, Number(value)) + (item.unit ?? "");
}

/** The choice that lies some steps on from `value`, round and round. One given twice counts once. */
export function stepChoice(item: ChoiceItem, value: string, steps: number): string {
  const choices = [...new Set(item.choices)];
  return choices.at((choices.indexOf(value) + steps) % choices.length) ?? value;
}

/** The number that lies some steps on from `value`. One between two steps first meets a step. */
export function stepNumber(item: NumberItem, value: number, steps: number): number {
  const { min, max, step = 1 } = item;
  const position = (value - min) / step;
  const start = steps > 0 ? Math.floor(position + SLACK) : Math.ceil(position - SLACK);
  const decimals = decimalsOf([min, step], step * SLACK);
  const next = Number((min + (start + steps) * step).toFixed(decimals));
  // Adding 0 turns -0 into 0.
  return Math.min(Math.max(next, min), max) + 0;
}

/** The allowed number that is nearest to `value`: a step, or an end of the range. */
export function nearestAllowed(item: NumberItem, value: number): number {
  const { min, max, step = 1 } = item;
  return value >= max ? max : stepNumber(item, min, Math.max(0, Math.round((value - min) / step)));
}

/** Every step gets the same decimals. A value between two steps gets more if that makes it exact. */
function numberText({ min, step = 1 }: NumberItem, value: number): string {
  const most = Math.max(0, MAX_STEP_DIGITS - 1 - Math.floor(Math.log10(step)));
  const usual = Math.min(decimalsOf([min, step], step * SLACK), most);
  const exact = decimalsOf([value], step * SLACK);
  const text = value.toFixed(exact <= most ? Math.max(exact, usual) : usual);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

/** The fewest decimals that write all the numbers to within `error`. */
function decimalsOf(numbers: readonly number[], error: number): number {
  const isExact = (number: number, decimals: number): boolean =>
    Math.abs(Number(number.toFixed(decimals)) - number) <= error;
  let decimals = 0;
  while (decimals < 20 && !numbers.every((number) => isExact(number, decimals))) decimals++;
  return decimals;
}
