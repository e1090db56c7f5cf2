import { fitRows } from "../../internal/text/fit_rows.ts";
import { type MetricsOptions, wordWrap } from "../../mod.ts";
import type { Flags } from "./arguments.ts";
import type { Input } from "./input.ts";
import { badInput } from "../../core/validate.ts";
import { hasSettings } from "./settings.ts";

/** A terminal's commands to erase, which programs send along with a carriage return. */
const ERASE = new RegExp(String.raw`\x1b\[[012]?[JK]`, "g");

/** The part of a display that `show` fills. */
export interface Area {
  /** What messages call it. */
  readonly name: string;
  readonly cols: number;
  readonly rows: number;
}

/** Refuses more rows than the area has, which most often means forgotten quotes. */
export function checkFit(input: Input, { name, rows }: Area): void {
  if (input.kind !== "arguments" || input.lines.length <= rows) return;
  throw badInput(
    `${name} has ${rows} row${rows > 1 ? "s" : ""}, not ${input.lines.length}; ` +
      "put quotes around a row that has spaces",
  );
}

/** The rows to show: once for arguments or a file, and anew for each batch of a pipe's lines. */
export async function* framesOf(
  input: Input,
  area: Area,
  flags: Flags,
  metrics?: MetricsOptions,
): AsyncGenerator<readonly string[]> {
  const wrap = flags.has("wrap") ? (line: string) => wordWrap(line, area.cols, metrics) : undefined;
  if (input.kind === "arguments") {
    return yield fitRows(input.lines, area.rows, flags.has("scroll"), wrap);
  }

  const tail = new Tail(area.rows, (line) => wrap && line.trim() ? wrap(line) : [line]);
  let isEmpty = true;
  const batches = input.kind === "pipe" ? input.batches : [input.lines.map((line) => `${line}\n`)];
  for await (const lines of batches) {
    isEmpty = false;
    for (const line of lines) tail.add(line);
    yield tail.rows;
  }
  // With a setting and no text at all, the setting is all that was asked for.
  if (isEmpty && (flags.has("to") || !hasSettings(flags))) yield [];
}

/** The last rows of a text, as a terminal would have them. Blank lines count once text follows. */
class Tail {
  readonly #height: number;
  readonly #layOut: (line: string) => string[];
  /** The last lines that have ended, up to the newest that has text. */
  #lines: string[] = [];
  #blanks = 0;
  /** The line that has not ended yet. Text after a carriage return takes its place. */
  #current = "";
  /** The screen was cleared. The old rows stay until there is new text, so that nothing blinks. */
  #isCleared = false;
  #lastEnd: string | undefined;

  constructor(height: number, layOut: (line: string) => string[]) {
    this.#height = height;
    this.#layOut = layOut;
  }

  get rows(): string[] {
    const lines = this.#current ? this.#linesWith(this.#current) : this.#lines;
    return lines.flatMap(this.#layOut).slice(-this.#height);
  }

  /** Takes a line with its end: `\n`, `\r`, `\f`, or none if it is unfinished. */
  add(line: string): void {
    const end = /[\n\r\f]$/.exec(line)?.[0];
    const text = end ? line.slice(0, -1) : line;
    if (/\S/.test(text.replace(ERASE, ""))) {
      if (this.#isCleared) this.#lines = [];
      [this.#current, this.#isCleared] = [text, false];
    }
    // A form feed on a line of its own, as `echo` writes it, adds no blank row.
    const isBlankRow = end === "\n" && !this.#current && this.#lastEnd !== "\f";
    if (isBlankRow) this.#blanks = Math.min(this.#blanks + 1, this.#height);
    if (this.#current && (end === "\n" || end === "\f")) {
      [this.#lines, this.#current, this.#blanks] = [this.#linesWith(this.#current), "", 0];
    }
    if (end === "\f") [this.#isCleared, this.#blanks] = [true, 0];
    if (end) this.#lastEnd = end;
  }

  #linesWith(newest: string): string[] {
    return [...this.#lines, ...Array(this.#blanks).fill(""), newest].slice(-this.#height);
  }
}
