import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describe, LcdError, messageOf } from "../../core/errors.ts";
import { badInput, isObject, unknownName } from "../../core/validate.ts";
import { namesIn, parseTemplateRow } from "../../internal/template.ts";
import type { KeySource } from "../../mod.ts";
import type { Flags, FlagTable } from "../plumbing/arguments.ts";
import { pathFrom } from "../plumbing/files.ts";
import { WIRING_FLAGS } from "../plumbing/wiring.ts";
import { BUILT_IN_NAMES } from "../values/built_in.ts";
import { configSchema, type OwnKeys } from "./schema.ts";
import { ConfigSource, type KeyPath } from "./source.ts";

const WIRINGS = ["display", "backpack", "i2c", "serial", "gpio"];
const MODELS = ["device", "profile", "plugin"];

/** A config file that has passed the checks that need no display. */
export class Config {
  /** Where its relative paths start. */
  readonly folder: string;
  /** The file's flags, overruled by those of the command line. */
  readonly flags: Flags;
  readonly own: OwnKeys;
  readonly #source: ConfigSource;
  readonly #given: Flags;

  /** Reads the file that `--config` names. `table` has the flags that it may hold. */
  static async read(given: Flags, table: FlagTable): Promise<Config> {
    const source = await ConfigSource.read(given.get("config")!, given.get("encoding"));
    return new Config(source, given, table);
  }

  private constructor(source: ConfigSource, given: Flags, table: FlagTable) {
    this.#source = source;
    this.#given = given;
    this.folder = dirname(resolve(source.path));
    const data = this.own = checked(source, table);
    const flags = new Map<string, string>();
    for (const [name, [placeholder]] of Object.entries(table)) {
      const value = data[name] as string | boolean | undefined;
      if (!value || isOverruled(name, given)) continue;
      const isPath = placeholder === "FILE" ||
        name === "plugin" && existsSync(pathFrom(this.folder, `${value}`));
      flags.set(name, value === true ? "" : isPath ? pathFrom(this.folder, value) : value);
    }
    this.flags = new Map([...flags, ...given]);
    this.#checkValues();
    for (const [key, rows] of this.#templates()) {
      for (const [index, row] of rows.entries()) this.#checkRow([...key, index], row);
    }
  }

  /** Refuses a screen that has more rows than the display. */
  checkHeight(height: number): void {
    for (const [key, { length }] of this.#templates()) {
      if (length <= height) continue;
      throw this.#source.error(key, `these are ${length} rows, and the display has ${height}`);
    }
  }

  /** The buttons, the encoder and the keypad. No line is taken yet. */
  async inputs(): Promise<KeySource[]> {
    const { buttons, encoder, keypad } = this.own;
    if (!buttons && !encoder && !keypad) return [];
    const gpio = await import("../../transports/gpio.ts");
    const made = (key: string, make: () => KeySource | undefined): KeySource[] => {
      try {
        return [make() ?? []].flat();
      } catch (error) {
        throw this.#source.error([key], messageOf(error));
      }
    };
    const { "half-step": halfStep, "quarter-step": quarterStep, ...contacts } = encoder ??
      { a: 0, b: 0 };
    const sources = [
      ...made("buttons", () => buttons && gpio.buttons(buttons)),
      ...made(
        "encoder",
        () => encoder && gpio.rotaryEncoder({ ...contacts, halfStep, quarterStep }),
      ),
      ...made("keypad", () => keypad && gpio.matrixKeypad(keypad)),
    ];
    this.#checkPinsDiffer();
    return sources;
  }

  /** Rewords an error about a flag that came from the file, and gives it that key's line. */
  locate(error: unknown): unknown {
    if (!(error instanceof LcdError) || error.message.startsWith(this.#source.path)) return error;
    const { code, message } = error;
    const keys = [...this.flags.keys()].filter((name) => !this.#given.has(name));
    const named = [...message.matchAll(/--([a-z][\w-]*)/g)].map(([, name]) => name);
    const quotes = (name: string): boolean => {
      const value = this.flags.get(name)!;
      // A plain number, such as 20, may be in a message by chance.
      return /\D/.test(value) && message.includes(value.length > 4 ? value : `"${value}"`);
    };
    // What names no flag and quotes no value is about the display's URL or its wiring.
    const key = named.find((name) => keys.includes(name)) ?? keys.find(quotes) ??
      (named.length === 0 ? keys.find((name) => WIRINGS.includes(name)) : undefined);
    if (key === undefined) return error;
    const reworded = message.replace(/(?<![\w"-])--([a-z][\w-]*)/g, (flag, name) => {
      return this.#given.has(name) || name === "help" ? flag : name;
    });
    return this.#source.error([key], reworded, code);
  }

  #templates(): [KeyPath, readonly string[]][] {
    const { greeting = [], farewell = [], screens = [] } = this.own;
    return [
      [["greeting"], greeting],
      [["farewell"], farewell],
      ...screens.map(({ rows }, at): [KeyPath, string[]] => [["screens", at, "rows"], rows]),
    ];
  }

  #checkValues(): void {
    for (const [name, { mqtt }] of Object.entries(this.own.values ?? {})) {
      const fail = (message: string) => this.#source.error(["values", name], message);
      if (!/^[\p{L}\p{M}\p{N}_-]+$/u.test(name)) {
        throw fail(`a value's name has only letters, digits, _ and -, unlike ${describe(name)}`);
      }
      if (mqtt && !this.flags.has("mqtt")) {
        throw fail(`${name} needs a broker: put mqtt = "mqtt://HOST" above the first [table]`);
      }
    }
  }

  #checkRow(key: KeyPath, row: string): void {
    const own = Object.keys(this.own.values ?? {});
    const known = [...own, ...BUILT_IN_NAMES];
    try {
      for (const name of namesIn(parseTemplateRow(row))) {
        const [source] = name.split(".");
        if (!known.includes(source)) throw unknownName("value", source, known);
        if (name !== source && !own.includes(source)) throw badInput(`{${source}} has no fields`);
      }
    } catch (error) {
      throw this.#source.error(key, messageOf(error));
    }
  }

  /** Each input checks its own pins, but cannot know of the others'. */
  #checkPinsDiffer(): void {
    const { buttons = {}, encoder, keypad } = this.own;
    const pins = {
      buttons: Object.values(buttons),
      encoder: [encoder?.a, encoder?.b, encoder?.push],
      keypad: [keypad?.rows, keypad?.cols].flat(),
    };
    const owners = new Map<string, string>();
    for (const [key, all] of Object.entries(pins)) {
      for (const pin of all) {
        if (pin === undefined) continue;
        const name = typeof pin === "number" ? `${pin}` : `${pin.chip}:${pin.line}`;
        const owner = owners.get(name);
        if (owner) throw this.#source.error([key], `pin ${name} is in both ${owner} and ${key}`);
        owners.set(name, key);
      }
    }
  }
}

/** A wiring or a model on the command line takes the place of the file's, whatever its keys. */
function isOverruled(name: string, given: Flags): boolean {
  const hasWiring = WIRINGS.some((flag) => given.has(flag));
  return hasWiring && name in WIRING_FLAGS ||
    MODELS.includes(name) && MODELS.some((flag) => given.has(flag));
}

function checked(source: ConfigSource, table: FlagTable): OwnKeys & Record<string, unknown> {
  const { data, error } = configSchema(table).safeParse(source.data);
  if (data) return data;
  // A later format has keys that we do not know, and a mistyped key makes the right one missing.
  const { issues } = error;
  const issue = issues.find(({ path }) => path[0] === "version") ??
    issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const { path, message } = issue;
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const isMisplaced = path.length > 0 && Object.hasOwn(table, key);
    const reason = isMisplaced ? `${key} belongs above the first [table]` : message.slice(1);
    throw source.error([...path, key], reason);
  }
  if (message.startsWith("!")) throw source.error(path, message.slice(1));
  const name = path.filter((step) => typeof step === "string").join(".");
  const [value, [wanted, advice = ""]] = [source.valueAt(path), message.split("\n")];
  if (value === undefined) throw source.error(path, `${name} is missing. It must be ${wanted}`);
  if (path[0] === "values" && path.length === 2 && Object.hasOwn(table, path[1])) {
    throw source.error(path, `${String(path[1])} belongs above the first [table]`);
  }
  const found = isObject(value) ? "a table" : describe(value);
  throw source.error(path, `${name} must be ${wanted}, not ${found}${advice}`);
}
