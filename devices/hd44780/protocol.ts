import type { DriverContext, ProtocolFamily } from "../../core/screen/protocol.ts";
import type { ParallelBus } from "../../core/contracts/transport.ts";
import { Hd44780Driver } from "./driver.ts";
import { HD44780_COMMANDS } from "./native.ts";

/** The HD44780 protocol. RS tells data from instructions, so every byte can be text. */
export const HD44780: ProtocolFamily<Hd44780Driver> = {
  linkKind: "parallel",
  isText: () => true,
  createDriver: (context) => new Hd44780Driver(context as DriverContext<ParallelBus>),
  native: HD44780_COMMANDS,
};
