import type { Capability, Profile, ProfileSpec, Protocol, Wire } from "./profile.ts";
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
  powerUpUs: 40_000,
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

/** Profiles are frozen all the way down, so one that was right once stays right. */
const completed = /* @__PURE__ */ new WeakSet<object>();

/** Whether this very object came from `completeProfile`, and so needs no validation. */
export function isComplete(profile: unknown): profile is Profile {
  return completed.has(profile as object);
}

/**
 * Fills in the defaults of a description that is known to be right, and freezes it. Nothing is
 * validated here, so that built-in models load no validator; a unit test validates them all.
 * The fields of `changes` replace those of `base`.
 */
export function completeProfile<P extends Protocol, W extends Wire, C extends Capability = never>(
  base: ProfileSpec<P, W, C>,
  changes?: Partial<ProfileSpec<P, W, C>>,
): Profile<P, W, C> {
  const spec = { ...base, ...changes };
  const { name, protocol, cols, rows, interfaces } = spec;
  const controllers = spec.controllers ?? (cols * rows > 80 && rows === 4 ? 2 : 1);
  const usual = controllers === 2 ? [0, 0x40, 0, 0x40] : [0, 0x40, cols, 0x40 + cols];
  // A Matrix Orbital module has had power for long by the time that its port is opened.
  const timing = protocol === "hd44780" ? TIMING : { ...TIMING, powerUpUs: 0 };
  const defaults = {
    formatVersion: 1,
    name,
    protocol,
    cols,
    rows,
    lineOffsets: usual.slice(0, rows),
    controllers,
    charset: "a00",
    interfaces,
    i2cAddress: 0x28,
    baudRates: [1200, 2400, 9600, 19200],
    baudRate: 19200,
    capabilities: [],
  };
  const profile = freezeAll(overlay<object>(defaults, {
    ...spec,
    limits: overlay(LIMITS, spec.limits),
    timing: overlay(timing, spec.timing),
    quirks: overlay(QUIRKS, spec.quirks),
    factory: overlay(FACTORY, spec.factory),
    keypad: spec.keypad && overlay(KEYPAD, spec.keypad),
    chip: spec.chip && overlay(CHIP, spec.chip),
  }));
  completed.add(profile);
  return profile as Profile<P, W, C>;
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
