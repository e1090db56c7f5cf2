import { describe } from "../../core/errors.ts";
import { unknownName } from "../../core/validate.ts";
import type { Scheme } from "./schemes.ts";
import { badUrl, type UrlParts } from "./url.ts";

/** The keys that describe the display rather than its wire. Every scheme takes them. */
export const DISPLAY_KEYS: readonly string[] = ["device", "profile", "encoding", "charset"];

/** The options that a URL gives its transport. */
export function transportOptions(parts: UrlParts, scheme: Scheme): Record<string, unknown> {
  const texts = new Map(parts.query);
  for (const [key, text] of targetOptions(parts, scheme)) {
    if (texts.has(key)) throw badUrl(`${parts.scheme}: ${key} is given twice in the URL`);
    texts.set(key, text);
  }
  const options: Record<string, unknown> = {};
  for (const [key, text] of texts) {
    if (!Object.hasOwn(scheme.options, key)) {
      if (DISPLAY_KEYS.includes(key)) continue;
      const known = new Set([...DISPLAY_KEYS, ...Object.keys(scheme.options)]);
      throw unknownName(`${parts.scheme}: query key`, key, [...known]);
    }
    const value = scheme.options[key](text, `${parts.scheme}: ${key}`);
    const [outer, inner] = key.split(".");
    if (inner && texts.has(outer)) {
      throw badUrl(`${parts.scheme}: give ${outer} or ${key} and the like, not both`);
    }
    options[outer] = inner ? { ...options[outer] as object, [inner]: value } : value;
  }
  const missing = scheme.required?.find((key) => !texts.has(key));
  if (!missing) return options;
  throw badUrl(`${parts.scheme}: ${missing} is missing; a whole URL is ${scheme.example}device=…`);
}

/** The options that the text after the colon stands for. */
function targetOptions({ scheme: name, target }: UrlParts, scheme: Scheme): [string, string][] {
  if (target === "") return [];
  if (!scheme.target) {
    throw badUrl(
      `${name}: takes nothing before its ?, not ${describe(target)}; ` +
        `a whole URL is ${scheme.example}device=20x4`,
    );
  }
  if (scheme.target === "bus") return [["bus", target.replace(/^\/dev\/i2c-(?=\d+$)/, "")]];
  if (scheme.target !== "host") return [[scheme.target, target]];
  // An IPv6 address stands in brackets, since it has colons of its own.
  const [, bracketed, plain, port] = /^(?:\[(.*)\]|([^:]*?))(?::([^:/]*))?\/?$/.exec(target) ?? [];
  const host = bracketed ?? plain;
  if (!host) throw badUrl(`${name}: needs HOST:PORT or [IPv6]:PORT, not ${describe(target)}`);
  return port === undefined ? [["host", host]] : [["host", host], ["port", port]];
}
