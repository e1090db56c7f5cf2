import type { Defaults } from "../profile/complete.ts";

/** The defaults of every family whose driver keeps to the contract of plug-ins. */
export const PLUG_IN_DEFAULTS: Defaults = {
  takesAnyBaudRate: true,
  // Only a driver that reads its keys without sending anything can wait for a byte to come.
  usualKeypad: { serial: "polled", pollMs: 50 },
  unusedFields: [
    "lineOffsets",
    "controllers",
    "i2cAddress",
    "baudRates",
    "baudRate",
    "timing",
    "quirks",
    "factory",
  ],
};
