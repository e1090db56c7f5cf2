/**
 * What this machine offers a display, as `orbital-lcd doctor` reports it.
 *
 * @module
 */
import { accessSync, constants, readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { type LcdError, messageOf } from "../core/errors.ts";
import { checkOptions } from "../core/validate.ts";
import { GPIO_BACKENDS } from "./backends/builtin/gpio.ts";
import { I2C_BACKENDS } from "./backends/builtin/i2c.ts";
import { SERIAL_BACKENDS } from "./backends/builtin/serial.ts";
import { HEADER_LABELS } from "./backends/gpio_chips.ts";
import { deviceChips } from "./backends/linux/gpio.ts";
import { loadLibc } from "./backends/libc/load.ts";
import { GPIO, I2C, SERIAL } from "./backends/remedies.ts";
import { type Backends, checkBackend, loadBackend, RUNTIME } from "./backends/select.ts";
import { diagnose, type Diagnosis } from "./backends/system_error.ts";
import type { BackendName, I2cBackend } from "./backends/types.ts";
import { checkBus, I2cDevice } from "./links/i2c_device.ts";

export type { BackendName, I2cBackend, I2cPort } from "./backends/types.ts";

/** A back end or a device file. */
export interface Finding {
  /** The back end's name, or the device's path. */
  readonly name: string;
  /** What else is known of it. */
  readonly detail?: string;
  /** Why it cannot be used, and the remedy. */
  readonly problem?: string;
}

/** What there is for one kind of wire. */
export interface WireReport {
  /** The built-in back ends, in the order that `"auto"` tries them. */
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
 * The 7-bit addresses from 0x20 to 0x3F, where displays and backpacks usually are, at which
 * something acknowledges. It writes no data.
 */
export async function scanI2c(
  options: { bus: number; backend?: BackendName | I2cBackend },
): Promise<number[]> {
  const given = checkOptions("scanI2c", options, ["bus", "backend"]);
  const bus = checkBus("scanI2c", given.bus);
  const backend = await loadBackend(checkBackend("scanI2c", given.backend), I2C_BACKENDS);
  const device = await I2cDevice.open(backend, bus, 0);
  const answers = (transfer: Promise<unknown>): Promise<boolean> =>
    transfer.then(() => true, (error: LcdError) => {
      if (!["NO_ACK", "BUSY", "UNSUPPORTED"].includes(error.code)) throw error;
      return false;
    });
  const found: number[] = [];
  try {
    for (device.address = 0x20; device.address <= 0x3f; device.address++) {
      // Memory modules take even an empty write to 0x30..0x37 for a command.
      const mayWrite = device.address < 0x30 || device.address > 0x37;
      const isThere = device.canRead && await answers(device.read(1)) ||
        mayWrite && await answers(device.write(new Uint8Array()));
      if (isThere) found.push(device.address);
    }
  } finally {
    await device.close();
  }
  return found;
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
  for (const name of loaders.order) {
    backends.push({ name, problem: await loaders[name]().then(() => undefined, messageOf) });
  }
  let names: string[];
  try {
    names = readdirSync("/dev").filter(matches);
  } catch (error) {
    return { backends, devices: [], remedy: `/dev cannot be listed: ${messageOf(error)}` };
  }
  const devices = names.sort((a, b) => a.length - b.length || a.localeCompare(b)).map((name) => {
    const finding = { name: `/dev/${name}`, detail: detailOf(name) };
    try {
      accessSync(finding.name, constants.R_OK | constants.W_OK);
      return finding;
    } catch (error) {
      return { ...finding, problem: diagnose(error, finding.name, diagnosis).message };
    }
  });
  return { backends, devices, remedy: devices.length ? undefined : diagnosis.remedies.NOT_FOUND };
}
