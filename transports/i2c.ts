/**
 * Displays that are on I²C themselves: Matrix Orbital modules, panels such as Grove's, plug-ins.
 * For an HD44780 behind an expander, see `/backpack`.
 *
 * @module
 */
import { hex, LcdError } from "../core/errors.ts";
import type { Transport } from "../core/contracts/transport.ts";
import { checkInteger, checkNumber, checkOptions } from "../core/validate.ts";
import { I2C_BACKENDS } from "./backends/builtin/i2c.ts";
import { realTime } from "./links/real_time.ts";
import { checkBackend, loadBackend } from "./backends/select.ts";
import type { BackendName, I2cBackend } from "./backends/types.ts";
import {
  checkBus,
  checkBusHz,
  checkMessageLimit,
  I2cDevice,
  wrongAddress,
} from "./links/i2c_device.ts";
import { type I2cPacing, i2cStream } from "./links/i2c_stream.ts";

export type { BackendName, I2cBackend, I2cPort } from "./backends/types.ts";
export type { I2cPacing } from "./links/i2c_stream.ts";

/** Where a display is on I²C. */
export interface I2cOptions {
  /** The N of `/dev/i2c-N`; 1 on a Raspberry Pi's header. */
  readonly bus: number;
  /** The 7-bit address, as `i2cdetect` shows it. Default: the profile's. */
  readonly address?: number;
  /** In place of `address`: the manuals' 8-bit form, which is twice that. */
  readonly writeAddress?: number;
  /** For a Matrix Orbital module: goes faster than the manual asks. */
  readonly pacing?: I2cPacing;
  /** For a panel: the bus's clock. Set it if that is faster than the default, 100000. */
  readonly busHz?: number;
  /** The longest message that the adapter takes. Default: 60, and fewer if it refuses those. */
  readonly maxMessageBytes?: number;
  /** Default: `"auto"`. */
  readonly backend?: BackendName | I2cBackend;
}

/** Describes a display's I²C wiring. `openDisplay` opens it. */
export function i2c(options: I2cOptions): Transport<"i2c"> {
  const given = checkOptions("i2c", options, [
    "bus",
    "address",
    "writeAddress",
    "pacing",
    "busHz",
    "maxMessageBytes",
    "backend",
  ]);
  const bus = checkBus("i2c", given.bus);
  const address = checkAddress(given);
  const backend = checkBackend("i2c", given.backend);
  const busHz = checkBusHz("i2c", given.busHz);
  const maxMessageBytes = checkMessageLimit("i2c", given.maxMessageBytes);
  const pacing = { ...checkOptions("i2c: pacing", given.pacing, ["burst", "gapUs"]) };
  checkInteger("i2c: pacing.burst", pacing.burst ?? 1, 1, 256);
  checkNumber("i2c: pacing.gapUs", pacing.gapUs ?? 0, 0, 20_000);
  // The manuals' addresses are 0x50 to 0x6E, which are valid 7-bit addresses too.
  const hint = given.address && given.address >= 0x50 && given.address % 2 === 0
    ? `If ${hex(given.address)} is from the manual, it is the 8-bit form: use address ` +
      `${hex(given.address / 2)}. `
    : "";
  return {
    wire: "i2c",
    async open(profile) {
      // A controller that is on I²C itself takes instructions, where a module takes bytes.
      const isPanel = profile.chip !== undefined;
      if (isPanel && Object.values(pacing).some((value) => value !== undefined)) {
        const message = `i2c: pacing is for Matrix Orbital modules; ${profile.name} takes busHz`;
        throw new LcdError("UNSUPPORTED", message);
      }
      const panelLink = isPanel && await import("./links/i2c_panel_bus.ts");
      const [time, loaded] = [await realTime(), await loadBackend(backend, I2C_BACKENDS)];
      const device = await I2cDevice.open(loaded, bus, address ?? profile.i2cAddress, hint);
      if (maxMessageBytes) device.maxMessageBytes = maxMessageBytes;
      return panelLink
        ? panelLink.i2cPanelBus(device, profile, busHz, time)
        : i2cStream(device, profile, pacing, time);
    },
  };
}

function checkAddress({ address, writeAddress }: Partial<I2cOptions>): number | undefined {
  if (writeAddress === undefined) {
    if (address === undefined || isAddress(address)) return address;
    const allowed =
      "a 7-bit address from 0x03 to 0x77 (the manuals' 8-bit form goes in writeAddress)";
    throw wrongAddress("i2c: address", allowed, address);
  }
  if (address !== undefined) {
    throw new LcdError("INVALID_ARGUMENT", "i2c: give address or writeAddress, not both");
  }
  if (typeof writeAddress === "number" && isAddress(writeAddress / 2)) return writeAddress / 2;
  throw wrongAddress("i2c: writeAddress", "an even number from 0x06 to 0xEE", writeAddress);
}

function isAddress(address: number): boolean {
  return Number.isInteger(address) && address >= 0x03 && address <= 0x77;
}
