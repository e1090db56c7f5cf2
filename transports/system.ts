/**
 * What this machine offers a display, as `orbital-lcd doctor` reports it.
 *
 * @module
 */
import { accessSync, constants, readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { messageOf } from "../core/errors.ts";
import { checkBytes, checkInteger, checkOptions } from "../core/validate.ts";
import { GPIO_BACKENDS } from "./backends/builtin/gpio.ts";
import { I2C_BACKENDS } from "./backends/builtin/i2c.ts";
import { SERIAL_BACKENDS } from "./backends/builtin/serial.ts";
import { HEADER_LABELS } from "./backends/gpio_chips.ts";
import { deviceChips } from "./backends/linux/gpio_request.ts";
import { loadLibc } from "./backends/libc/load.ts";
import { GPIO, I2C, SERIAL } from "./backends/remedies.ts";
import { RUNTIME } from "./backends/runtime.ts";
import { type Backends, checkBackend, loadBackend } from "./backends/select.ts";
import { diagnose, type Diagnosis, remedyFor } from "./backends/system_error.ts";
import type { BackendName, I2cBackend } from "./backends/types.ts";
import { usbPort } from "./links/usb_adapter.ts";
import { checkBus } from "./links/i2c_device.ts";
import {
  ANOTHER_PROGRAM,
  BACKLIGHT_ADDRESSES,
  DISPLAY_ADDRESSES,
  type I2cFinding,
  probeAddresses,
} from "./links/i2c_scan.ts";

export type { BackendName, I2cBackend, I2cPort } from "./backends/types.ts";

export type { I2cFinding } from "./links/i2c_scan.ts";

/** Which bus to scan. */
export interface ScanOptions {
  /** The N of `/dev/i2c-N`. */
  readonly bus: number;
  /** Default: `"auto"`. */
  readonly backend?: BackendName | I2cBackend;
}

/** Which bus to survey. */
export interface SurveyOptions extends ScanOptions {
  /** More addresses to look at, such as a plug-in's. */
  readonly also?: readonly number[];
}

/** A back end or a device file. */
export interface Finding {
  /** The back end's name, or the device's path. */
  readonly name: string;
  /** What else is known of it. */
  readonly detail?: string;
  /** For a USB serial port: the vendor and the product, such as `"0403:6001"`. */
  readonly usbId?: string;
  /** Why it cannot be used, and the remedy. */
  readonly problem?: string;
}

/** What there is for one kind of wire. */
export interface WireReport {
  /** The built-in back ends, `"package"` and then `"linux"`. `"auto"` prefers the second. */
  readonly backends: readonly Finding[];
  /** The buses, ports or chips. */
  readonly devices: readonly Finding[];
  /** What to try, if there are none. */
  readonly remedy?: string;
}

/** The runtime, and what there is for each wire. */
export interface SystemReport {
  /** The runtime, its version and the platform. */
  readonly runtime: string;
  /** For `i2c` and `backpack`. */
  readonly i2c: WireReport;
  /** For `serial`. */
  readonly serial: WireReport;
  /** For `gpio`. */
  readonly gpio: WireReport;
}

/** Looks at back ends, device files and permissions. It sends nothing and takes no pin. */
export async function inspectSystem(): Promise<SystemReport> {
  const chips = await loadLibc().then((libc) => deviceChips(libc).chips, () => []);
  const chipDetail = (name: string): string | undefined => {
    const chip = chips.find(({ path }) => path === `/dev/${name}`);
    const header = chip && HEADER_LABELS.includes(chip.label) ? ", the header" : "";
    return chip && `${chip.label}, ${chip.lines} lines${header}`;
  };
  const busDetail = (name: string): string | undefined =>
    readLine(`/sys/class/i2c-dev/${name}/name`);
  // Linux makes ttyS files whether or not there is a UART behind them.
  const isPort = (name: string): boolean =>
    /^(tty(S|USB|ACM|AMA)\d+|serial\d|cu\..+)$/.test(name) &&
    readLine(`/sys/class/tty/${name}/type`) !== "0";
  return {
    runtime: `${RUNTIME} ${process.versions[RUNTIME]} on ${process.platform} ${process.arch}`,
    i2c: await report(I2C_BACKENDS, I2C, (name) => /^i2c-\d+$/.test(name), busDetail),
    serial: await report(SERIAL_BACKENDS, SERIAL, isPort, () => undefined),
    gpio: await report(GPIO_BACKENDS, GPIO, (name) => /^gpiochip\d+$/.test(name), chipDetail),
  };
}

/**
 * What is at the addresses where displays and their backlights usually are: 0x20 to 0x3F, 0x60,
 * 0x62 and 0x6B. It writes no data, and sends nothing to an address that is held.
 */
export async function surveyI2c(options: SurveyOptions): Promise<I2cFinding[]> {
  const { also = [], ...rest } = checkOptions("surveyI2c", options, ["bus", "backend", "also"]);
  const more = checkBytes("surveyI2c: also", also, 0, 128)
    .map((address) => checkInteger("surveyI2c: also", address, 0x03, 0x77));
  const addresses = new Set([...DISPLAY_ADDRESSES, ...BACKLIGHT_ADDRESSES, ...more]);
  return await probe("surveyI2c", rest as ScanOptions, [...addresses]);
}

/**
 * The 7-bit addresses from 0x20 to 0x3F, where displays and backpacks usually are, at which
 * something acknowledges or which another program has open. It writes no data. `surveyI2c` also
 * lists those that a kernel driver holds.
 */
export async function scanI2c(options: ScanOptions): Promise<number[]> {
  const findings = await probe("scanI2c", options, DISPLAY_ADDRESSES);
  return findings.filter(({ heldBy }) => !heldBy || heldBy === ANOTHER_PROGRAM)
    .map(({ address }) => address);
}

async function probe(
  call: string,
  options: ScanOptions,
  addresses: readonly number[],
): Promise<I2cFinding[]> {
  const given = checkOptions(call, options, ["bus", "backend"]);
  const bus = checkBus(call, given.bus);
  const backend = await loadBackend(checkBackend(call, given.backend), I2C_BACKENDS);
  return await probeAddresses(backend, bus, addresses);
}

function readLine(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8").trim();
  } catch {
    return undefined;
  }
}

async function report(
  loaders: Backends<unknown>,
  diagnosis: Diagnosis,
  matches: (name: string) => boolean,
  detailOf: (name: string) => string | undefined,
): Promise<WireReport> {
  const backends: Finding[] = [];
  for (const name of ["package", "linux"] as const) {
    backends.push({ name, problem: await loaders[name]().then(() => undefined, messageOf) });
  }
  let names: string[];
  try {
    names = readdirSync("/dev").filter(matches);
  } catch (error) {
    return { backends, devices: [], remedy: `/dev cannot be listed: ${messageOf(error)}` };
  }
  const devices = names.sort((a, b) => a.length - b.length || a.localeCompare(b)).map((name) => {
    const usbId = usbPort(`/dev/${name}`)?.usbId;
    const finding = { name: `/dev/${name}`, detail: detailOf(name), ...usbId && { usbId } };
    try {
      accessSync(finding.name, constants.R_OK | constants.W_OK);
      return finding;
    } catch (error) {
      return { ...finding, problem: diagnose(error, finding.name, diagnosis).message };
    }
  });
  return {
    backends,
    devices,
    remedy: devices.length ? undefined : remedyFor("NOT_FOUND", diagnosis),
  };
}
