import type { Profile } from "../../core/profile/profile.ts";
import { RELEASED_NATIVE_NAMES } from "../../core/screen/native_names.ts";
import type { CommandSet, DriverContext } from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { MatrixOrbitalDriver } from "./driver.ts";
import { isText } from "./encoder.ts";
import { EXTRA_COMMANDS } from "./native_extras.ts";
import { SCREEN_COMMANDS } from "./native_screen.ts";
import { SETTING_COMMANDS } from "./native_settings.ts";

/** The Matrix Orbital protocol. The code of the keypad is loaded only for a module that has one. */
export async function commandSetOf(profile: Profile): Promise<CommandSet<MatrixOrbitalDriver>> {
  const keypad = profile.capabilities.includes("keypad") ? await import("./keypad.ts") : undefined;
  return {
    linkKind: "bytes",
    isText,
    createDriver: (context) =>
      new MatrixOrbitalDriver(context as DriverContext<ByteStream>, keypad?.ModuleKeypad),
    native: { ...SCREEN_COMMANDS, ...SETTING_COMMANDS, ...EXTRA_COMMANDS },
    listedNative: RELEASED_NATIVE_NAMES,
  };
}
