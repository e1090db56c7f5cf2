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

/** Where the device tree names the board. */
export const MODEL_PATH = "/proc/device-tree/model";

/** The header has the lines from 0 to this. */
const LAST_HEADER_LINE = 27;
const HEADER_POSITIONS = 40;
/** The line at each header position that is too high to be a line itself. The rest are ground. */
const LINE_AT_POSITION: Readonly<Record<number, number>> = {
  28: 1,
  29: 5,
  31: 6,
  32: 12,
  33: 13,
  35: 19,
  36: 16,
  37: 26,
  38: 20,
  40: 21,
};

/** The line is exported in sysfs, so that only the `onoff` package can drive it. */
export class ExportedLine extends LcdError {}

/**
 * Finds the wanted chip, or the header's, and checks that it has the lines. `readModel` gives the
 * text of `MODEL_PATH`, and may throw.
 */
export function pickChip<C extends GpioChip>(
  chips: readonly C[],
  wanted: number | string | undefined,
  lines: readonly number[],
  readModel: () => string,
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
  const isPosition = (line: number): boolean =>
    HEADER_LABELS.includes(chip.label) && line > LAST_HEADER_LINE && line <= HEADER_POSITIONS;
  for (const line of lines) {
    // A Pi's chip does have these lines, but on most boards they run its Wi-Fi or its Ethernet.
    const isInternal = wanted === undefined && isPosition(line) && hasHeaderOnly(readModel);
    if (line < chip.lines && !isInternal) continue;
    const allowed = `from 0 to ${isInternal ? LAST_HEADER_LINE : chip.lines - 1}`;
    const { code, message } = invalid(
      `gpio: each pin of ${chip.path ?? chip.label}`,
      allowed,
      line,
    );
    throw new LcdError(code, isPosition(line) ? `${message}. ${positionAdvice(line)}` : message);
  }
  return chip;
}

/** Compute Modules and the first Model B bring out more lines than the header's. */
function hasHeaderOnly(readModel: () => string): boolean {
  try {
    return /^Raspberry Pi (\d|Zero|Model [AB] Plus)/.test(readModel());
  } catch {
    return false;
  }
}

function positionAdvice(position: number): string {
  const line = LINE_AT_POSITION[position];
  const found = line === undefined ? "ground" : `BCM ${line}`;
  return `Give BCM numbers, not header positions: position ${position} is ${found}`;
}
