import type { GpioBackend, GpioLines } from "../gpio_types.ts";
import { exportPins, loadOnoff, type Pin } from "./onoff_pins.ts";

/** GPIO through the `onoff` package, which sets one line at a time. */
export async function packageGpio(): Promise<GpioBackend> {
  const Gpio = await loadOnoff();
  return {
    open(chip, lines, startHigh = 0) {
      const levelOf = (index: number): "high" | "low" => startHigh >> index & 1 ? "high" : "low";
      const { pins, close } = exportPins(Gpio, chip, lines, levelOf);
      return { ...drive(pins), close };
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
