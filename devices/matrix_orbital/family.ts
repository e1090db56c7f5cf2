import type { Family } from "../../core/family/family.ts";

/** Matrix Orbital's modules. */
export const MATRIX_ORBITAL: Family<"matrix-orbital"> = {
  protocol: "matrix-orbital",
  loadCommandSet: async () => (await import("./protocol.ts")).COMMAND_SET,
  loadEmulator: async () => (await import("./emulator/module.ts")).EmulatedModule,
};
