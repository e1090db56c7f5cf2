/**
 * Matrix Orbital modules on RS-232.
 *
 * @module
 */
import type { Transport } from "../core/contracts/transport.ts";
import { checkOneOf, checkOptions, invalid } from "../core/validate.ts";
import { SERIAL_BACKENDS } from "./backends/builtin/serial.ts";
import { realTime } from "./links/real_time.ts";
import { checkBackend, loadBackend } from "./backends/select.ts";
import type { BackendName, SerialBackend } from "./backends/types.ts";
import { AdapterFollower } from "./links/usb_adapter.ts";
import { serialStream } from "./links/serial_stream.ts";

export type { BackendName, SerialBackend, SerialPort } from "./backends/types.ts";

/** Which port a module is on. */
export interface SerialOptions {
  /** Such as `/dev/ttyUSB0`. A USB adapter that comes back under another name is followed. */
  readonly path: string;
  /** What the module's jumpers are set to. Default: the profile's. */
  readonly baudRate?: number;
  /** Default: `"auto"`. */
  readonly backend?: BackendName | SerialBackend;
}

/** Describes a module's serial wiring. `openDisplay` opens the port and sets it to raw 8N1. */
export function serial(options: SerialOptions): Transport<"serial"> {
  const { path, baudRate, ...given } = checkOptions("serial", options, [
    "path",
    "baudRate",
    "backend",
  ]);
  if (typeof path !== "string" || path === "" || path.includes("\0")) {
    throw invalid("serial: path", `a port's path such as "/dev/ttyUSB0"`, path);
  }
  const backend = checkBackend("serial", given.backend);
  // To a back end of the user's own, the path need not be a file of this machine.
  const follower = typeof backend === "string" ? new AdapterFollower(path) : undefined;
  return {
    wire: "serial",
    async open(profile) {
      const name = `serial: baudRate for ${profile.name}`;
      const rate = checkOneOf(name, baudRate ?? profile.baudRate, profile.baudRates);
      const loaded = await loadBackend(backend, SERIAL_BACKENDS);
      const current = follower?.currentPath() ?? path;
      const link = await serialStream(loaded, current, rate, realTime());
      follower?.opened(current);
      return link;
    },
  };
}
