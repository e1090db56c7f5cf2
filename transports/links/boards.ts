import { checkBoolean, checkOneOf, checkOptions, invalid } from "../../core/validate.ts";
import { checkPins } from "./pins.ts";

/** Which of an expander's eight bits goes to which pin of the display. */
export interface Board {
  /** The expander. */
  readonly chip: "pcf8574" | "mcp23008";
  /** RS. */
  readonly rs: number;
  /** R/W, unless it is tied to ground. */
  readonly rw?: number;
  /** E. */
  readonly enable: number;
  /** D4 to D7. */
  readonly data: readonly number[];
  /** The backlight's switch, if there is one. */
  readonly backlight?: number;
  /** The light is on while its bit is low. */
  readonly backlightActiveLow?: boolean;
}

/** A board's wiring, whatever its expander. */
export type PinMap = Omit<Board, "chip">;

/** The boards that are known by name. `"adafruit"` is the I²C + SPI backpack, not the plate. */
export type BoardName = "pcf8574" | "mjkdz" | "adafruit" | "adafruit-plate";

/** The plate has two ports, and so is more than a pin map. */
const BOARDS: Readonly<Record<Exclude<BoardName, "adafruit-plate">, Board>> = {
  pcf8574: { chip: "pcf8574", rs: 0, rw: 1, enable: 2, data: [4, 5, 6, 7], backlight: 3 },
  mjkdz: {
    chip: "pcf8574",
    rs: 6,
    rw: 5,
    enable: 4,
    data: [0, 1, 2, 3],
    backlight: 7,
    backlightActiveLow: true,
  },
  adafruit: { chip: "mcp23008", rs: 1, enable: 2, data: [3, 4, 5, 6], backlight: 7 },
};

/** The pin map of a named board, or a checked copy of a user's own. */
export function checkBoard(board: BoardName | Board): Board | "adafruit-plate" {
  const call = "backpack: board";
  if (typeof board !== "object") {
    const name = checkOneOf(call, board, ["pcf8574", "mjkdz", "adafruit", "adafruit-plate"]);
    return name === "adafruit-plate" ? name : BOARDS[name];
  }
  checkOptions(call, board, [
    "chip",
    "rs",
    "rw",
    "enable",
    "data",
    "backlight",
    "backlightActiveLow",
  ]);
  checkOneOf(`${call}: chip`, board.chip, ["pcf8574", "mcp23008"]);
  checkBoolean(`${call}: backlightActiveLow`, board.backlightActiveLow ?? false);
  if (!Array.isArray(board.data) || board.data.length !== 4) {
    throw invalid(`${call}: data`, "4 bits, for D4..D7", board.data);
  }
  checkPins(call, { ...board, enable: [board.enable] }, 7);
  return { ...board, data: [...board.data] };
}
