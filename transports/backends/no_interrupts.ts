import { LcdError, printable } from "../../core/errors.ts";

/** The error for keys on lines that cannot report edges, such as those of many expanders. */
export function noInterrupts(
  chip: number | string | undefined,
  lines: readonly number[],
  cause: unknown,
): LcdError {
  const where = chip === undefined ? "" : ` of chip ${printable(String(chip))}`;
  return new LcdError(
    "UNSUPPORTED",
    `GPIO lines ${lines.join(", ")}${where}: keys need interrupts, and the chip has none for at ` +
      "least one of these lines. Use other pins, or wire an expander's INT pin and name it in its overlay",
    { cause },
  );
}
