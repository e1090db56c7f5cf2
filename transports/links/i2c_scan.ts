import { type LcdError, printable } from "../../core/errors.ts";
import { readSystemFile } from "../backends/libc/system_file.ts";
import { errnoName } from "../backends/system_error.ts";
import type { I2cBackend } from "../backends/types.ts";
import { I2cDevice, openI2cPort } from "./i2c_device.ts";

/** An address at which something acknowledges, or which is held. */
export interface I2cFinding {
  /** The 7-bit address. */
  readonly address: number;
  /** Who keeps others off it: `another program`, or such as `the kernel driver "pcf857x"`. */
  readonly heldBy?: string;
}

/** The holder of an address that a display is open at. */
export const ANOTHER_PROGRAM = "another program";

/** Where displays and backpacks usually are. */
export const DISPLAY_ADDRESSES: readonly number[] = /* @__PURE__ */ Array.from(
  { length: 32 },
  (_, index) => 0x20 + index,
);
/** Where the backlight chips of RGB boards are, beyond those. */
export const BACKLIGHT_ADDRESSES: readonly number[] = [0x60, 0x62, 0x6b];

/** A read can make the native I²C controllers at this address hang the bus. */
const NEVER_READ = 0x3e;

/** Finds what is at some addresses of a bus, with one-byte reads and empty writes. */
export async function probeAddresses(
  backend: I2cBackend,
  bus: number,
  addresses: readonly number[],
): Promise<I2cFinding[]> {
  const device = new I2cDevice(await openI2cPort(backend, bus), bus, addresses[0], "");
  const findings: I2cFinding[] = [];
  try {
    for (const address of addresses) {
      device.address = address;
      try {
        if (await acknowledges(device)) findings.push({ address });
      } catch (error) {
        const { code, cause } = error as LcdError;
        if (code !== "BUSY") throw error;
        const isOurs = errnoName(cause) === "EADDRINUSE";
        findings.push({ address, heldBy: isOurs ? ANOTHER_PROGRAM : kernelHolder(bus, address) });
      }
    }
  } finally {
    await device.close();
  }
  return findings;
}

async function acknowledges(device: I2cDevice): Promise<boolean> {
  const succeeds = (transfer: Promise<unknown>): Promise<boolean> =>
    transfer.then(() => true, (error: LcdError) => {
      if (error.code !== "NO_ACK" && error.code !== "UNSUPPORTED") throw error;
      return false;
    });
  const mayRead = device.canRead && device.address !== NEVER_READ;
  // Memory modules take even an empty write to 0x30..0x37 for a command.
  const mayWrite = device.address < 0x30 || device.address > 0x37;
  return mayRead && await succeeds(device.read(1)) ||
    mayWrite && await succeeds(device.write(new Uint8Array()));
}

function kernelHolder(bus: number, address: number): string {
  const folder = `/sys/bus/i2c/devices/${bus}-${address.toString(16).padStart(4, "0")}`;
  const driver = /^DRIVER=(.+)/m.exec(readSystemFile(`${folder}/uevent`) ?? "")?.[1];
  return driver ? `the kernel driver "${printable(driver)}"` : "a kernel driver";
}
