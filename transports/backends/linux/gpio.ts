import type { GpioBackend, GpioLines } from "../gpio_types.ts";
import type { Libc } from "../libc/libc.ts";
import { ATTRIBUTE, CONFIG, FLAG, VALUES } from "./gpio_abi.ts";
import { requestLines } from "./gpio_request.ts";

/** GPIO through `/dev/gpiochipN`, where one call sets all lines. */
export function linuxGpio(libc: Libc): GpioBackend {
  return {
    async open(chip, lines, startHigh = 0) {
      const { fd } = await requestLines(libc, { chip, lines, config: lineConfig(0, startHigh) });
      return linesOf(libc, fd, startHigh);
    },
  };
}

/** Makes the lines in the mask `inputs` inputs, and the others outputs at `levels`. */
function lineConfig(inputs: number, levels: number): Uint32Array {
  const config = new Uint32Array(CONFIG.words);
  config[0] = FLAG.output;
  config[CONFIG.attributeCount] = 2;
  // Each attribute is an id, padding, a 64-bit value and a 64-bit mask.
  config.set([ATTRIBUTE.flags, 0, FLAG.input, 0, inputs, 0], CONFIG.attributes);
  config.set([ATTRIBUTE.outputValues, 0, levels, 0, ~inputs, 0], CONFIG.attributes + 6);
  return config;
}

function linesOf(libc: Libc, fd: number, levels: number): GpioLines {
  const { bits: bitsAt, mask: maskAt } = VALUES;
  const structure = new ArrayBuffer(VALUES.words * 4);
  const values = new Uint32Array(structure);
  const setValues = libc.prepareIoctl(fd, VALUES.set, structure);
  return {
    setsAtOnce: true,
    write(mask, bits) {
      values[bitsAt] = bits;
      values[maskAt] = mask;
      setValues();
      levels = levels & ~mask | bits & mask;
    },
    setInputs(mask) {
      levels &= ~mask;
      libc.ioctl(fd, CONFIG.ioctl, lineConfig(mask, levels));
    },
    read(mask) {
      values[maskAt] = mask;
      libc.ioctl(fd, VALUES.get, values);
      return values[bitsAt] & mask;
    },
    close: () => libc.close(fd),
  };
}
