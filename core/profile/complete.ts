import type { Profile, ProfileSpec } from "./profile.ts";
import type { Chip, FactoryState, Keypad, Limits, Quirks, Timing } from "./parts.ts";

const LIMITS: Limits = {
  outputs: 1,
  backlightMinutes: 255,
  contrast: 255,
  brightness: 255,
  banks: 4,
};

const TIMING: Timing = {
  byteGapUs: 625,
  transactionGapUs: 375,
  readGapUs: 3000,
  eepromWriteUs: 10_000,
  startupScreenByteUs: 10_000,
  replyTimeoutMs: 500,
  powerUpUs: 0,
  firstResetUs: 4100,
  resetUs: 100,
  // The next two serve a slow chip, at 190 kHz.
  instructionUs: 59,
  clearUs: 2200,
  enableHighNs: 450,
  enableCycleNs: 1200,
  busyTimeoutMs: 50,
};

const QUIRKS: Quirks = {
  numberedOutputs: true,
  invertOutputs: false,
  lateRefusal: false,
  routeReplies: false,
  backlightTimer: "for",
  mediumDigitCols: 1,
};

const FACTORY: FactoryState = {
  wrap: true,
  scroll: false,
  blockCursor: false,
  moduleType: 0,
  version: 0x10,
};

const KEYPAD: Keypad = {
  keys: {},
  reports: "repeats",
  pollMs: 100,
  debounceMs: 52,
  debounceStepUs: 6554,
  serial: "sent",
  i2c: "asked",
  sharesOutputs: false,
};

const CHIP: Chip = {
  type: "aip31068",
  burst: 20,
  burstMaxHz: 100_000,
  booster: true,
  contrast: 32,
  font: 0,
};

/** How the profiles of a family differ from the defaults above. */
export interface Defaults {
  readonly usualTiming?: Partial<Timing>;
  readonly usualQuirks?: Partial<Quirks>;
  readonly usualKeypad?: Partial<Keypad>;
  /** True if a model may be set to any rate, rather than to Matrix Orbital's four. */
  readonly takesAnyBaudRate?: boolean;
  /**
   * Fields that mean nothing to it. The public type promises them on every profile, so they can be
   * read, but they are not listed, printed or copied unless the description has them.
   */
  readonly unusedFields?: readonly (keyof ProfileSpec)[];
}

const BAUD_RATES = [300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 38400, 57600, 115200];

/** Fills in the defaults of a description that is known to be right, and freezes it. */
export function completeProfile(spec: ProfileSpec, family: Defaults = {}): Profile {
  const { name, protocol, cols, rows, interfaces, baudRate = 19200 } = spec;
  const controllers = spec.controllers ?? (cols * rows > 80 && rows === 4 ? 2 : 1);
  const usual = controllers === 2 ? [0, 0x40, 0, 0x40] : [0, 0x40, cols, 0x40 + cols];
  const defaults = {
    formatVersion: 1,
    name,
    protocol,
    cols,
    rows,
    lineOffsets: Array.from({ length: rows }, (_, row) => rows > 4 ? row * cols : usual[row]),
    controllers,
    charset: "a00",
    interfaces,
    i2cAddress: 0x28,
    baudRates: family.takesAnyBaudRate
      ? [...new Set([...BAUD_RATES, baudRate])]
      : [1200, 2400, 9600, 19200],
    baudRate,
    capabilities: [],
  };
  const profile = overlay<object>(defaults, {
    ...spec,
    limits: overlay(LIMITS, spec.limits),
    timing: overlay({ ...TIMING, ...family.usualTiming }, spec.timing),
    quirks: overlay({ ...QUIRKS, ...family.usualQuirks }, spec.quirks),
    factory: overlay(FACTORY, spec.factory),
    keypad: spec.keypad && overlay({ ...KEYPAD, ...family.usualKeypad }, spec.keypad),
    chip: spec.chip && overlay(CHIP, spec.chip),
  });
  for (const [field, value] of Object.entries(profile)) {
    // A plug-in's own objects may hold its state, and are not ours to freeze.
    if (field === "options" || field === "plugIn") Object.freeze(value);
    else freezeAll(value);
  }
  for (const field of family.unusedFields ?? []) {
    if (spec[field] === undefined) Object.defineProperty(profile, field, { enumerable: false });
  }
  return Object.freeze(profile) as Profile;
}

/** Like a spread of the two, except that a field that is undefined keeps its default. */
function overlay<T extends object>(defaults: T, given: Partial<T> = {}): T {
  const merged = { ...defaults };
  for (const field in given) merged[field] = given[field] ?? merged[field];
  for (const field in merged) if (merged[field] === undefined) delete merged[field];
  return merged;
}

function freezeAll<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  Object.values(value).forEach(freezeAll);
  return Object.freeze(value);
}
