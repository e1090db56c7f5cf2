import { RELEASED_NATIVE_NAMES } from "../../core/screen/native_names.ts";
import type { CommandSet, DriverContext } from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { AdafruitDriver } from "./driver.ts";
import { isText } from "./encoder.ts";
import { ADAFRUIT_COMMANDS } from "./native.ts";

/** The protocol of Adafruit's USB + serial backpack: Matrix Orbital's bytes, with other rules. */
export const COMMAND_SET: CommandSet<AdafruitDriver> = {
  linkKind: "bytes",
  isText,
  createDriver: (context) => new AdafruitDriver(context as DriverContext<ByteStream>),
  native: ADAFRUIT_COMMANDS,
  listedNative: RELEASED_NATIVE_NAMES,
};
