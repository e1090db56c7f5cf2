import { Buffer } from "node:buffer";
import { describe } from "../../core/errors.ts";
import { charsetOf, decodeBody } from "../messages/charsets.ts";
import { Refusal } from "../messages/refusal.ts";
import { type Body, guessBody, parseJson } from "../messages/rows.ts";
import { LIMITS } from "../model/limits.ts";

/** The types of text. `curl -d` calls anything that it is given a form. */
const TEXT_TYPES = [
  "",
  "text/plain",
  "application/x-www-form-urlencoded",
  "application/octet-stream",
];
/** What `fetch` sends with a string when the program names no type. */
const FETCH_DEFAULT = "text/plain;charset=utf-8";

/** Reads a request's body. With a template it must be JSON, whatever its type says. */
export async function readBody(request: Request, hasTemplate: boolean): Promise<Body> {
  const contentType = request.headers.get("content-type")?.toLowerCase() ?? "";
  const type = contentType.split(";")[0].trim();
  const isJsonType = /^application\/(.+\+)?json$/.test(type);
  if (!isJsonType && !TEXT_TYPES.includes(type)) {
    throw new Refusal(415, `Send text/plain or application/json, not ${describe(type)}`);
  }
  if ((request.headers.get("content-encoding") ?? "identity") !== "identity") {
    throw new Refusal(415, "Send the body uncompressed");
  }
  const isJson = isJsonType || hasTemplate;
  const text = await decodeBody(await readBytes(request), charsetOf(contentType), isJson);
  if (isJson) return { json: parseJson(text) };
  // A sender that has chosen text/plain means text, even if that looks like JSON.
  return type === "text/plain" && contentType !== FETCH_DEFAULT ? { text } : guessBody(text);
}

async function readBytes({ body, headers }: Request): Promise<Buffer> {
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
