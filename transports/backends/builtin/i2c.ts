import { loadLibc } from "../libc/load.ts";
import type { Backends } from "../select.ts";
import type { I2cBackend } from "../types.ts";

/** The built-in I²C back ends. Each is loaded only when it is called. */
export const I2C_BACKENDS: Backends<I2cBackend> = {
  order: ["package", "linux"],
  package: async () => (await import("../package/i2c.ts")).packageI2c(),
  linux: async () => (await import("../linux/i2c.ts")).linuxI2c(await loadLibc()),
};
