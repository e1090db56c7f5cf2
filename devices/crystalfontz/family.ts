import type { Family } from "../../core/family/family.ts";
import { PLUG_IN_DEFAULTS } from "../../core/plug_in/defaults.ts";

/** Crystalfontz's packet modules. Their driver and their emulator are written as a plug-in's are. */
export const CRYSTALFONTZ: Family<"crystalfontz"> = {
  defaults: PLUG_IN_DEFAULTS,
  protocol: "crystalfontz",
  async loadCommandSet(profile) {
    const [{ commandSetOf }, code] = await Promise.all([
      import("../../core/plug_in/command_set.ts"),
      import("./driver.ts"),
    ]);
    return await commandSetOf(profile, code);
  },
  loadEmulator: async (profile) => (await import("./emulator.ts")).crystalfontzEmulator(profile),
};
