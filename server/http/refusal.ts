import { printable } from "../model/client_text.ts";

/** Thrown for a request that is wrong. The handler answers with its `response`. */
export class Refusal extends Error {
  readonly #status: number;
  readonly #headers: Readonly<Record<string, string>>;

  constructor(status: number, reason: string, headers: Readonly<Record<string, string>> = {}) {
    super(reason);
    this.#status = status;
    this.#headers = headers;
  }

  /** The reason as one line, which no browser takes for a page and no terminal acts on. */
  response(): Response {
    const headers = { ...headersFor("text/plain"), ...this.#headers };
    return new Response(`${printable(this.message)}\n`, { status: this.#status, headers });
  }
}

export function headersFor(type: string): Record<string, string> {
  return {
    "content-type": `${type}; charset=utf-8`,
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
  };
}

/** The start of a client's value, for a reason. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Refuses the first of some names that is not known. */
export function checkNames(what: string, names: Iterable<string>, known: readonly string[]): void {
  const stray = [...names].find((name) => !known.includes(name));
  if (stray === undefined) return;
  throw new Refusal(400, `${what} has no ${shown(stray)}; it takes ${known.join(", ")}`);
}
