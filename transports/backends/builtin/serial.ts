import { loadLibc } from "../libc/load.ts";
import type { Backends } from "../select.ts";
import type { SerialBackend } from "../types.ts";

/** The built-in serial back ends. Each is loaded only when it is called. */
export const SERIAL_BACKENDS: Backends<SerialBackend> = {
  order: ["linux", "package"],
  package: async () => (await import("../package/serial.ts")).packageSerial(),
  linux: async () => (await import("../linux/serial.ts")).linuxSerial(await loadLibc()),
};
