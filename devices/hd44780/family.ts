import type { Family } from "../../core/family/family.ts";
import { isOnPlate } from "../../core/profile/profile.ts";

/** Panels with an HD44780 or one of its relatives. */
export const HD44780: Family<"hd44780"> = {
  protocol: "hd44780",
  defaults: {
    // The supply must have been steady for 40 ms before the first instruction.
    usualTiming: { powerUpUs: 40_000 },
    unusedFields: ["baudRates", "baudRate", "quirks", "factory"],
  },
  loadCommandSet: async () => (await import("./protocol.ts")).COMMAND_SET,
  // Most panels are wired to pins, and need no emulator of a board.
  loadEmulator: async (profile) =>
    profile.interfaces.includes("i2c") || isOnPlate(profile)
      ? (await import("./emulator/boards.ts")).emulatorFor(profile)
      : (await import("./emulator/panel.ts")).EmulatedPanel,
};
