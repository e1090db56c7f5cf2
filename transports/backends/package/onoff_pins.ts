import { existsSync, readFileSync, realpathSync } from "node:fs";
import { LcdError } from "../../../core/errors.ts";
import { chipPath, MODEL_PATH, pickChip } from "../gpio_chips.ts";
import { GPIO } from "../remedies.ts";
import { loadPackage } from "../select.ts";
import { holderOf, isExported, noteExport, SYSFS, sysfsChips, unexport } from "../sysfs.ts";
import { diagnose } from "../system_error.ts";

/** `"low"` and `"high"` are outputs that start at that level. */
type Direction = "in" | "low" | "high";

/** One pin of the `onoff` package. */
export interface Pin {
  writeSync(level: number): void;
  readSync(): number;
  setDirection(direction: Direction): void;
  watch(listener: (error: unknown, level: number) => void): void;
  unexport(): void;
}

/** The `Gpio` class of the `onoff` package. */
export interface PinClass {
  new (pin: number, direction: Direction, edge: string, options: { activeLow: boolean }): Pin;
  readonly accessible: boolean;
}

/** Loads `onoff`, and checks that it can work here. */
export async function loadOnoff(): Promise<PinClass> {
  const { Gpio } = await loadPackage<{ Gpio: PinClass }>("onoff", true);
  if (Gpio.accessible) return Gpio;
  const exists = existsSync(SYSFS);
  const remedy = exists ? GPIO.remedies.PERMISSION : `Use the "linux" back end`;
  const message = `The onoff package cannot write to ${SYSFS}/export. ${remedy}`;
  throw new LcdError(exists ? "PERMISSION" : "UNSUPPORTED", message);
}

/** Exports lines, which onoff numbers from the chip's sysfs base. A failure releases them all. */
export function exportPins(
  Gpio: PinClass,
  chip: number | string | undefined,
  lines: readonly number[],
  directionOf: (index: number) => Direction,
): { pins: Pin[]; close(): void } {
  const readModel = (): string => readFileSync(MODEL_PATH, "utf8");
  const { base } = pickChip(sysfsChips(), followLink(chip), lines, readModel);
  const where = (line: number): string => `${SYSFS}/gpio${base + line} (line ${line})`;
  // onoff adopts any exported pin, even one that a running program is using.
  for (const line of lines) {
    const holder = isExported(base + line) && holderOf(base + line);
    if (!holder) continue;
    const message = `${where(line)} is in use by process ${holder}. ${GPIO.remedies.BUSY}`;
    throw new LcdError("BUSY", message);
  }

  const pins: Pin[] = [];
  const close = (count: number): void => {
    for (const pin of pins) pin.unexport();
    for (const line of lines.slice(0, count)) unexport(base + line);
  };
  for (const [index, line] of lines.entries()) {
    const direction = directionOf(index);
    try {
      noteExport(base + line);
      const edge = direction === "in" ? "both" : "none";
      pins.push(new Gpio(base + line, direction, edge, { activeLow: false }));
    } catch (error) {
      close(pins.length + 1);
      throw diagnose(error, where(line), GPIO);
    }
  }
  return { pins, close: () => close(pins.length) };
}

/** Sysfs knows a chip by its own name only, while Pi OS makes `/dev/gpiochip4` a link to chip 0. */
function followLink(chip: number | string | undefined): number | string | undefined {
  const path = chipPath(chip);
  return path && existsSync(path) ? realpathSync(path) : chip;
}
