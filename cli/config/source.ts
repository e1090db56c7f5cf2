import { parse, TomlError } from "smol-toml";
import { LcdError } from "../../core/errors.ts";
import { badInput } from "../../core/validate.ts";
import { readAllLines } from "../plumbing/files.ts";

/** Where a value is in a config, such as `["screens", 0, "rows"]`. */
export type KeyPath = readonly PropertyKey[];

/** Finding a key's line parses the file once for each line, so very long files are refused. */
const MAX_LINES = 2000;

/** The text of a config and its data, for messages that name a line. */
export class ConfigSource {
  readonly path: string;
  readonly data: unknown;
  readonly #lines: readonly string[];

  static async read(path: string, encoding: string | undefined): Promise<ConfigSource> {
    return new ConfigSource(path, await readAllLines(path, { encoding }));
  }

  constructor(path: string, lines: readonly string[]) {
    this.path = path;
    this.#lines = lines;
    if (lines.length > MAX_LINES) {
      throw new LcdError("LIMIT", `${path} has over ${MAX_LINES} lines, the most for a config`);
    }
    // A failed `import ... > lcd.toml` leaves such a file, and so may an editor while it saves.
    if (lines.every((line) => line.trim() === "")) {
      throw badInput(`${path} is empty. A config has at least the line version = 1`);
    }
    try {
      this.data = parse(lines.join("\n"));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const [reason] = error.message.replace("Invalid TOML document: ", "").split("\n");
      throw badInput(`${path}, line ${error.line}: ${this.#explain(reason, error.line)}`);
    }
  }

  /** An error at the line of a key, or else of the nearest table around it. */
  error(key: KeyPath, message: string, code: LcdError["code"] = "INVALID_ARGUMENT"): LcdError {
    const line = this.#lineOf(key);
    return new LcdError(code, `${this.path}${line ? `, line ${line}` : ""}: ${message}`);
  }

  /** The value at a key, as the file has it. */
  valueAt(key: KeyPath): unknown {
    return valueAt(this.data, key);
  }

  /** The parser keeps no places, so this looks for the shortest start of the file with the key. */
  #lineOf(key: KeyPath): number | undefined {
    if (key.length === 0) return;
    if (this.valueAt(key) === undefined) return this.#lineOf(key.slice(0, -1));
    let [start, lastParsed] = ["", 0];
    for (const [index, line] of this.#lines.entries()) {
      start += `${line}\n`;
      const data = parsedOrNothing(start) ?? parsedOrNothing(`${start}]`);
      if (valueAt(data, key) !== undefined) return lastParsed + 1;
      if (data) lastParsed = index + 1;
    }
  }

  /** The parser's reasons are about its grammar. These are the mistakes that people make. */
  #explain(reason: string, line: number): string {
    const text = this.#lines[line - 1] ?? "";
    if (this.#lines.some((each) => /^\s*Driver\s*=/i.test(each))) {
      return `${reason}. For an LCDd.conf, run orbital-lcd import`;
    }
    if (/(?![ \t])\s/.test(text.split(/["'#]/)[0])) return `${reason}. Replace its no-break spaces`;
    if (/[=[,]\s*[“”„‘’]/.test(text)) return `${reason}. Write straight quotes: "`;
    const isBare = /^[^=]+=\s*[^\s"'[{]/.test(text) && !parsedOrNothing(text);
    if (isBare) return `${reason}. Text needs quotes: "like this"`;
    const outsideTexts = text.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|#.*/g, "");
    const isOpen = /["']/.test(outsideTexts) || reason.includes("unfinished string");
    return isOpen ? "a closing quote is missing" : reason;
  }
}

function parsedOrNothing(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

function valueAt(data: unknown, key: KeyPath): unknown {
  return key.reduce<unknown>(
    (value, step) => Object.hasOwn(Object(value), step) ? Object(value)[step] : undefined,
    data,
  );
}
