import type { Timing } from "./parts.ts";

/** The least and the greatest value of a field. */
export type Range = readonly [min: number, max: number];

const DELAY_US: Range = [0, 1_000_000];
const TIMEOUT_MS: Range = [1, 60_000];

/** What each delay may be. The schema reads this, and so do the factories, which load no schema. */
export const TIMING_RANGES: Readonly<Record<keyof Timing, Range>> = {
  byteGapUs: DELAY_US,
  transactionGapUs: DELAY_US,
  readGapUs: DELAY_US,
  eepromWriteUs: DELAY_US,
  startupScreenByteUs: DELAY_US,
  replyTimeoutMs: TIMEOUT_MS,
  powerUpUs: [0, 10_000_000],
  firstResetUs: DELAY_US,
  resetUs: DELAY_US,
  instructionUs: DELAY_US,
  clearUs: DELAY_US,
  enableHighNs: [0, 100_000],
  enableCycleNs: [0, 200_000],
  busyTimeoutMs: TIMEOUT_MS,
};
