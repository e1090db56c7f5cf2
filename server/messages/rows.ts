import { describe } from "../../core/errors.ts";
import { isObject } from "../../core/validate.ts";
import { fillTemplateRow, jsonIn, type TemplateRow, valueAtPath } from "../../internal/template.ts";
import { fitRows } from "../../internal/text/fit_rows.ts";
import { field, gauge, type Part, type Row, scroll, wordWrap } from "../../mod.ts";
import { LIMITS } from "../model/limits.ts";
import type { AnyDisplay } from "../model/screen.ts";
import { Refusal, refusingAt } from "./refusal.ts";
import { ScreenText } from "./screen_text.ts";
import { parseTemplate, type Terms } from "./terms.ts";

/** The body of a message: text, or else parsed JSON or the fields of a form. */
export type Body = { readonly text: string } | { readonly json: unknown };

/** Liquid crystal cannot follow faster steps, and they would only keep the wire busy. */
const MIN_STEP_MS = 50;

/** Each kind of part, with the name of its content when it is written with `kind`. */
const PARTS = {
  field: { make: field, content: "text" },
  scroll: { make: scroll, content: "text" },
  gauge: { make: gauge, content: "fraction" },
} as const;

/** Makes a screen's rows from a message. `texts` has counted the rows that the screen keeps. */
export function rowsOf(body: Body, terms: Terms, lcd: AnyDisplay, texts = new ScreenText()): Row[] {
  const template = "json" in body ? terms.template ?? templateFor(body.json) : undefined;
  // A webhook's sender knows nothing of the display, so its text is made to fit.
  const isWebhook = template !== undefined && !terms.template;
  const { wrap = isWebhook && terms.row === undefined, scroll: scrolls = isWebhook } = terms;
  const height = terms.row === undefined ? lcd.rows : 1;
  const given = template ?? ("json" in body ? listedRows(body.json) : linesOf(body.text));
  if (given.length > height && !isWebhook && !(wrap && scrolls)) {
    const room = terms.row === undefined ? `the display only ${height}` : "row takes one";
    throw new Refusal(400, `The screen has ${given.length} rows, and ${room}`);
  }

  // Text that wraps or scrolls can show whole, so it is not cut at the length of a still row.
  const admit = (text: string): string => wrap || scrolls ? texts.moving(text) : texts.still(text);
  const rows = given.map((row, index) => {
    if ("json" in body && template) return fill(row as TemplateRow, body.json, admit, texts);
    return typeof row === "string" ? admit(row) : parseRow(`rows[${index}]`, row, texts);
  });
  const { cols, profile } = lcd;
  // Only the start of a long text can fill the rows, and wrapping takes time for every word.
  const breakUp = (text: string): string[] => {
    const start = new RegExp(`^[^]{0,${2 * cols * height}}\\S{0,${cols}}`, "u").exec(text)![0];
    const rest = text.slice(start.length).trim();
    return [...wordWrap(start, cols, profile), ...rest ? [rest] : []];
  };
  return fitRows(rows, height, scrolls, wrap ? breakUp : undefined).map((row) =>
    scrolls && typeof row === "string" && lcd.measure(row) > cols ? scroll(row) : row
  );
}

/** Parses a body that must be JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${(error as Error).message.slice(0, 200)}`);
  }
}

/** Reads a body whose type nobody has declared. It is JSON if it is an object with `rows`. */
export function guessBody(text: string): Body {
  // Such a start is meant as JSON even if the rest is broken, and the sender should hear so.
  if (/^\s*\{\s*"rows"/.test(text)) return { json: parseJson(text) };
  const json = jsonIn(text);
  return isObject(json) && (Array.isArray(json.rows) || templateFor(json)) ? { json } : { text };
}

/** The template for a webhook that we know by its fields: Alertmanager's or Uptime Kuma's. */
function templateFor(json: unknown): TemplateRow[] | undefined {
  if (!isObject(json) || "rows" in json) return;
  if ("heartbeat" in json && typeof json.msg === "string") return parseTemplate("{msg}");
  if (!Array.isArray(json.alerts) || typeof json.status !== "string") return;
  // A group lists its resolved alerts too, as long as one of them is firing.
  const index = Math.max(0, json.alerts.findIndex((alert) => alert?.status === json.status));
  const alert = `alerts.${index}`;
  const details = ["annotations.summary", "annotations.description", "labels.instance"]
    .map((path) => `${alert}.${path}`).find((path) => valueAtPath(json, path));
  return parseTemplate(`{status}: {${alert}.labels.alertname}${details ? `\n{${details}}` : ""}`);
}

function fill(
  row: TemplateRow,
  json: unknown,
  admit: (text: string) => string,
  texts: ScreenText,
): Row {
  const valueOf = (path: string) => valueAtPath(json, path)?.slice(0, LIMITS.valueLength);
  const isPlain = row.every((piece) => typeof piece === "string" || !piece.style);
  return fillTemplateRow(row, valueOf, isPlain ? { still: admit, moving: admit } : texts);
}

function listedRows(json: unknown): unknown[] {
  if (!isObject(json) || !Array.isArray(json.rows)) {
    const wanted = 'an object with an array of rows: { "rows": [...] }';
    throw new Refusal(400, `The JSON must be ${wanted}. For any other, give a ?template=`);
  }
  return json.rows;
}

function linesOf(text: string): string[] {
  // A pattern that ends in `+$` would try each line break in turn, and take quadratic time.
  let end = text.length;
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return text.slice(0, end).split(/\r\n|[\n\r\u0085\u2028\u2029]/);
}

function parseRow(place: string, row: unknown, texts: ScreenText): Row {
  if (!Array.isArray(row)) return parsePart(place, row, texts);
  if (row.length > LIMITS.parts) {
    throw new Refusal(400, `${place} has too many parts: the limit is ${LIMITS.parts}`);
  }
  return row.map((part, at) => parsePart(`${place}[${at}]`, part, texts));
}

/** A part is `{ "gauge": 0.5, ... }`, or what `JSON.stringify` makes of `gauge(0.5, ...)`. */
function parsePart(place: string, data: unknown, texts: ScreenText): string | number | Part {
  if (typeof data === "string") return texts.still(data);
  if (typeof data === "number") return data;
  const kind = isObject(data) &&
    (["field", "scroll", "gauge"] as const).find((name) => name in data || data.kind === name);
  if (!kind) {
    const wanted = 'text, a number, or an object with "field", "scroll" or "gauge"';
    throw new Refusal(400, `${place} must be ${wanted}, not ${describe(data)}`);
  }
  const admit = (text: string): string =>
    kind === "scroll" ? texts.moving(text) : texts.still(text);
  const safe = Object.fromEntries(
    Object.entries(data).filter(([name, value]) => name !== "kind" || value !== kind)
      .map(([name, value]) => [name, typeof value === "string" ? admit(value) : value]),
  );
  const { [kind in data ? kind : PARTS[kind].content]: content, ...options } = safe;
  if (kind === "scroll" && typeof options.stepMs === "number" && options.stepMs < MIN_STEP_MS) {
    throw new Refusal(400, `${place}: scroll: stepMs must be at least ${MIN_STEP_MS}`);
  }
  return refusingAt(place, () => PARTS[kind].make(content as never, options));
}
