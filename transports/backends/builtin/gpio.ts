import type { LcdError } from "../../../core/errors.ts";
import { ExportedLine } from "../gpio_chips.ts";
import type { GpioBackend } from "../gpio_types.ts";
import { loadLibc } from "../libc/load.ts";
import { RUNTIME } from "../runtime.ts";
import { type Backends, loadBackend } from "../select.ts";
import type { BackendName } from "../types.ts";

/** The built-in GPIO back ends. Each is loaded only when it is called. */
export const GPIO_BACKENDS: Backends<GpioBackend> = {
  order: ["linux", "package"],
  package: async () => (await import("../package/gpio.ts")).packageGpio(),
  linux: async () => (await import("../linux/gpio.ts")).linuxGpio(await loadLibc()),
};

/**
 * Loads a back end. With `"auto"`, onoff gets a turn where only sysfs can reach the lines, which
 * does not show before they are opened: on an old kernel, say, or in a container given `/sys` alone.
 */
export async function loadGpioBackend(choice: BackendName | GpioBackend): Promise<GpioBackend> {
  const first = await loadBackend(choice, GPIO_BACKENDS);
  if (choice !== "auto" || RUNTIME !== "node") return first;
  return {
    async open(...request) {
      try {
        return await first.open(...request);
      } catch (error) {
        if (!maySysfsServe(error as LcdError)) throw error;
        const second = GPIO_BACKENDS.package().then((backend) => backend.open(...request));
        return await second.catch(() => Promise.reject(error));
      }
    },
  };
}

function maySysfsServe(error: LcdError): boolean {
  return error instanceof ExportedLine ||
    ["UNSUPPORTED", "NOT_FOUND", "PERMISSION"].includes(error.code);
}
