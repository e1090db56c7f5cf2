import { printable } from "../../core/errors.ts";
import { checkInteger, checkOptions, invalid } from "../../core/validate.ts";
import { chipPath } from "../backends/gpio_chips.ts";

const MAX_LINE = 0xffff;

/** A chip's index, path or label. */
export type Chip = number | string;

/** A line number on the `chip` of the options, or a line on a chip of its own. */
export type GpioPin = number | {
  /** The chip's index, path or label. */
  readonly chip: number | string;
  /** The line's number on that chip. */
  readonly line: number;
};

/** The pins that are on one chip. */
export interface ChipGroup {
  readonly chip: Chip | undefined;
  readonly lines: number[];
  /** Where each of the lines stands in the list of all pins. */
  readonly indexes: number[];
}

/** Returns `chip` if it could name one. */
export function checkChip(name: string, chip: unknown): Chip {
  if (typeof chip === "number" && Number.isInteger(chip) && chip >= 0) return chip;
  if (typeof chip === "string" && /^[^\0]+$/.test(chip)) return chip;
  throw invalid(name, "an index, a path or a label", chip);
}

/** Gives a function that returns a copy of a pin, and refuses one that is wrong or comes twice. */
export function pinChecker(call: string, chip: unknown): (name: string, pin: unknown) => GpioPin {
  const usual = chip === undefined ? undefined : checkChip(`${call}: chip`, chip);
  const owners = new Map<string, string>();
  return (name, given) => {
    const pin = checkPin(`${call}: ${name}`, given);
    const place = placeOf(pin, usual);
    const key = `${chipKey(place.chip)} ${place.line}`;
    const owner = owners.get(key);
    if (owner) {
      throw invalid(`${call}: ${name}`, `a pin that ${owner} does not have already`, place.line);
    }
    owners.set(key, name);
    return pin;
  };
}

/** Sorts pins by chip. The chips come in the order of their first pins. */
export function groupByChip(pins: readonly GpioPin[], usual: Chip | undefined): ChipGroup[] {
  const groups = new Map<Chip | undefined, ChipGroup>();
  for (const [index, pin] of pins.entries()) {
    const { chip, line } = placeOf(pin, usual);
    const group = groups.get(chipKey(chip)) ?? { chip, lines: [], indexes: [] };
    groups.set(chipKey(chip), group);
    group.lines.push(line);
    group.indexes.push(index);
  }
  return [...groups.values()];
}

/** The pins, for a message. */
export function pinNames(pins: readonly GpioPin[]): string {
  const names = pins.map((pin) =>
    typeof pin === "number" ? pin : `${pin.line} of chip ${pin.chip}`
  );
  return `GPIO lines ${printable(names.join(", "))}`;
}

function checkPin(name: string, pin: unknown): GpioPin {
  if (typeof pin !== "object" || pin === null || Array.isArray(pin)) {
    return checkInteger(name, pin, 0, MAX_LINE);
  }
  const { chip, line } = checkOptions(name, pin as Exclude<GpioPin, number>, ["chip", "line"]);
  return {
    chip: checkChip(`${name}.chip`, chip),
    line: checkInteger(`${name}.line`, line, 0, MAX_LINE),
  };
}

function placeOf(pin: GpioPin, usual: Chip | undefined): { chip: Chip | undefined; line: number } {
  return typeof pin === "number" ? { chip: usual, line: pin } : pin;
}

/** The same for `1`, `"gpiochip1"` and `"/dev/gpiochip1"`. */
function chipKey(chip: Chip | undefined): Chip | undefined {
  return chipPath(chip) ?? chip;
}
