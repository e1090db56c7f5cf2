import { printable } from "../../core/errors.ts";

let isGuarded = false;

/**
 * Ends the process in good order when its output cannot be written. Call it before the first
 * output and no sooner, as setting `process.stdout` up takes time.
 */
export function guardOutput(): void {
  if (isGuarded) return;
  isGuarded = true;
  process.stdout.on("error", (error: Error & { code?: string }) => {
    // A reader such as `head` has seen enough.
    if (error.code === "EPIPE") process.exit(0);
    warn(`cannot write the output: ${error.message}`);
    process.exit(1);
  });
}

/** Prints a line, and waits for a slow reader so that output never piles up. */
export function print(text: string): Promise<void> {
  guardOutput();
  return new Promise((resolve) => process.stdout.write(`${text}\n`, () => resolve()));
}

/** Prints one line on standard error. */
export function warn(message: string): void {
  console.error("%s", `orbital-lcd: ${printable(message)}`);
}

/** Rows of cells as aligned columns. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, col) => Math.max(...rows.map((row) => row[col].length)));
  return rows.map((row) => row.map((cell, col) => cell.padEnd(widths[col])).join("  ").trimEnd())
    .join("\n");
}
