import { describe, LcdError, printable } from "../../core/errors.ts";
import { suggestion } from "../../core/validate.ts";

/** Thrown for a message that is wrong. HTTP answers with its `response`, and MQTT logs it. */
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

/** Refuses the first of some names that is not known. */
export function checkNames(what: string, names: Iterable<string>, known: readonly string[]): void {
  const stray = [...names].find((name) => !known.includes(name));
  if (stray === undefined) return;
  const advice = `it takes ${known.join(", ")}${suggestion(stray, known)}`;
  throw new Refusal(400, `${what} has no ${describe(stray)}; ${advice}`);
}

/** Runs one of the library's own checks, and turns its error into a 400 that names `place`. */
export function refusingAt<T>(place: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof LcdError ? new Refusal(400, `${place}: ${error.message}`) : error;
  }
}
