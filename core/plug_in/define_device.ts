import { checkProfile } from "../family/check.ts";
import { checkFunction, checkOptions, invalid, isObject } from "../validate.ts";
import { PLUG_IN_ENTRY } from "./entry.ts";
import type {
  DeviceCapability,
  DeviceCode,
  DeviceProfile,
  DeviceSpec,
  DeviceWire,
  NativeCommands,
} from "./types.ts";

/**
 * Makes the profile of a display that the SDK does not know, from a description and a driver.
 * Throws `INVALID_ARGUMENT`, naming each wrong field. `openDisplay` checks the driver's methods.
 */
export function defineDevice<
  W extends DeviceWire,
  C extends DeviceCapability = never,
  O extends object = Record<never, never>,
  N extends NativeCommands = Record<never, never>,
>(spec: DeviceSpec<W, C, O>, code: DeviceCode<O, N>): DeviceProfile<W, C, O, N> {
  if (!isObject(spec)) throw invalid("defineDevice: the description", "an object", spec);
  const { protocol = "plug-in", options = {} } = spec as Partial<DeviceProfile>;
  if (protocol !== "plug-in") throw invalid("defineDevice: protocol", "left out", protocol);
  const { driver, emulator } = checkOptions("defineDevice", code, ["driver", "emulator"]);
  checkFunction("defineDevice: driver", driver);
  if (emulator !== undefined) checkFunction("defineDevice: emulator", emulator);
  const whole = { ...spec, protocol, options: isObject(options) ? { ...options } : options };
  const profile = checkProfile({ ...whole, plugIn: { ...code } }, [PLUG_IN_ENTRY]);
  return profile as DeviceProfile<W, C, O, N>;
}
