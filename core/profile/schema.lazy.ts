import * as z from "zod/mini";
// Reaching this through `z.core` would keep all of zod, with its locales, in a bundle.
import { toDotPath } from "zod/v4/core";
import { describe, printable } from "../errors.ts";
import { CHARSETS, type ProfileSpec } from "./profile.ts";
import { TIMING_RANGES } from "./ranges.ts";

export { findConflict } from "./conflicts.ts";

function whole(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).check(z.gte(min, { error }), z.lte(max, { error }));
}

function oneOf<const T extends string | number>(values: readonly T[]) {
  return z.literal(values, {
    error: `must be ${values.length > 1 ? "one of " : ""}${values.map(describe).join(", ")}`,
  });
}

function matching(pattern: RegExp, error: string) {
  return z.string({ error }).check(z.regex(pattern, { error }));
}

function list<T extends z.ZodMiniType>(item: T) {
  return z.array(item, { error: "must be an array" });
}

type Shape = Record<string, z.ZodMiniType>;

/** An object with no other fields than these. Only those in `required` must be there. */
function fields(shape: Shape, required: readonly string[] = []) {
  const entries = Object.entries(shape)
    .map(([name, field]) => [name, required.includes(name) ? field : z.optional(field)]);
  return z.strictObject(Object.fromEntries(entries) as Shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has the unknown field ${describe(issue.keys[0])}; its fields are ${
          Object.keys(shape).join(", ")
        }`
        : "must be an object",
  });
}

const flag = z.boolean({ error: "must be true or false" });
const byte = whole(0, 255);
const reply = whole(0, 254);
const address = whole(0x03, 0x77);
const baudRate = whole(50, 4_000_000);
const NAME = "1 to 64 printable characters";
const name = matching(/^\P{C}{1,64}$/u, `must be ${NAME}`);
const registerWrites = list(z.tuple([byte, byte], { error: "must be a register and a value" }));
const codeError = { error: "must be one character or a whole number" };

const keypad = fields({
  keys: z.record(name, z.union([matching(/^[^]$/, codeError.error), z.int(codeError)], codeError), {
    error: ({ code }) => code === "invalid_key" ? `must have ${NAME}` : "must be an object",
  }),
  reports: oneOf(["presses", "releases", "repeats"]),
  pollMs: whole(1, 10_000),
  debounceMs: whole(0, 1000),
  debounceStepUs: whole(1000, 100_000),
  serial: oneOf(["sent", "polled"]),
  i2c: oneOf(["asked", "read"]),
  sharesOutputs: flag,
}, ["keys"]);

const chip = fields({
  type: oneOf(["aip31068", "st7032", "ws0010"]),
  burst: whole(2, 256),
  burstMaxHz: whole(0, 3_400_000),
  booster: flag,
  contrast: whole(0, 63),
  font: whole(0, 3),
}, ["type"]);

const light = fields({
  address,
  channels: list(byte).check(
    z.refine(({ length }) => length === 1 || length === 3, "must be one register or three"),
  ),
  setUp: registerWrites,
  setUpGapUs: whole(0, 1_000_000),
  full: whole(1, 255),
  apply: registerWrites,
  power: fields({ register: byte, on: byte, off: byte }, ["register", "on", "off"]),
}, ["address", "channels"]);

const schema = fields({
  formatVersion: oneOf([1]),
  name,
  protocol: oneOf(["matrix-orbital", "hd44780", "adafruit"]),
  cols: whole(1, 80),
  rows: whole(1, 4),
  lineOffsets: list(whole(0, 0x67)),
  splitAt: whole(1, 40),
  controllers: oneOf([1, 2]),
  charset: oneOf(CHARSETS),
  // `checkRomTable` checks this one, since `measure` takes a table too and has no schema.
  rom: z.unknown(),
  interfaces: list(oneOf(["i2c", "serial", "parallel"])),
  i2cAddress: address,
  baudRates: list(baudRate),
  baudRate,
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
    "color",
    "keypad",
    "largeDigits",
    "leds",
    "keyLight",
  ])),
  limits: fields({
    outputs: whole(1, 32),
    backlightMinutes: whole(1, 255),
    contrast: whole(1, 255),
    brightness: whole(1, 255),
    banks: whole(1, 16),
    glyphs: whole(1, 8),
  }),
  timing: fields(Object.fromEntries(
    Object.entries(TIMING_RANGES).map(([delay, [min, max]]) => [delay, whole(min, max)]),
  )),
  quirks: fields({
    numberedOutputs: flag,
    invertOutputs: flag,
    lateRefusal: flag,
    routeReplies: flag,
    backlightTimer: oneOf(["for", "after"]),
    mediumDigitCols: whole(1, 3),
    startupScreenBytes: whole(1, 320),
    vfdBrightest: oneOf([0, 3]),
    ledDark: oneOf(["both-on", "both-off"]),
    scrollSavedOff: flag,
    plateStreams: flag,
  }),
  factory: fields({
    wrap: flag,
    scroll: flag,
    blockCursor: flag,
    moduleType: reply,
    version: reply,
    variantTypes: fields({ usb: reply, vfd: reply, vfdUsb: reply }),
    usbIds: list(matching(
      /^[\dA-F]{4}:[\dA-F]{4}(-[\dA-F]{4})?$/,
      'must be like "239A:0001" or "1B3D:0100-01FF"',
    )),
  }),
  keypad,
  chip,
  lights: list(light),
}, ["name", "protocol", "cols", "rows", "interfaces"]);

/** A copy of the description if each field is valid by itself, or else what is wrong with it. */
export function parseSpec(given: unknown): { spec: ProfileSpec } | { problems: string[] } {
  const parsed = schema.safeParse(given, { reportInput: true, jitless: true });
  if (parsed.success) return { spec: parsed.data as unknown as ProfileSpec };
  return { problems: parsed.error.issues.map(explain) };
}

function explain({ path, code, message, input }: z.core.$ZodIssue): string {
  const field = printable(toDotPath(path)) || "it";
  if (code === "unrecognized_keys") return `${field} ${message}`;
  if (input === undefined) return `${field} is missing and ${message}`;
  return `${field} ${message}, not ${describe(input)}`;
}
