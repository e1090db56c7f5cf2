import { describe, LcdError, printable } from "../../core/errors.ts";
import { invalid } from "../../core/validate.ts";

/** A GPIO chip. */
export interface GpioChip {
  /** Its character device, where that is known. */
  readonly path?: string;
  /** The name that its driver gives it. */
  readonly label: string;
  /** How many lines it has. */
  readonly lines: number;
}

/** A Raspberry Pi's header. Its index and sysfs base vary with the board and the kernel. */
export const HEADER_LABELS: readonly string[] = [
  "pinctrl-bcm2835",
  "pinctrl-bcm2711",
  "pinctrl-rp1",
];

/** The device of a chip that is named by index, path or `gpiochipN`; undefined for a label. */
export function chipPath(chip: number | string | undefined): string | undefined {
  if (typeof chip === "number") return `/dev/gpiochip${chip}`;
  if (chip?.startsWith("/")) return chip;
  return /^gpiochip\d+$/.test(chip ?? "") ? `/dev/${chip}` : undefined;
}

/** Finds the wanted chip, or the header's, and checks that it has the lines. */
export function pickChip<C extends GpioChip>(
  chips: readonly C[],
  wanted: number | string | undefined,
  lines: readonly number[],
): C {
  const path = chipPath(wanted);
  const labels = wanted === undefined ? HEADER_LABELS : [wanted];
  const chip = chips.find((each) => path ? each.path === path : labels.includes(each.label));
  if (!chip) {
    const found = chips.map(({ path = "", label }) => `${path} (${label})`.trim()).join(", ");
    throw new LcdError(
      "NOT_FOUND",
      `No GPIO chip ${
        path ? `at ${printable(path)}` : `is labelled ${labels.map(describe).join(" or ")}`
      }. ` +
        (found
          ? `Set chip to one of ${printable(found)}`
          : "There is no /dev/gpiochip* at all; in a container, pass the device in"),
    );
  }
  const beyond = lines.find((line) => line >= chip.lines);
  if (beyond === undefined) return chip;
  throw invalid(
    `gpio: each pin of ${chip.path ?? chip.label}`,
    `from 0 to ${chip.lines - 1}`,
    beyond,
  );
}
