/**
 * Displays without hardware: a transport with an emulated device on it, the emulators alone, and
 * pictures of their screens.
 *
 * @module
 */
import { SimulatedTransport } from "./simulation/transport.ts";
import type { MemoryOptions, MemoryTransport } from "./simulation/types.ts";

export { emulator } from "./simulation/emulator.ts";
export {
  type Drawable,
  type Picturable,
  type SvgOptions,
  toSvg,
  toTerminal,
} from "../devices/glass/pictures.ts";
export type {
  CursorState,
  Emulator,
  EmulatorBase,
  EmulatorFor,
  EmulatorOptions,
  Hd44780Emulator,
  MatrixOrbitalEmulator,
  Pins,
} from "../core/contracts/emulator.ts";
export type { MemoryOptions, MemoryTransport } from "./simulation/types.ts";

/** A transport for any profile, on virtual time so that tests never wait. */
export function memory(options?: MemoryOptions): MemoryTransport {
  return new SimulatedTransport(options);
}
