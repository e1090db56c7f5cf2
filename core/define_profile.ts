import { z } from "zod";
import { describe, hex, LcdError, printable } from "./errors.ts";
import { CHARSETS, locate, usesTwoLines } from "./profile.ts";
import type { Capability, Profile, ProfileSpec, Protocol, Wire } from "./profile.ts";

function whole(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

function oneOf<const T extends string | number>(values: readonly T[]) {
  return z.literal(values, {
    error: `must be ${values.length > 1 ? "one of " : ""}${values.map(describe).join(", ")}`,
  });
}

function list<T extends z.ZodType>(item: T) {
  return z.array(item, { error: "must be an array" }).readonly();
}

function fields<T extends z.ZodRawShape>(shape: T) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has the unknown field ${describe(issue.keys[0])}; its fields are ${
          Object.keys(shape).join(", ")
        }`
        : "must be an object",
  }).readonly();
}

const flag = z.boolean({ error: "must be true or false" });
const delay = whole(0, 1_000_000);
const baudRate = whole(50, 4_000_000);
const nameError = { error: "must be 1 to 64 printable characters" };

const schema = fields({
  formatVersion: oneOf([1]).default(1),
  name: z.string(nameError).regex(/^\P{C}{1,64}$/u, nameError),
  protocol: oneOf(["matrix-orbital", "hd44780"]),
  cols: whole(1, 80),
  rows: whole(1, 4),
  lineOffsets: list(whole(0, 0x67)).optional(),
  splitAt: whole(1, 40).optional(),
  controllers: oneOf([1, 2]).optional(),
  charset: oneOf(CHARSETS).default("a00"),
  interfaces: list(oneOf(["i2c", "serial", "parallel"])),
  i2cAddress: whole(0x03, 0x77).default(0x28),
  baudRates: list(baudRate).prefault([1200, 2400, 9600, 19200]),
  baudRate: baudRate.default(19200),
  capabilities: list(oneOf([
    "backlight",
    "contrast",
    "brightness",
    "outputs",
    "eeprom",
    "banks",
    "mediumDigits",
    "lock",
    "version",
  ])).prefault([]),
  limits: fields({
    outputs: whole(1, 32).default(1),
    backlightMinutes: whole(1, 255).default(255),
    contrast: whole(1, 255).default(255),
    brightness: whole(1, 255).default(255),
    banks: whole(1, 16).default(4),
  }).prefault({}),
  timing: fields({
    byteGapUs: delay.default(625),
    transactionGapUs: delay.default(375),
    readGapUs: delay.default(3000),
    eepromWriteUs: delay.default(10_000),
    startupScreenByteUs: delay.default(10_000),
    replyTimeoutMs: whole(1, 60_000).default(500),
    powerUpUs: delay.default(40_000),
    firstResetUs: delay.default(4100),
    resetUs: delay.default(100),
    // The next two serve a slow chip, at 190 kHz.
    instructionUs: delay.default(59),
    clearUs: delay.default(2200),
    enableHighNs: whole(0, 100_000).default(450),
    enableCycleNs: whole(0, 200_000).default(1200),
    busyTimeoutMs: whole(1, 60_000).default(50),
  }).prefault({}),
  quirks: fields({
    numberedOutputs: flag.default(true),
    invertOutputs: flag.default(false),
    lateRefusal: flag.default(false),
    routeReplies: flag.default(false),
    backlightTimer: oneOf(["for", "after"]).default("for"),
    mediumDigitCols: whole(1, 3).default(1),
    startupScreenBytes: whole(1, 320).optional(),
  }).prefault({}),
  factory: fields({
    wrap: flag.default(true),
    scroll: flag.default(false),
    blockCursor: flag.default(false),
    moduleType: whole(0, 254).default(0),
    version: whole(0, 254).default(0x10),
  }).prefault({}),
});

/**
 * Checks a description of a model and fills in the defaults. Spread a profile to vary it.
 * Throws `INVALID_ARGUMENT`, naming each wrong field.
 */
export function defineProfile<P extends Protocol, W extends Wire, C extends Capability = never>(
  spec: ProfileSpec<P, W, C>,
): Profile<P, W, C> {
  const parsed = schema.safeParse(spec, { reportInput: true, jitless: true });
  if (!parsed.success) throw wrongProfile(parsed.error.issues.map(explain));
  const { protocol, cols, rows } = parsed.data;
  const controllers = parsed.data.controllers ?? (cols * rows > 80 && rows === 4 ? 2 : 1);
  const usual = controllers === 2 ? [0, 0x40, 0, 0x40] : [0, 0x40, cols, 0x40 + cols];
  const lineOffsets = parsed.data.lineOffsets ?? Object.freeze(usual.slice(0, rows));
  const profile: Profile = Object.freeze({ ...parsed.data, controllers, lineOffsets });
  const problem = findConflict(profile) ??
    (protocol === "hd44780" ? findAddressConflict(profile) : undefined);
  if (problem) throw wrongProfile([problem]);
  return profile as Profile<P, W, C>;
}

function wrongProfile(problems: string[]): LcdError {
  const shown = [...new Set(problems)].slice(0, 6);
  return new LcdError("INVALID_ARGUMENT", `Wrong profile: ${shown.join("; ")}`);
}

function explain({ path, code, message, input }: z.core.$ZodIssue): string {
  const field = printable(z.core.toDotPath(path)) || "it";
  if (code === "unrecognized_keys") return `${field} ${message}`;
  if (input === undefined) return `${field} is missing and ${message}`;
  return `${field} ${message}, not ${describe(input)}`;
}

function findConflict(profile: Profile): string | undefined {
  const { protocol, rows, cols, interfaces, capabilities, splitAt, baudRates, baudRate } = profile;
  const wires = protocol === "hd44780" ? ["parallel"] : ["i2c", "serial"];
  if (interfaces.length === 0 || interfaces.some((wire) => !wires.includes(wire))) {
    return `interfaces must list ${wires.join(" or ")} for ${protocol}, not [${interfaces}]`;
  }
  const beyondChip = capabilities.find((capability) => capability !== "backlight");
  if (protocol === "hd44780" && beyondChip) {
    return `capabilities can hold only "backlight" for hd44780, not "${beyondChip}"`;
  }
  if (profile.controllers === 2 && rows !== 4) return `controllers must be 1 for ${rows} rows`;
  if (profile.lineOffsets.length !== rows) {
    return `lineOffsets must have ${rows} entries, one a row, not ${profile.lineOffsets.length}`;
  }
  if (splitAt !== undefined && (rows !== 1 || splitAt >= cols)) {
    return `splitAt must be a column of a one-row panel, not ${splitAt} on ${cols}x${rows}`;
  }
  if (interfaces.includes("serial") && !baudRates.includes(baudRate)) {
    return `baudRate must be one of baudRates (${baudRates.join(", ")}), not ${baudRate}`;
  }
  if (!profile.quirks.numberedOutputs && profile.limits.outputs > 1) {
    return `limits.outputs must be 1 without quirks.numberedOutputs, not ${profile.limits.outputs}`;
  }
}

function findAddressConflict(profile: Profile): string | undefined {
  const { cols, rows } = profile;
  const twoLines = usesTwoLines(profile);
  const taken = new Set<number>();
  for (let cell = 0; cell < cols * rows; cell++) {
    const { controller, address } = locate(profile, cell);
    const exists = twoLines ? address < 0x68 && (address & 0x3f) < 40 : address < 80;
    const place = controller * 0x100 + address;
    if (!exists || taken.has(place)) {
      const reason = exists
        ? "which another cell has"
        : `outside DDRAM (${twoLines ? "0x00..0x27 and 0x40..0x67" : "0x00..0x4F"})`;
      return `cols (${cols}), rows (${rows}) and lineOffsets put row ${Math.floor(cell / cols)}, ` +
        `column ${cell % cols} at ${hex(address)}, ${reason}`;
    }
    taken.add(place);
  }
}
