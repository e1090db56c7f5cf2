// Format 1 of the config. It is kept for ever: add to it, and never take away.
import * as z from "zod/mini";
import { isObject, suggestion, unknownName } from "../../core/validate.ts";
import type { FlagTable } from "../plumbing/arguments.ts";
import { SCREEN_PRIORITIES } from "../screens/screens.ts";

// An error's text here is what the value must be. A text that starts with `!` is the whole message.

const YES = /^\s*(true|yes|on|1)\s*$/i;
const NO = /^\s*(false|no|off|0)\s*$/i;

/** Lets `tidy` turn the forms that people type into the one that `schema` wants. */
function lenient<T extends z.ZodMiniType>(tidy: (value: unknown) => unknown, schema: T) {
  return z.pipe(z.transform(tidy), schema);
}

function table<T extends Record<string, z.ZodMiniType>>(shape: T, example: string) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `!${unknownName("key", issue.keys[0], Object.keys(shape), choicesIn(shape)).message}`
        : `a table such as ${example}`,
  });
}

function choicesIn(shape: object): string {
  const keys = Object.keys(shape);
  return keys.length < 10 ? `There are ${keys.join(", ")}` : "docs/config.md lists the keys";
}

function text(wanted: string, pattern = /^[^\0]+$/) {
  const asText = (value: unknown) => typeof value === "number" ? String(value) : value;
  return lenient(asText, z.string(wanted).check(z.regex(pattern, wanted)));
}

function seconds(min: number) {
  const wanted = `a number of seconds from ${min} to 86400`;
  return lenient(
    (value) =>
      typeof value === "string" && value.trim() !== "" && Number(value) + 1 ? +value : value,
    z.number(wanted).check(z.gte(min, wanted), z.lte(86_400, wanted)),
  );
}

function oneOf<const T extends readonly [string, ...string[]]>(names: T) {
  return lenient(
    (value) => typeof value === "string" ? value.trim().toLowerCase() : value,
    z.enum(names, {
      error: ({ input }) => `one of ${names.join(", ")}\n${suggestion(input, names)}`,
    }),
  );
}

function list<T extends z.ZodMiniType>(item: T, wanted: string) {
  return z.array(item, wanted).check(z.minLength(1, wanted));
}

const yesOrNo = lenient(
  (value) => isObject(value) ? value : YES.test(`${value}`) || !NO.test(`${value}`) && value,
  z.boolean("true or false"),
);

const rows = lenient(
  (value) => typeof value === "string" ? value.replace(/\n$/, "").split("\n") : value,
  list(text("a text in quotes", /^[^\n]*$/), 'a list of rows, such as ["Hello", "{ip}"]'),
);

const pin = z.pipe(
  text('a pin such as 25 or "gpiochip1:5"', /^\s*(.+:)?(\d+|0x[\da-f]+)\s*$/i),
  z.transform((given: string) => {
    const [, chip, line] = /^(?:(.+):)?(.*)$/.exec(given.trim())!;
    return chip ? { chip: /^\d+$/.test(chip) ? +chip : chip, line: +line } : +line;
  }),
);

const keyName = text("the name of a key");
const KEYPAD_ROW = 'a row of keys, such as "123A" or ["up", "down"]';
const pins = list(pin, "a list of pins");

const source = table({
  file: z.optional(text("a path")),
  command: z.optional(lenient(
    (value) => typeof value === "string" && !/\s/.test(value) ? [value] : value,
    list(text("a text in quotes", /^[^\0]*$/), 'a list such as ["uptime", "-p"], as no shell runs'),
  )),
  mqtt: z.optional(text("one topic, with no + or #", /^[^\0+#]+$/)),
  every: z.optional(seconds(1)),
}, '{ file = "/run/status" }').check(
  z.refine(
    ({ file, command, mqtt }) => [file, command, mqtt].filter(Boolean).length === 1,
    "!a value needs one of file, command and mqtt",
  ),
  z.refine(({ mqtt, every }) => !(mqtt && every), "!every goes with file or command, not mqtt"),
);

const screen = table({
  name: z.optional(text("a short name", /^[^\p{Cc}]{1,64}$/u)),
  rows,
  duration: z.optional(seconds(1)),
  priority: z.optional(oneOf(SCREEN_PRIORITIES)),
  align: z.optional(oneOf(["left", "center", "right"])),
}, '{ rows = ["{host}"] }');

/** The keys that are not flags. */
const OWN_KEYS = {
  version: z.optional(text("1, the only format that this release knows", /^\s*1(\.0)?\s*$/)),
  buttons: z.optional(z.record(z.string(), pin, "a table such as { up = 5, down = 6 }")),
  encoder: z.optional(table(
    {
      a: pin,
      b: pin,
      push: z.optional(pin),
      "half-step": z.optional(yesOrNo),
      "quarter-step": z.optional(yesOrNo),
    },
    "{ a = 17, b = 27, push = 22 }",
  )),
  keypad: z.optional(table({
    rows: pins,
    cols: pins,
    keys: z.optional(list(z.union([z.string(), z.array(keyName)], KEYPAD_ROW), "a list of rows")),
  }, "{ rows = [5, 6, 13, 19], cols = [12, 16, 20] }")),
  greeting: z.optional(rows),
  farewell: z.optional(rows),
  values: z.optional(z.record(z.string(), source, "a table, under [values]")),
  screens: z.optional(z.array(screen, "a list: start each screen with [[screens]]")),
};

/** What a config holds besides flags. */
export type OwnKeys = z.output<z.ZodMiniObject<typeof OWN_KEYS>>;

/** The schema of a whole config. The value of each flag comes out as on a command line. */
export function configSchema(flags: FlagTable): z.ZodMiniType<OwnKeys & Record<string, unknown>> {
  const flagKeys = Object.entries(flags).map(([name, [placeholder]]) => [
    name,
    z.optional(placeholder === "" ? yesOrNo : flagValue(name, placeholder)),
  ]);
  return table({ ...Object.fromEntries(flagKeys) as object, ...OWN_KEYS }, "");
}

function flagValue(name: string, placeholder: string) {
  const isScalar = (value: unknown) => typeof value === "string" || typeof value === "number";
  return lenient((value) => {
    if (name === "keys" && isObject(value) && Object.values(value).every(isScalar)) {
      return Object.entries(value).map((pair) => pair.join("=")).join(",");
    }
    if (Array.isArray(value) && value.every(isScalar)) return value.join(",");
    // A port of 0 or a level of 1 is a number, and no switch.
    const isWord = typeof value === "boolean" || typeof value === "string" && !/\d/.test(value);
    if (isWord && /\boff\b/.test(placeholder) && NO.test(`${value}`)) return "off";
    if (isWord && /\bon\b/.test(placeholder) && YES.test(`${value}`)) return "on";
    return typeof value === "string" ? value.trim() : value;
  }, text(`what --${name} takes: ${placeholder}`));
}
