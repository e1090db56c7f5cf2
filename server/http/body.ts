import { Buffer } from "node:buffer";
import { field, gauge, LcdError, type Part, type Row, scroll } from "../../mod.ts";
import { LIMITS } from "../model/limits.ts";
import { charsetOf, decodeBody } from "./charsets.ts";
import { checkNames, Refusal, shown } from "./refusal.ts";
import { ScreenText } from "./screen_text.ts";

/** Liquid crystal cannot follow faster steps, and they would only keep the wire busy. */
const MIN_STEP_MS = 50;
/** What `curl -d` calls anything that it is given. */
const FORM = "application/x-www-form-urlencoded";

/** Each kind of part, with the name of its content when it is written with `kind`. */
const PARTS = {
  field: { make: field, content: "text" },
  scroll: { make: scroll, content: "text" },
  gauge: { make: gauge, content: "fraction" },
} as const;

/** Reads a screen's rows from plain text or JSON. */
export async function readRows(request: Request, maxRows: number): Promise<Row[]> {
  const contentType = request.headers.get("content-type") ?? "";
  const type = contentType.split(";")[0].trim().toLowerCase();
  const isJson = /^application\/(.+\+)?json$/.test(type);
  if (!isJson && !["", "text/plain", FORM, "application/octet-stream"].includes(type)) {
    throw new Refusal(415, `Send text/plain or application/json, not ${shown(type)}`);
  }
  if ((request.headers.get("content-encoding") ?? "identity") !== "identity") {
    throw new Refusal(415, "Send the body uncompressed");
  }
  const text = await decodeBody(await readBody(request), charsetOf(contentType), isJson);
  const rows = isJson || type === FORM && /^\s*\{\s*"rows"/.test(text)
    ? parseJson(text)
    : linesOf(text);
  if (rows.length > maxRows) {
    throw new Refusal(400, `The screen has ${rows.length} rows, and the display only ${maxRows}`);
  }
  const texts = new ScreenText();
  return rows.map((row, index) => parseRow(`rows[${index}]`, row, texts));
}

function linesOf(text: string): string[] {
  // A pattern that ends in `+$` would try each line break in turn, and take quadratic time.
  let end = text.length;
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return text.slice(0, end).split(/\r\n|[\n\r\u0085\u2028\u2029]/);
}

async function readBody({ body, headers }: Request): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const reader = body?.getReader();
  let size = 0;
  let isTooLarge = Number(headers.get("content-length")) > LIMITS.bodyBytes;
  while (reader && !isTooLarge) {
    const { value } = await reader.read().catch(() => {
      throw new Refusal(400, "The body broke off");
    });
    if (!value) break;
    chunks.push(value);
    size += value.length;
    isTooLarge = size > LIMITS.bodyBytes;
  }
  if (!isTooLarge) return Buffer.concat(chunks);
  throw new Refusal(413, `The body is too large: the limit is ${LIMITS.bodyBytes} bytes`);
}

function parseJson(json: string): unknown[] {
  let screen: unknown;
  try {
    screen = JSON.parse(json);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${(error as Error).message.slice(0, 200)}`);
  }
  if (!isObject(screen) || !Array.isArray(screen.rows)) {
    throw new Refusal(400, 'The JSON must be an object with an array of rows: { "rows": [...] }');
  }
  checkNames("A screen", Object.keys(screen), ["rows"]);
  return screen.rows;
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
    throw new Refusal(400, `${place} must be ${wanted}, not ${shown(data)}`);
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
  try {
    return PARTS[kind].make(content as never, options);
  } catch (error) {
    throw error instanceof LcdError ? new Refusal(400, `${place}: ${error.message}`) : error;
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
