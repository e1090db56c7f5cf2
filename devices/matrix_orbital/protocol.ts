import type { DriverContext, ProtocolFamily } from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { MatrixOrbitalDriver } from "./driver.ts";
import { isText } from "./encoder.ts";
import { EXTRA_COMMANDS } from "./native_extras.ts";
import { SCREEN_COMMANDS } from "./native_screen.ts";
import { SETTING_COMMANDS } from "./native_settings.ts";

/** The Matrix Orbital protocol. */
export const MATRIX_ORBITAL: ProtocolFamily<MatrixOrbitalDriver> = {
  linkKind: "bytes",
  isText,
  createDriver: (context) => new MatrixOrbitalDriver(context as DriverContext<ByteStream>),
  native: { ...SCREEN_COMMANDS, ...SETTING_COMMANDS, ...EXTRA_COMMANDS },
};
