import { describe, LcdError } from "../../../core/errors.ts";
import {
  chipPath,
  ExportedLine,
  type GpioChip,
  HEADER_LABELS,
  MODEL_PATH,
  pickChip,
} from "../gpio_chips.ts";
import { type Libc, O_RDONLY, O_RDWR } from "../libc/libc.ts";
import { GPIO } from "../remedies.ts";
import { diagnose, errnoName } from "../system_error.ts";
import { CHIP_INFO, FLAG, LINE_INFO, REQUEST } from "./gpio_abi.ts";

const MAX_CHIPS = 64;
/** The name under which `gpioinfo` lists the lines. */
const CONSUMER = "orbital-lcd";

type DeviceChip = GpioChip & { readonly path: string };

/** Which lines to take, and how. */
export interface LineRequest {
  readonly chip: number | string | undefined;
  readonly lines: readonly number[];
  /** The words of a `struct gpio_v2_line_config`, as far as they are not zero. */
  readonly config: ArrayLike<number>;
  /** How many edges the kernel keeps until they are read. */
  readonly eventBufferSize?: number;
}

/** Lines that have been granted. They are free again once every copy of `fd` is closed. */
export interface HeldLines {
  readonly fd: number;
  /** Asks the kernel whether they are still held. */
  areHeld(): boolean;
}

/**
 * The chips at `paths`, or else all of them, and why any could not be opened. The search ends at a
 * chip that has one of `labels`.
 */
export function deviceChips(
  libc: Libc,
  paths: string[] = Array.from({ length: MAX_CHIPS }, (_, index) => `/dev/gpiochip${index}`),
  labels: readonly unknown[] = [],
): { chips: DeviceChip[]; denied: LcdError[] } {
  const chips: DeviceChip[] = [];
  const denied: LcdError[] = [];
  for (const path of paths) {
    try {
      const info = new Uint32Array(CHIP_INFO.words);
      withFile(libc, path, O_RDWR, (fd) => libc.ioctl(fd, CHIP_INFO.ioctl, info));
      const label = nameAt(info, CHIP_INFO.label);
      chips.push({ path, label, lines: info[CHIP_INFO.lines] });
      if (labels.includes(label)) break;
    } catch (error) {
      if (["EACCES", "EPERM"].includes(errnoName(error)!)) denied.push(diagnose(error, path, GPIO));
    }
  }
  return { chips, denied };
}

/** Takes lines of one chip. */
export async function requestLines(libc: Libc, request: LineRequest): Promise<HeldLines> {
  const { lines, config, eventBufferSize = 0 } = request;
  const chip = findChip(libc, request);
  const consumers = (): string[] =>
    withFile(
      libc,
      chip.path,
      O_RDWR,
      (fd) => lines.map((line) => consumerOf(libc, fd, chip, line)),
    );
  try {
    // Looked at first, because a request that fails halfway has already driven some lines.
    for (const [index, consumer] of consumers().entries()) {
      if (consumer !== "") await reclaimOrRefuse(chip, lines[index], consumer);
    }
    const words = new Uint32Array(REQUEST.words);
    words.set(lines);
    words.set(config, REQUEST.config);
    words[REQUEST.count] = lines.length;
    words[REQUEST.eventBufferSize] = eventBufferSize;
    new Uint8Array(words.buffer, REQUEST.consumer * 4)
      .set(Array.from(CONSUMER, (char) => char.charCodeAt(0)));
    withFile(libc, chip.path, O_RDWR, (fd) => libc.ioctl(fd, REQUEST.ioctl, words));
    return { fd: libc.adopt(words[REQUEST.fd]), areHeld: () => consumers().includes(CONSUMER) };
  } catch (error) {
    throw diagnose(error, chip.path, GPIO);
  }
}

function findChip(libc: Libc, { chip: wanted, lines }: LineRequest): DeviceChip {
  const path = chipPath(wanted);
  const labels = wanted === undefined ? HEADER_LABELS : [wanted];
  let { chips, denied } = deviceChips(libc, path ? [path] : undefined, labels);
  // The others are listed in the error.
  if (path && chips.length + denied.length === 0) chips = deviceChips(libc).chips;
  try {
    return pickChip(chips, wanted, lines, () => {
      const words = new Uint32Array(8);
      withFile(libc, MODEL_PATH, O_RDONLY, (fd) => libc.read(fd, new Uint8Array(words.buffer)));
      return nameAt(words, 0);
    });
  } catch (error) {
    throw (error as LcdError).code === "NOT_FOUND" && denied[0] || error;
  }
}

/** Who has a line. A pin that is merely set to another function has nobody, and may be granted. */
function consumerOf(libc: Libc, fd: number, chip: DeviceChip, line: number): string {
  const info = new Uint32Array(LINE_INFO.words);
  info[LINE_INFO.offset] = line;
  try {
    libc.ioctl(fd, LINE_INFO.ioctl, info);
  } catch (cause) {
    if (errnoName(cause) !== "EINVAL" && errnoName(cause) !== "ENOTTY") throw cause;
    const message = `${chip.path}: the "linux" back end needs Linux 5.10 or later for GPIO`;
    throw new LcdError("UNSUPPORTED", message, { cause });
  }
  return info[LINE_INFO.flags] & FLAG.used ? nameAt(info, LINE_INFO.consumer) : "";
}

/** Takes back a line that a killed run left exported. Any other line in use is an error. */
async function reclaimOrRefuse(chip: DeviceChip, line: number, consumer: string): Promise<void> {
  const problem = `${chip.path}: line ${line} is in use by ${describe(consumer)}`;
  if (consumer !== "sysfs") throw new LcdError("BUSY", `${problem}. ${GPIO.remedies.BUSY}`);
  const { reclaim, SYSFS, sysfsNumber } = await import("../sysfs.ts");
  const pin = sysfsNumber(chip, line);
  if (pin !== undefined && reclaim(pin)) return;
  const remedy = `If no running program needs it: echo ${pin ?? "ITS_NUMBER"} > ${SYSFS}/unexport`;
  throw new ExportedLine("BUSY", `${problem}. ${remedy}`);
}

function nameAt(words: Uint32Array, word: number): string {
  return String.fromCharCode(...new Uint8Array(words.buffer, word * 4, 32)).split("\0")[0];
}

function withFile<T>(libc: Libc, path: string, flags: number, use: (fd: number) => T): T {
  const fd = libc.open(path, flags);
  try {
    return use(fd);
  } finally {
    libc.close(fd);
  }
}
