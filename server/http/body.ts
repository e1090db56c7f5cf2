import { Buffer, isUtf8 } from "node:buffer";
import { field, gauge, LcdError, type Part, type Row, scroll } from "../../mod.ts";
import { decodeText, withoutRomBytes } from "../model/client_text.ts";
import { LIMITS } from "../model/limits.ts";
import { checkNames, Refusal, shown } from "./refusal.ts";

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
  const type = (request.headers.get("content-type") ?? "").split(";")[0].trim().toLowerCase();
  const isJson = /^application\/(.+\+)?json$/.test(type);
  if (!isJson && !["", "text/plain", FORM, "application/octet-stream"].includes(type)) {
    throw new Refusal(415, `Send text/plain or application/json, not ${shown(type)}`);
  }
  if ((request.headers.get("content-encoding") ?? "identity") !== "identity") {
    throw new Refusal(415, "Send the body uncompressed");
  }
  const bytes = await readBody(request);
  if (isJson && !isUtf8(bytes)) throw new Refusal(400, "JSON must be in UTF-8");
  const text = decodeWithMark(bytes);
  const rows = isJson || type === FORM && /^\s*\{\s*"rows"/.test(text)
    ? parseRows(text)
    : withoutRomBytes(text).replace(/[\r\n]+$/, "").split(/\r\n|[\n\r\u0085\u2028\u2029]/);
  if (rows.length <= maxRows) return rows;
  throw new Refusal(400, `The screen has ${rows.length} rows, and the display only ${maxRows}`);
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

/** Files from Windows often start with a byte order mark, and PowerShell's are UTF-16. */
function decodeWithMark(bytes: Buffer): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return (isUtf16 ? bytes.toString("utf16le") : decodeText(bytes)).replace(/^\ufeff/, "");
}

function parseRows(json: string): Row[] {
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
  return screen.rows.map((row: unknown, index) => {
    const place = `rows[${index}]`;
    if (!Array.isArray(row)) return parsePart(place, row);
    if (row.length > LIMITS.parts) {
      throw new Refusal(400, `${place} has too many parts: the limit is ${LIMITS.parts}`);
    }
    return row.map((part, at) => parsePart(`${place}[${at}]`, part));
  });
}

/** A part is `{ "gauge": 0.5, ... }`, or what `JSON.stringify` makes of `gauge(0.5, ...)`. */
function parsePart(place: string, data: unknown): string | number | Part {
  if (typeof data === "string") return withoutRomBytes(data);
  if (typeof data === "number") return data;
  const kind = isObject(data) &&
    (["field", "scroll", "gauge"] as const).find((name) => name in data || data.kind === name);
  if (!kind) {
    const wanted = 'text, a number, or an object with "field", "scroll" or "gauge"';
    throw new Refusal(400, `${place} must be ${wanted}, not ${shown(data)}`);
  }
  const safe = Object.fromEntries(
    Object.entries(data).filter(([name, value]) => name !== "kind" || value !== kind)
      .map(([name, value]) => [name, typeof value === "string" ? withoutRomBytes(value) : value]),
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
