import { type MetricsOptions, wordWrap } from "../../mod.ts";
import type { Flags } from "./arguments.ts";
import type { Input } from "./input.ts";
import { badInput } from "../../core/validate.ts";
import { hasSettings } from "./settings.ts";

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
  const layOut = (line: string): string[] =>
    flags.has("wrap") && line.trim() ? wordWrap(line, area.cols, metrics) : [line];
  if (input.kind === "arguments") return yield input.lines.flatMap(layOut).slice(0, area.rows);

  const tail = new Tail(area.rows, layOut);
  let isEmpty = true;
  for await (const lines of input.kind === "pipe" ? input.batches : [input.lines]) {
    isEmpty = false;
    tail.add(lines);
    yield tail.rows;
  }
  // With a setting and no text at all, the setting is all that was asked for.
  if (isEmpty && !hasSettings(flags)) yield [];
}

/** The last rows of a text. Blank lines count only once text follows them. */
class Tail {
  rows: string[] = [];
  readonly #height: number;
  readonly #layOut: (line: string) => string[];
  #blanks: string[] = [];

  constructor(height: number, layOut: (line: string) => string[]) {
    this.#height = height;
    this.#layOut = layOut;
  }

  add(lines: readonly string[]): void {
    let end = lines.length;
    while (end > 0 && lines[end - 1].trim() === "") end--;
    if (end > 0) {
      const newest = lines.slice(Math.max(0, end - this.#height), end).flatMap(this.#layOut);
      this.rows = [...this.rows, ...this.#blanks.splice(0), ...newest].slice(-this.#height);
    }
    this.#blanks = this.#blanks.concat(lines.slice(end)).slice(-this.#height);
  }
}
