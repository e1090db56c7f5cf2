import { existsSync } from "node:fs";
import { LcdError } from "../../../core/errors.ts";
import { pickChip } from "../gpio_chips.ts";
import { GPIO } from "../remedies.ts";
import { loadPackage } from "../select.ts";
import { holderOf, isExported, noteExport, SYSFS, sysfsChips, unexport } from "../sysfs.ts";
import { diagnose } from "../system_error.ts";
import type { GpioBackend, GpioLines } from "../gpio_types.ts";

interface Pin {
  writeSync(level: number): void;
  readSync(): number;
  setDirection(direction: "in" | "low"): void;
  unexport(): void;
}

interface OnoffPackage {
  Gpio: {
    new (pin: number, direction: "low", edge: "none", options: { activeLow: boolean }): Pin;
    readonly accessible: boolean;
  };
}

/** GPIO through the `onoff` package, which numbers pins from the chip's sysfs base. */
export async function packageGpio(): Promise<GpioBackend> {
  const { Gpio } = await loadPackage<OnoffPackage>("onoff", true);
  if (!Gpio.accessible) {
    const exists = existsSync(SYSFS);
    const remedy = exists ? GPIO.remedies.PERMISSION : `Use the "linux" back end`;
    const message = `The onoff package cannot write to ${SYSFS}/export. ${remedy}`;
    throw new LcdError(exists ? "PERMISSION" : "UNSUPPORTED", message);
  }
  return {
    open(wanted, lines) {
      const { base } = pickChip(sysfsChips(), wanted, lines);
      const where = (line: number): string => `${SYSFS}/gpio${base + line} (line ${line})`;
      // onoff adopts any exported pin, even one that a running program is using.
      for (const line of lines) {
        const holder = isExported(base + line) && holderOf(base + line);
        if (!holder) continue;
        throw new LcdError(
          "BUSY",
          `${where(line)} is in use by process ${holder}. ${GPIO.remedies.BUSY}`,
        );
      }

      const pins: Pin[] = [];
      const close = (count: number): void => {
        for (const pin of pins) pin.unexport();
        for (const line of lines.slice(0, count)) unexport(base + line);
      };
      for (const line of lines) {
        try {
          noteExport(base + line);
          pins.push(new Gpio(base + line, "low", "none", { activeLow: false }));
        } catch (error) {
          close(pins.length + 1);
          throw diagnose(error, where(line), GPIO);
        }
      }
      return { ...drive(pins), close: () => close(pins.length) };
    },
  };
}

function drive(pins: readonly Pin[]): Omit<GpioLines, "close"> {
  let inputs = 0;
  return {
    write(mask, levels) {
      for (let bit = pins.length - 1; bit >= 0; bit--) {
        if (mask >> bit & 1) pins[bit].writeSync(levels >> bit & 1);
      }
    },
    setInputs(mask) {
      pins.forEach((pin, bit) => {
        if ((mask ^ inputs) >> bit & 1) pin.setDirection(mask >> bit & 1 ? "in" : "low");
      });
      inputs = mask;
    },
    read: (mask) =>
      pins.reduce((all, pin, bit) => mask >> bit & 1 ? all | pin.readSync() << bit : all, 0),
  };
}
