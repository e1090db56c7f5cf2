import * as z from "zod/mini";
// Reaching this through `z.core` would keep all of zod, with its locales, in a bundle.
import { toDotPath } from "zod/v4/core";
import { describe, printable } from "../errors.ts";
import { CHARSETS, type ProfileSpec, type Protocol } from "./profile.ts";
import { TIMING_RANGES } from "./ranges.ts";
import type { FieldKit, Rules } from "./rules.ts";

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

function where(isRight: (value: unknown) => boolean, allowed: string, field = z.unknown()) {
  return field.check(z.refine(isRight, `must be ${allowed}`));
}

function pair(item: z.ZodMiniType, allowed: string) {
  return z.tuple([item, item], { error: `must be ${allowed}` });
}

const flag = z.boolean({ error: "must be true or false" });
const reply = whole(0, 254);
const address = whole(0x03, 0x77);
const baudRate = whole(50, 4_000_000);
const NAME = "1 to 64 printable characters";
const name = matching(/^\P{C}{1,64}$/u, `must be ${NAME}`);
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

const limits = {
  outputs: whole(1, 32),
  backlightMinutes: whole(1, 255),
  contrast: whole(1, 255),
  brightness: whole(1, 255),
  banks: whole(1, 16),
  glyphs: whole(1, 8),
};

const shared = {
  formatVersion: oneOf([1]),
  name,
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
  timing: fields(Object.fromEntries(
    Object.entries(TIMING_RANGES).map(([delay, [min, max]]) => [delay, whole(min, max)]),
  )),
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
};

const KIT = { flag, whole, oneOf, where, list, pair, fields } as FieldKit;

/** The schema for the profiles of the family that has the rules `own`. */
function schemaOf(everyFamily: ReadonlyMap<Protocol, Rules>, own: Rules | undefined) {
  const added = [...everyFamily.values()].map((rules) => rules.fields?.(KIT));
  const ownFields = own?.ownFields?.(KIT);
  return fields({
    ...shared,
    protocol: oneOf([...everyFamily.keys()]),
    limits: fields({ ...limits, ...ownFields?.limits }),
    quirks: fields(Object.assign({}, ...added.map((family) => family?.quirks))),
    ...Object.assign({}, ...added.map((family) => family?.top), ownFields?.top),
  }, ["name", "protocol", "cols", "rows", "interfaces"]);
}

/** A copy of the description if each field is valid by itself, or else what is wrong with it. */
export function parseSpec(
  given: unknown,
  everyFamily: ReadonlyMap<Protocol, Rules>,
): { spec: ProfileSpec } | { problems: string[] } {
  const schema = schemaOf(everyFamily, everyFamily.get((given as ProfileSpec)?.protocol));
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
