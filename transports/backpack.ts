/**
 * HD44780 panels behind a PCF8574 or MCP23008 I²C expander, and Adafruit's RGB plate.
 *
 * @module
 */
import { LcdError } from "../core/errors.ts";
import { isOnPlate, type Profile } from "../core/profile/profile.ts";
import type { Transport } from "../core/contracts/transport.ts";
import { checkBoolean, checkOptions, invalid } from "../core/validate.ts";
import { I2C_BACKENDS } from "./backends/builtin/i2c.ts";
import { realTime } from "./links/real_time.ts";
import { checkBackend, loadBackend } from "./backends/select.ts";
import type { BackendName, I2cBackend } from "./backends/types.ts";
import { type Board, type BoardName, checkBoard } from "./links/boards.ts";
import { expanderBus, mcp23008Port, pcf8574Port } from "./links/expander_bus.ts";
import {
  checkBus,
  checkBusHz,
  checkMessageLimit,
  I2cDevice,
  wrongAddress,
} from "./links/i2c_device.ts";

export type { BackendName, I2cBackend, I2cPort } from "./backends/types.ts";
export type { Board, BoardName } from "./links/boards.ts";

/** Where a backpack is, and how it is wired. */
export interface BackpackOptions {
  /** The N of `/dev/i2c-N`; 1 on a Raspberry Pi's header. */
  readonly bus: number;
  /** The expander's 7-bit address. Default: 0x27, and 0x20 on the plate. */
  readonly address?: number;
  /**
   * A known board, or the pin map of another. Default: `"pcf8574"`, the common one, and
   * `"adafruit-plate"` for the plate's profile.
   */
  readonly board?: BoardName | Board;
  /** Whether the light is on while its bit is low. Default: as the board says. */
  readonly backlightActiveLow?: boolean;
  /** The bus's clock, which times the pulses. Set it if that is faster than the default, 100000. */
  readonly busHz?: number;
  /** The longest message that the adapter takes. Default: 60, and fewer if it refuses those. */
  readonly maxMessageBytes?: number;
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
    "backlightActiveLow",
    "busHz",
    "maxMessageBytes",
    "rw",
    "backend",
  ]);
  const bus = checkBus("backpack", given.bus);
  const namedBoard = checkWiring(given, given.board ?? "pcf8574");
  const busHz = checkBusHz("backpack", given.busHz);
  const maxMessageBytes = checkMessageLimit("backpack", given.maxMessageBytes);
  const backend = checkBackend("backpack", given.backend);
  const { address, rw = false } = given;
  const wiring = { ...given };
  const hint = "Backpacks usually come at 0x27, 0x3F or 0x20. ";
  return {
    wire: "parallel",
    async open(profile) {
      const isPlateImplied = wiring.board === undefined && isOnPlate(profile);
      const board = isPlateImplied ? checkWiring(wiring, "adafruit-plate") : namedBoard;
      checkFit(profile, board);
      const [time, loaded] = [await realTime(), await loadBackend(backend, I2C_BACKENDS)];
      const openDevice = async (usualAddress: number): Promise<I2cDevice> => {
        const device = await I2cDevice.open(loaded, bus, address ?? usualAddress, hint);
        if (maxMessageBytes) device.maxMessageBytes = maxMessageBytes;
        return device;
      };
      if (board === "adafruit-plate") {
        const { plateBus } = await import("./links/plate_bus.ts");
        const usualAddress = isOnPlate(profile) ? profile.i2cAddress : 0x20;
        return plateBus(await openDevice(usualAddress), profile, busHz, time);
      }
      const device = await openDevice(0x27);
      const port = board.chip === "pcf8574" ? pcf8574Port(device) : mcp23008Port(device);
      return expanderBus(device, port, board, { busHz, rw }, time);
    },
  };
}

/** The board, once the options that depend on it have been checked against it. */
function checkWiring(
  { address, rw = false, backlightActiveLow }: Partial<BackpackOptions>,
  given: BoardName | Board,
): Board | "adafruit-plate" {
  const board = checkBoard(given);
  const isPlate = board === "adafruit-plate";
  const chip = isPlate ? "mcp23017" : board.chip;
  if (address !== undefined) checkAddress(address, chip);
  if (
    checkBoolean("backpack: rw", rw) && (isPlate || chip !== "pcf8574" || board.rw === undefined)
  ) {
    throw new LcdError("UNSUPPORTED", "backpack: rw needs a PCF8574 board that has an R/W bit");
  }
  if (backlightActiveLow === undefined) return board;
  checkBoolean("backpack: backlightActiveLow", backlightActiveLow);
  if (!isPlate) return { ...board, backlightActiveLow };
  if (backlightActiveLow) return board;
  throw invalid("backpack: backlightActiveLow", "true on the plate, which is built so", false);
}

function checkFit(profile: Profile, board: Board | "adafruit-plate"): void {
  if (profile.controllers > 1) {
    const message = `${profile.name} needs two enable lines and a backpack has one; use gpio()`;
    throw new LcdError("UNSUPPORTED", message);
  }
  if (isOnPlate(profile) && board !== "adafruit-plate") {
    throw new LcdError("UNSUPPORTED", `${profile.name} needs the board "adafruit-plate"`);
  }
}

function checkAddress(address: number, chip: string): void {
  const firsts = chip === "pcf8574" ? [0x20, 0x38] : [0x20];
  const isInBlock = (first: number): boolean => address >= first && address < first + 8;
  if (Number.isInteger(address) && firsts.some(isInBlock)) return;
  const allowed = `0x20 to 0x27${chip === "pcf8574" ? " or 0x38 to 0x3F" : ""} on a ${chip}`;
  throw wrongAddress("backpack: address", allowed, address);
}
