/**
 * Adds a display that the SDK does not know. The result is a profile like any other, and gets
 * Unicode, layers, menus, recovery and the server with no further code.
 *
 * ```ts
 * import { defineDevice } from "orbital-lcd/driver";
 *
 * export default defineDevice(
 *   { name: "Pole display", cols: 20, rows: 2, interfaces: ["serial"], baudRate: 9600 },
 *   {
 *     driver: ({ send }) => ({
 *       setUp: () => send([0x1b, 0x40]),
 *       write: (row, col, codes) => send([0x1b, 0x6c, col + 1, row + 1, ...codes]),
 *     }),
 *   },
 * );
 * ```
 *
 * @module
 */
import type { Profile } from "./core/profile/profile.ts";

export { defineDevice } from "./core/plug_in/define_device.ts";
export type {
  DeviceCapability,
  DeviceCode,
  DeviceDriver,
  DeviceEmulator,
  DeviceProfile,
  DeviceSpec,
  DeviceWire,
  DotCell,
  DriverContext,
  EmulatorContext,
  KeyChange,
  NativeCommands,
} from "./core/plug_in/types.ts";

/**
 * Runs the conformance suite on a profile's emulator, and resolves to one sentence for each
 * failure. The list is empty if the driver passes. It works under any test runner, or none.
 */
export async function checkDevice(profile: Profile): Promise<string[]> {
  return await (await import("./sdk/conformance/run.ts")).runConformance(profile);
}
