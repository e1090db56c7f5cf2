import { RELEASED_NATIVE_NAMES } from "../../core/screen/native_names.ts";
import type { CommandSet, DriverContext } from "../../core/screen/protocol.ts";
import type { ParallelBus } from "../../core/contracts/transport.ts";
import { Hd44780Driver } from "./driver.ts";
import { HD44780_COMMANDS } from "./native.ts";

/** The HD44780 protocol. RS tells data from instructions, so every byte can be text. */
export const COMMAND_SET: CommandSet<Hd44780Driver> = {
  linkKind: "parallel",
  isText: () => true,
  createDriver: (context) => new Hd44780Driver(context as DriverContext<ParallelBus>),
  native: HD44780_COMMANDS,
  listedNative: RELEASED_NATIVE_NAMES,
};
