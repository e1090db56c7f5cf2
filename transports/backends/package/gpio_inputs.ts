import { LcdError } from "../../../core/errors.ts";
import type { InputBackend } from "../gpio_types.ts";
import { noInterrupts } from "../no_interrupts.ts";
import { exportPins, loadOnoff, type PinClass } from "./onoff_pins.ts";

/** Edges through the `onoff` package. Sysfs keeps no queue, so a busy program misses short ones. */
export async function packageInputs(): Promise<InputBackend> {
  const Gpio = await loadOnoff();
  return {
    open(chip, lines, pull, { onEdge, onError }) {
      if (pull !== "none") throw noPulls(lines, pull);
      const { pins, close } = exportInputs(Gpio, chip, lines);
      const levels: boolean[] = [];
      let isOpen = true;
      const report = (index: number, isHigh: boolean): void => {
        levels[index] = isHigh;
        onEdge({ index, isHigh, atMs: performance.now() });
      };
      try {
        for (const [index, pin] of pins.entries()) {
          levels.push(pin.readSync() === 1);
          pin.watch((error, level) => error ? onError(error) : report(index, level === 1));
        }
      } catch (error) {
        close();
        throw error;
      }
      return {
        startLevels: [...levels],
        read: () => pins.map((pin) => pin.readSync() === 1),
        catchUp() {
          try {
            for (let index = 0; isOpen && index < pins.length; index++) {
              if ((pins[index].readSync() === 1) !== levels[index]) report(index, !levels[index]);
            }
          } catch (error) {
            onError(error);
          }
        },
        close() {
          isOpen = false;
          close();
        },
      };
    },
    openDrains(chip, lines, pull) {
      if (pull !== "none") throw noPulls(lines, pull);
      // An input would be exported with edges, which these lines need not have.
      const { pins, close } = exportPins(Gpio, chip, lines, () => "low");
      const grounded = pins.map(() => true);
      const ground = (wanted: readonly boolean[]): void =>
        pins.forEach((pin, at) => {
          if (wanted[at] !== grounded[at]) pin.setDirection(wanted[at] ? "low" : "in");
          grounded[at] = wanted[at];
        });
      return { ground, close };
    },
  };
}

/** onoff blocks for seconds while it waits for a missing `edge` file, so it is asked only once. */
const refusals = new Map<string, LcdError>();

function exportInputs(
  Gpio: PinClass,
  chip: number | string | undefined,
  lines: readonly number[],
): ReturnType<typeof exportPins> {
  const place = `${chip} ${lines}`;
  if (refusals.has(place)) throw refusals.get(place);
  try {
    return exportPins(Gpio, chip, lines, () => "in");
  } catch (error) {
    // Sysfs gives a line an `edge` file only if it has an interrupt.
    const { code, path } = Object((error as Error).cause);
    if (code !== "ENOENT" || !String(path).endsWith("/edge")) throw error;
    refusals.set(place, noInterrupts(chip, lines, (error as Error).cause));
    throw refusals.get(place);
  }
}

function noPulls(lines: readonly number[], pull: "up" | "down"): LcdError {
  const options = pull === "up" ? `pull: "none"` : `pull: "none" and activeLow: false`;
  return new LcdError(
    "UNSUPPORTED",
    `The onoff package cannot switch a pull-${pull} on. Fit resistors, or on a Raspberry Pi add ` +
      `gpio=${lines.join(",")}=ip,p${pull[0]} to config.txt and reboot; then set ${options}`,
  );
}
