// The notation of a config's screens and of `?template=`. It has places for values and nothing
// else: `{name}`, `{name:style}` and `{name:style:width}`. `{{` and `}}` are braces.
import { LcdError, printable } from "../core/errors.ts";
import { nearestName } from "../core/nearest.ts";
import { field, gauge, type Part, type Row, scroll } from "../core/scene/parts.ts";

/** What shows in place of a value that is missing. */
export const MISSING = "--";

const STYLES = ["left", "right", "center", "scroll", "bar"] as const;
const MAX_WIDTH = 256;
const MAX_VALUES = 64;

/** A place for a value. One with a style and no width shares the cells that its row leaves. */
export interface Placeholder {
  readonly name: string;
  readonly style?: typeof STYLES[number];
  readonly width?: number;
}

/** One row of a template, parsed. */
export type TemplateRow = readonly (string | Placeholder)[];

/** Cleans or refuses the text of a row before it is shown. */
export interface TextFilter {
  still(text: string): string;
  moving(text: string): string;
}

/** Parses one row. A mistake is `INVALID_ARGUMENT`, with a message for the template's author. */
export function parseTemplateRow(source: string): TemplateRow {
  const tokens = source.match(/\{\{|\}\}|\{[^{}]*\}|[{}]|[^{}]+/g) ?? [];
  const row = tokens.map((token) => {
    if (token === "{") throw mistake("a { is not closed. Write {{ for the brace itself");
    if (token === "{{" || token === "}}") return token[0];
    return token.startsWith("{") ? parsePlaceholder(token) : token;
  });
  if (namesIn(row).length <= MAX_VALUES) return row;
  throw mistake(`a row has too many values: the limit is ${MAX_VALUES}`);
}

/** The names of the values that a row shows. */
export function namesIn(row: TemplateRow): string[] {
  return row.flatMap((piece) => typeof piece === "string" ? [] : piece.name);
}

/**
 * Puts the values into a row. A value is never parsed, and its line breaks become spaces. The
 * result is a string unless a placeholder has a style.
 */
export function fillTemplateRow(
  row: TemplateRow,
  valueOf: (name: string) => string | undefined,
  filter: TextFilter,
): Row {
  const parts: (string | Part)[] = [];
  let text = "";
  for (const piece of row) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const value = valueOf(piece.name)?.replace(/[\t-\r\u0085\u2028\u2029]+/g, " ") ?? MISSING;
    if (piece.style === undefined) text += value;
    else {
      parts.push(filter.still(text), partFor(piece, value, filter));
      text = "";
    }
  }
  return parts.length === 0 ? filter.still(text) : [...parts, filter.still(text)];
}

/** The object or array that a text spells as JSON, if it does. */
export function jsonIn(text: string): unknown {
  try {
    return /^\s*[{[]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The text at a dotted path of JSON, such as `alerts.0.status`. Only a scalar has a text. A path
 * goes on into a text that is JSON, such as the field `payload` of GitHub's and Slack's forms.
 */
export function valueAtPath(json: unknown, path: string): string | undefined {
  const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;
  let value = json;
  for (const key of path.split(".")) {
    if (typeof value === "string") value = jsonIn(value);
    if (isScalar(value) || !Object.hasOwn(value as object, key)) return;
    value = (value as Record<string, unknown>)[key];
  }
  return isScalar(value) && value !== null ? String(value) : undefined;
}

function parsePlaceholder(token: string): Placeholder {
  const [name, word, width, ...rest] = token.slice(1, -1).split(":").map((each) => each.trim());
  const quoted = token.length > 60 ? `${token.slice(0, 60)}...` : token;
  if (name === "" || rest.length > 0) {
    throw mistake(`${quoted} must be {name}, {name:style} or {name:style:width}`);
  }
  if (word === undefined) return { name };
  const style = STYLES.find((each) => each === word.toLowerCase());
  if (!style) {
    const nearest = /^\d+$/.test(word) ? `right:${word}` : nearestName(word, STYLES);
    const advice = nearest ? `. Did you mean ${nearest}?` : "";
    throw mistake(`the style in ${quoted} must be one of ${STYLES.join(", ")}${advice}`);
  }
  if (width === undefined) return { name, style };
  if (/^\d+$/.test(width) && +width >= 1 && +width <= MAX_WIDTH) {
    return { name, style, width: +width };
  }
  throw mistake(`the width in ${quoted} must be a number of cells from 1 to ${MAX_WIDTH}`);
}

function partFor({ style, width }: Placeholder, value: string, filter: TextFilter): Part {
  if (style === "scroll") return scroll(filter.moving(value), { width });
  if (style !== "bar") return field(filter.still(value), { width, align: style });
  // A bar shows the number that its value starts with, out of 100: `42`, `42.5%` or `42°C`.
  const percent = parseFloat(value);
  return Number.isFinite(percent) ? gauge(percent / 100, { width }) : field(MISSING, { width });
}

function mistake(reason: string): LcdError {
  return new LcdError("INVALID_ARGUMENT", printable(reason));
}
