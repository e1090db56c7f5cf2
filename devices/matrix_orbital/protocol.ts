import { RELEASED_NATIVE_NAMES } from "../../core/screen/native_names.ts";
import type { CommandSet, DriverContext } from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { MatrixOrbitalDriver } from "./driver.ts";
import { isText } from "./encoder.ts";
import { EXTRA_COMMANDS } from "./native_extras.ts";
import { SCREEN_COMMANDS } from "./native_screen.ts";
import { SETTING_COMMANDS } from "./native_settings.ts";

/** The Matrix Orbital protocol. */
export const COMMAND_SET: CommandSet<MatrixOrbitalDriver> = {
  linkKind: "bytes",
  isText,
  createDriver: (context) => new MatrixOrbitalDriver(context as DriverContext<ByteStream>),
  native: { ...SCREEN_COMMANDS, ...SETTING_COMMANDS, ...EXTRA_COMMANDS },
  listedNative: RELEASED_NATIVE_NAMES,
};
