import { checkNumber, checkOptions, invalid } from "../validate.ts";

const LEVELS = "▁▂▃▄▅▆▇█";

/** The scale of a sparkline. Values beyond it are clamped. */
export interface SparklineOptions {
  /** The value that is one pixel high. Default: the least of the values. */
  readonly min?: number;
  /** The value that fills its cell. Default: the greatest of the values. */
  readonly max?: number;
}

/** One cell for each value, from one to eight pixels high. NaN or a missing value is a blank cell. */
export function sparkline(
  values: Iterable<number | null | undefined>,
  options?: SparklineOptions,
): string {
  if (typeof values !== "object" || typeof values?.[Symbol.iterator] !== "function") {
    throw invalid("sparkline: values", "an array of numbers", values);
  }
  const numbers = Array.from(
    values,
    (value, at) =>
      Number.isNaN(value ?? NaN) ? NaN : checkNumber(`sparkline: values[${at}]`, value),
  );
  const scale = checkOptions("sparkline", options, ["min", "max"]);
  for (const [name, value] of Object.entries(scale)) {
    if (value !== undefined && !Number.isFinite(value)) {
      throw invalid(`sparkline: ${name}`, "a finite number", value);
    }
  }
  if (scale.min! >= scale.max!) throw invalid("sparkline: max", `above ${scale.min}`, scale.max);

  const finite = numbers.filter(Number.isFinite);
  const min = scale.min ?? finite.reduce((a, b) => Math.min(a, b), scale.max ?? Number.MAX_VALUE);
  const max = scale.max ?? finite.reduce((a, b) => Math.max(a, b), min);
  return numbers.map((value) => {
    if (Number.isNaN(value)) return " ";
    if (value <= min && value !== scale.max) return LEVELS[0];
    if (value >= max) return LEVELS[7];
    // Halved, so that the widest range does not overflow.
    return LEVELS[Math.round((value / 2 - min / 2) / (max / 2 - min / 2) * 7) || 0];
  }).join("");
}
