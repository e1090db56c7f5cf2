import type { Family } from "../../core/family/family.ts";

/** Adafruit's USB + serial backpack. */
export const ADAFRUIT: Family<"adafruit"> = {
  protocol: "adafruit",
  defaults: {
    usualQuirks: { savesLight: true },
  },
  loadCommandSet: async () => (await import("./protocol.ts")).COMMAND_SET,
  loadEmulator: async () => (await import("./emulator/backpack.ts")).EmulatedBackpack,
};
