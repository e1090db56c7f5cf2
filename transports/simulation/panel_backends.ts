import type { Hd44780Emulator } from "../../core/contracts/emulator.ts";
import { errnoError } from "../backends/system_error.ts";
import type { GpioBackend } from "../backends/gpio_types.ts";
import type { I2cPort } from "../backends/types.ts";
import type { PinNumbers } from "../links/pins.ts";
import { REFUSED, type SimulatedWire } from "./wire.ts";

/** An I²C bus with a panel on it that is on I²C itself, or with Adafruit's plate. */
export function simulatedPanelI2c(panel: Hd44780Emulator, wire: SimulatedWire): I2cPort {
  return {
    write(address, bytes) {
      if (!wire.isPlugged || !panel.i2cWrite(address, [])) throw errnoError(REFUSED);
      wire.carry(bytes, (taken) => panel.i2cWrite(address, taken));
    },
    read(address, count) {
      const bytes = wire.isPlugged && panel.i2cRead(address, count);
      if (!bytes) throw errnoError(REFUSED);
      return bytes;
    },
    close() {},
  };
}

/** GPIO lines with a panel on them. */
export function simulatedGpio(
  panel: Hd44780Emulator,
  wire: SimulatedWire,
  pins: Required<PinNumbers>,
): GpioBackend {
  return {
    open(_chip, order) {
      const check = wire.attach();
      const at = (line: number): number => order.indexOf(line);
      const [enableAt, dataAt] = [at(pins.enable[0]), at(pins.data[0])];
      const [rsAt, rwAt, lightAt] = [pins.rs, pins.rw, pins.backlight].map(at);
      const enableMask = (1 << pins.enable.length) - 1 << enableAt;
      const unwired = 8 - pins.data.length;
      let [levels, inputs, isDropped] = [0, 0, false];
      const show = (): void =>
        panel.setPins({
          rs: (levels >> rsAt & 1) === 1,
          rw: (levels >> rwAt & 1) === 1,
          light: (levels >> lightAt & 1) === 1,
          enable: isDropped ? 0 : (levels & enableMask) >> enableAt,
          // Data lines that are not wired are pulled up.
          data: inputs ? undefined : (levels >> dataAt << unwired | (1 << unwired) - 1) & 0xff,
        });
      return {
        write(mask, bits) {
          check();
          if (mask & bits & enableMask) {
            const fate = wire.fate();
            if (fate === "refused") throw errnoError(REFUSED);
            isDropped = fate === "dropped";
          }
          levels = levels & ~mask | bits & mask;
          show();
        },
        setInputs(mask) {
          inputs = mask;
          levels &= ~mask;
          show();
        },
        read: (mask) => (panel.output ?? 0xff) >> unwired << dataAt & mask,
        close() {},
      };
    },
  };
}
