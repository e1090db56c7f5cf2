import type { Setting } from "./canvas.ts";
import type { ChoiceItem, MenuWords, NumberItem } from "./types.ts";

/** Allows for the error of binary fractions when a value is compared with a step. */
const SLACK = 1e-9;

/** The text for a value of an item that has no `format`. */
export function plainText(item: Setting, value: Setting["value"], words: MenuWords): string {
  if (item.type === "toggle") return value ? words.on : words.off;
  if (item.type === "text" && item.mask) return item.mask.repeat([...String(value)].length);
  if (item.type !== "number") return String(value);
  return Number(value).toFixed(decimalsOf(item)) + (item.unit ?? "");
}

/** The choice that lies some steps on from `value`, round and round. */
export function stepChoice({ choices }: ChoiceItem, value: string, steps: number): string {
  return choices.at((choices.indexOf(value) + steps) % choices.length) ?? value;
}

/** The number that lies some steps on from `value`. One between two steps first meets a step. */
export function stepNumber(item: NumberItem, value: number, steps: number): number {
  const { min, max, step = 1 } = item;
  const position = (value - min) / step;
  const start = steps > 0 ? Math.floor(position + SLACK) : Math.ceil(position - SLACK);
  const next = Number((min + (start + steps) * step).toFixed(decimalsOf(item)));
  // Adding 0 turns -0 into 0.
  return Math.min(Math.max(next, min), max) + 0;
}

/** The fewest decimals that can write every step of the range. */
function decimalsOf({ min, max, step = 1 }: NumberItem): number {
  const isExact = (number: number, decimals: number): boolean =>
    Math.abs(Number(number.toFixed(decimals)) - number) <= step * SLACK;
  let decimals = 0;
  while (decimals < 20 && ![min, max, step].every((number) => isExact(number, decimals))) {
    decimals++;
  }
  return decimals;
}
