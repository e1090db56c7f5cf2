import type { InputBackend } from "../gpio_types.ts";
import { loadLibc } from "../libc/load.ts";
import { loadBackend } from "../select.ts";
import type { BackendName } from "../types.ts";

/** Loads a built-in back end for input lines. */
export function loadInputBackend(choice: BackendName): Promise<InputBackend> {
  return loadBackend(choice, {
    order: ["linux", "package"],
    package: async () => (await import("../package/gpio_inputs.ts")).packageInputs(),
    linux: async () => (await import("../linux/gpio_inputs.ts")).linuxInputs(await loadLibc()),
  });
}
