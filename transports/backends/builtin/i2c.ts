import { loadLibc } from "../libc/load.ts";
import { linuxI2c } from "../linux/i2c.ts";
import type { Backends } from "../select.ts";
import type { I2cBackend } from "../types.ts";

/**
 * The built-in I²C back ends. Native code is loaded only when one is called. The Linux one is
 * imported at once, because reading one more file would take longer than parsing it does.
 */
export const I2C_BACKENDS: Backends<I2cBackend> = {
  order: ["linux", "package"],
  package: async () => (await import("../package/i2c.ts")).packageI2c(),
  linux: () => loadLibc().then(linuxI2c),
};
