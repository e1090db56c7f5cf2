import { describe, LcdError } from "../../../core/errors.ts";
import { chipPath, type GpioChip, pickChip } from "../gpio_chips.ts";
import { GPIO } from "../remedies.ts";
import { reclaim, SYSFS, sysfsNumber } from "../sysfs.ts";
import { diagnose, errnoName } from "../system_error.ts";
import type { GpioBackend, GpioLines } from "../gpio_types.ts";
import { type Libc, O_RDWR } from "../libc/libc.ts";

// Version 2 of the character device, from <linux/gpio.h>. Its structures are laid out alike on
// 32-bit and 64-bit systems. Offsets count 32-bit words; a 64-bit field has its low word first.
const CHIP_INFO = { ioctl: 0x8044b401, words: 17, label: 8, lines: 16 };
const LINE_INFO = { ioctl: 0xc100b405, words: 64, consumer: 8, offset: 16, flags: 18 };
const REQUEST = { ioctl: 0xc250b407, words: 148, consumer: 64, config: 72, count: 140, fd: 147 };
const CONFIG = { ioctl: 0xc110b40d, words: 68, attributeCount: 2, attributes: 8 };
const GET_VALUES = 0xc010b40e;
const SET_VALUES = 0xc010b40f;
const FLAG = { used: 1 << 0, input: 1 << 2, output: 1 << 3 };
const ATTRIBUTE = { flags: 1, outputValues: 2 };

const MAX_CHIPS = 64;

type DeviceChip = GpioChip & { readonly path: string };

function nameAt(words: Uint32Array, word: number): string {
  return new TextDecoder().decode(new Uint8Array(words.buffer, word * 4, 32)).split("\0")[0];
}

function withChip<T>(libc: Libc, path: string, use: (fd: number) => T): T {
  const fd = libc.open(path, O_RDWR);
  try {
    return use(fd);
  } finally {
    libc.close(fd);
  }
}

/** The chips at `paths`, or else all of them, and why any could not be opened. */
export function deviceChips(
  libc: Libc,
  paths: string[] = Array.from({ length: MAX_CHIPS }, (_, index) => `/dev/gpiochip${index}`),
): { chips: DeviceChip[]; denied: LcdError[] } {
  const chips: DeviceChip[] = [];
  const denied: LcdError[] = [];
  for (const path of paths) {
    try {
      const info = new Uint32Array(CHIP_INFO.words);
      withChip(libc, path, (fd) => libc.ioctl(fd, CHIP_INFO.ioctl, info));
      chips.push({ path, label: nameAt(info, CHIP_INFO.label), lines: info[CHIP_INFO.lines] });
    } catch (error) {
      if (["EACCES", "EPERM"].includes(errnoName(error)!)) denied.push(diagnose(error, path, GPIO));
    }
  }
  return { chips, denied };
}

/** GPIO through `/dev/gpiochipN`, where one call sets all lines. */
export function linuxGpio(libc: Libc): GpioBackend {
  return {
    open(wanted, lines) {
      const path = chipPath(wanted);
      let { chips, denied } = deviceChips(libc, path ? [path] : undefined);
      // The others are listed in the error.
      if (path && chips.length + denied.length === 0) chips = deviceChips(libc).chips;
      let chip: DeviceChip;
      try {
        chip = pickChip(chips, wanted, lines);
      } catch (error) {
        throw (error as LcdError).code === "NOT_FOUND" && denied[0] || error;
      }
      try {
        return linesOf(libc, withChip(libc, chip.path, (fd) => request(libc, fd, chip, lines)));
      } catch (error) {
        throw diagnose(error, chip.path, GPIO);
      }
    },
  };
}

function request(libc: Libc, fd: number, chip: DeviceChip, lines: readonly number[]): number {
  // Looked at first, because a request that fails halfway has already driven some lines.
  for (const line of lines) checkFree(libc, fd, chip, line);
  const words = new Uint32Array(REQUEST.words);
  words.set(lines);
  new TextEncoder().encodeInto("orbital-lcd", new Uint8Array(words.buffer, REQUEST.consumer * 4));
  words[REQUEST.config] = FLAG.output;
  words[REQUEST.count] = lines.length;
  libc.ioctl(fd, REQUEST.ioctl, words);
  return words[REQUEST.fd];
}

function checkFree(libc: Libc, fd: number, chip: DeviceChip, line: number): void {
  const info = new Uint32Array(LINE_INFO.words);
  info[LINE_INFO.offset] = line;
  try {
    libc.ioctl(fd, LINE_INFO.ioctl, info);
  } catch (cause) {
    if (errnoName(cause) !== "EINVAL" && errnoName(cause) !== "ENOTTY") throw cause;
    const message = `${chip.path}: the "linux" back end needs Linux 5.10 or later for GPIO`;
    throw new LcdError("UNSUPPORTED", message, { cause });
  }
  const consumer = nameAt(info, LINE_INFO.consumer);
  // A pin that is merely set to another function has no consumer, and may still be granted.
  if (!(info[LINE_INFO.flags] & FLAG.used) || consumer === "") return;
  const pin = consumer === "sysfs" ? sysfsNumber(chip, line) : undefined;
  if (pin !== undefined && reclaim(pin)) return;
  const remedy = consumer === "sysfs"
    ? `If no running program needs it: echo ${pin ?? "ITS_NUMBER"} > ${SYSFS}/unexport`
    : GPIO.remedies.BUSY;
  throw new LcdError(
    "BUSY",
    `${chip.path}: line ${line} is in use by ${describe(consumer)}. ${remedy}`,
  );
}

function linesOf(libc: Libc, fd: number): GpioLines {
  const structure = new ArrayBuffer(16);
  const values = new Uint32Array(structure);
  const setValues = libc.prepareIoctl(fd, SET_VALUES, structure);
  let levels = 0;
  return {
    setsAtOnce: true,
    write(mask, bits) {
      values[0] = bits;
      values[2] = mask;
      setValues();
      levels = levels & ~mask | bits & mask;
    },
    setInputs(mask) {
      levels &= ~mask;
      const config = new Uint32Array(CONFIG.words);
      config[0] = FLAG.output;
      config[CONFIG.attributeCount] = 2;
      // Each attribute is an id, padding, a 64-bit value and a 64-bit mask.
      config.set([ATTRIBUTE.flags, 0, FLAG.input, 0, mask, 0], CONFIG.attributes);
      config.set([ATTRIBUTE.outputValues, 0, levels, 0, ~mask, 0], CONFIG.attributes + 6);
      libc.ioctl(fd, CONFIG.ioctl, config);
    },
    read(mask) {
      values[2] = mask;
      libc.ioctl(fd, GET_VALUES, values);
      return values[0] & mask;
    },
    close: () => libc.close(fd),
  };
}
