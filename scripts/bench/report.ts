import process from "node:process";
import type { Profile } from "../../mod.ts";

const { deno, bun, node } = process.versions;

/** The runtime and its version. */
export const RUNTIME: string = deno ? `Deno ${deno}` : bun ? `Bun ${bun}` : `Node ${node}`;

/** The value that a share of the samples do not exceed. */
export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

/** Prints a figure, and whether it is within its target. */
export function report(
  name: string,
  value: number,
  target: { min?: number; max?: number } = {},
): void {
  const { min = -Infinity, max = Infinity } = target;
  const bound = "min" in target ? `at least ${min}` : `at most ${max}`;
  const verdict = value >= min && value <= max ? "met" : "MISSED";
  const note = Object.keys(target).length > 0 ? `  ${verdict}: ${bound}` : "";
  console.log(`  ${name.padEnd(58)}${value.toFixed(2).padStart(9)}${note}`);
}

/** A frame that differs from the one before it in every cell. */
export function fullFrame({ cols, rows }: Profile, count: number): string[] {
  const letter = (index: number): string => String.fromCharCode(65 + (index + count) % 26);
  return Array.from(
    { length: rows },
    (_, row) => Array.from({ length: cols }, (_, col) => letter(row + col)).join(""),
  );
}

/** How many milliseconds some work takes. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
