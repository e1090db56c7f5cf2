import { describe, LcdError } from "../../core/errors.ts";

/** A display's URL, taken apart: `scheme:target?key=value&key=value`. */
export interface UrlParts {
  /** In lower case. */
  readonly scheme: string;
  /** What stands between the scheme and the query, such as a bus number or a path. */
  readonly target: string;
  /** A key without a value has the empty string. */
  readonly query: ReadonlyMap<string, string>;
}

/** The error for a URL that is wrong. */
export function badUrl(message: string): LcdError {
  return new LcdError("INVALID_ARGUMENT", message);
}

/**
 * Takes a URL apart, or returns undefined if it has no scheme. `URL` is not used, because it would
 * change a path that has a `+` or a `#` in it.
 */
export function splitUrl(url: string): UrlParts | undefined {
  const [, scheme, target, pairs = ""] = /^([^:/?&=]+):(?:\/\/)?([^?]*)(?:\?([^]*))?$/.exec(url) ??
    [];
  if (scheme === undefined) return;
  if (/&\w+=|^\w+=/.test(target)) {
    throw badUrl(`The options in ${describe(url)} must follow a ?, as in ${scheme}:…?device=20x4`);
  }
  const query = new Map<string, string>();
  for (const pair of pairs.split("&").filter(Boolean)) {
    const [key, ...value] = pair.split("=").map(unescaped);
    if (query.has(key)) throw badUrl(`${describe(key)} is given twice in the URL`);
    if (/\?[\w.]+=/.test(pair)) {
      throw badUrl(`Join the options in ${describe(pair)} with &; only the first follows a ?`);
    }
    query.set(key, value.join("="));
  }
  return { scheme: scheme.toLowerCase(), target: unescaped(target), query };
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badUrl(`${describe(text)} has a broken % escape; write a % itself as %25`);
  }
}
