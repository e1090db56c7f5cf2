/**
 * HD44780 panels behind a PCF8574 or MCP23008 I²C expander.
 *
 * @module
 */
import { LcdError } from "../core/errors.ts";
import type { Transport } from "../core/transport.ts";
import { checkBoolean, checkInteger, checkOptions } from "../core/validate.ts";
import { I2C_BACKENDS } from "./backends/builtin/i2c.ts";
import { realTime } from "./links/real_time.ts";
import { checkBackend, loadBackend } from "./backends/select.ts";
import type { BackendName, I2cBackend } from "./backends/types.ts";
import { type Board, type BoardName, checkBoard } from "./links/boards.ts";
import { expanderBus } from "./links/expander_bus.ts";
import { checkBus, I2cDevice, wrongAddress } from "./links/i2c_device.ts";

export type { BackendName, I2cBackend, I2cPort } from "./backends/types.ts";
export type { Board, BoardName } from "./links/boards.ts";

/** Where a backpack is, and how it is wired. */
export interface BackpackOptions {
  /** The N of `/dev/i2c-N`; 1 on a Raspberry Pi's header. */
  readonly bus: number;
  /** The expander's 7-bit address. Default: 0x27. */
  readonly address?: number;
  /** A known board, or the pin map of another. Default: `"pcf8574"`, the common one. */
  readonly board?: BoardName | Board;
  /** The bus's clock, which times the pulses. Set it if that is faster than the default, 100000. */
  readonly busHz?: number;
  /** Allows reads, on a PCF8574 board whose R/W really reaches the display. Default: false. */
  readonly rw?: boolean;
  /** Default: `"auto"`. */
  readonly backend?: BackendName | I2cBackend;
}

/** Describes a panel's backpack. `openDisplay` opens it. */
export function backpack(options: BackpackOptions): Transport<"parallel"> {
  const given = checkOptions("backpack", options, [
    "bus",
    "address",
    "board",
    "busHz",
    "rw",
    "backend",
  ]);
  const bus = checkBus("backpack", given.bus);
  const board = checkBoard(given.board ?? "pcf8574");
  const address = checkAddress(given.address ?? 0x27, board);
  const busHz = checkInteger("backpack: busHz", given.busHz ?? 100_000, 10_000, 1_700_000);
  const rw = checkBoolean("backpack: rw", given.rw ?? false);
  if (rw && (board.chip !== "pcf8574" || board.rw === undefined)) {
    throw new LcdError("UNSUPPORTED", "backpack: rw needs a PCF8574 board that has an R/W bit");
  }
  const backend = checkBackend("backpack", given.backend);
  const hint = "Backpacks usually come at 0x27, 0x3F or 0x20. ";
  return {
    wire: "parallel",
    async open({ name, controllers }) {
      if (controllers > 1) {
        const message = `${name} needs two enable lines and a backpack has one; use gpio()`;
        throw new LcdError("UNSUPPORTED", message);
      }
      const [time, loaded] = [await realTime(), await loadBackend(backend, I2C_BACKENDS)];
      return expanderBus(
        await I2cDevice.open(loaded, bus, address, hint),
        board,
        { busHz, rw },
        time,
      );
    },
  };
}

function checkAddress(address: number, { chip }: Board): number {
  const firsts = chip === "pcf8574" ? [0x20, 0x38] : [0x20];
  if (
    Number.isInteger(address) && firsts.some((first) => address >= first && address < first + 8)
  ) {
    return address;
  }
  const allowed = `0x20 to 0x27${chip === "pcf8574" ? " or 0x38 to 0x3F" : ""} on a ${chip}`;
  throw wrongAddress("backpack: address", allowed, address);
}
