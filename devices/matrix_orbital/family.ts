import type { Family } from "../../core/family/family.ts";

/** Matrix Orbital's modules. */
export const MATRIX_ORBITAL: Family<"matrix-orbital"> = {
  protocol: "matrix-orbital",
  loadCommandSet: async (profile) => (await import("./protocol.ts")).commandSetOf(profile),
  loadEmulator: async () => (await import("./emulator/module.ts")).EmulatedModule,
};
