import { Buffer } from "node:buffer";
import { describe } from "../../core/errors.ts";
import { charsetOf, decodeBody } from "../messages/charsets.ts";
import { Refusal } from "../messages/refusal.ts";
import { type Body, guessBody, parseJson } from "../messages/rows.ts";
import { LIMITS } from "../model/limits.ts";

const FORM = "application/x-www-form-urlencoded";
/** The types of text. `curl -d` calls anything that it is given a form. */
const TEXT_TYPES = ["", "text/plain", FORM, "application/octet-stream"];
/** What `fetch` sends with a string when the program names no type. */
const FETCH_DEFAULT = "text/plain;charset=utf-8";

/** Reads a request's body. With a template it must be a form, or else JSON of any type. */
export async function readBody(request: Request, hasTemplate: boolean): Promise<Body> {
  const contentType = request.headers.get("content-type")?.toLowerCase() ?? "";
  const type = contentType.split(";")[0].trim();
  const isJsonType = /^application\/(.+\+)?json$/.test(type);
  const isMultipart = type === "multipart/form-data";
  if (isMultipart && !hasTemplate) {
    throw new Refusal(415, "A form needs a template that names its fields: ?template={NAME}");
  }
  if (!isJsonType && !isMultipart && !TEXT_TYPES.includes(type)) {
    throw new Refusal(415, `Send text/plain or application/json, not ${describe(type)}`);
  }
  if ((request.headers.get("content-encoding") ?? "identity") !== "identity") {
    throw new Refusal(415, "Send the body uncompressed");
  }
  const [bytes, charset] = [await readBytes(request), charsetOf(contentType)];
  if (isMultipart) return { json: await multipartFields(bytes, request.headers) };
  // Only a template makes it a form, since `curl -d 'a=b'` with none means that very text.
  if (hasTemplate && type === FORM && /^[^{["=]+=/.test(bytes.toString("latin1"))) {
    return { json: await formFields(bytes, charset) };
  }
  const isJson = isJsonType || hasTemplate;
  const text = await decodeBody(bytes, charset, isJson);
  if (isJson) return { json: parseJson(text) };
  // A sender that has chosen text/plain means text, even if that looks like JSON.
  return type === "text/plain" && contentType !== FETCH_DEFAULT ? { text } : guessBody(text);
}

async function formFields(bytes: Buffer, charset: string | undefined): Promise<object> {
  // `URLSearchParams` knows only UTF-8, so the escapes beyond ASCII are decoded first.
  const unescaped = bytes.toString("latin1")
    .replace(/%([89a-f][\da-f])/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const text = await decodeBody(Buffer.from(unescaped, "latin1"), charset, false);
  return Object.fromEntries(new URLSearchParams(text.trimEnd()));
}

/** The fields that are text. Attached files are left out. */
async function multipartFields(bytes: Buffer, headers: Headers): Promise<object> {
  const form = await new Response(new Uint8Array(bytes), { headers }).formData().catch(() => {
    throw new Refusal(400, "The body is not a whole multipart form");
  });
  return Object.fromEntries([...form].filter(([, value]) => typeof value === "string"));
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
