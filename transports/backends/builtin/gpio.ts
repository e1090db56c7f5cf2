import { loadLibc } from "../libc/load.ts";
import type { Backends } from "../select.ts";
import type { GpioBackend } from "../gpio_types.ts";

/** The built-in GPIO back ends. Each is loaded only when it is called. */
export const GPIO_BACKENDS: Backends<GpioBackend> = {
  order: ["package", "linux"],
  package: async () => (await import("../package/gpio.ts")).packageGpio(),
  linux: async () => (await import("../linux/gpio.ts")).linuxGpio(await loadLibc()),
};
