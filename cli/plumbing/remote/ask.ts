// Requests to `orbital-lcd serve`. They use node:http, which starts much sooner than `fetch`.
import { Buffer } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { LcdError, type LcdErrorCode } from "../../../mod.ts";
import type { Flags } from "../arguments.ts";
import { badInput } from "../../../core/validate.ts";
import { chosenToken } from "../files.ts";
import { warn } from "../terminal.ts";

const TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 65_536;

const CODES: Readonly<Record<number, LcdErrorCode>> = {
  400: "INVALID_ARGUMENT",
  401: "PERMISSION",
  403: "PERMISSION",
  404: "NOT_FOUND",
  413: "LIMIT",
  429: "LIMIT",
};

/** Sends a request to the server that `--to` names. It rejects unless that succeeds. */
export type Ask = (method: string, path: string, json?: unknown) => Promise<IncomingMessage>;

/** The server that `--to` names. */
export function serverUrl(flags: Flags): URL {
  const text = flags.get("to")!;
  const whole = text.includes("://") ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol)) {
    throw badInput(`--to needs a URL such as http://127.0.0.1:8420, not "${text}"`);
  }
  url.pathname = url.pathname.replace(/\/?$/, "/");
  return url;
}

/** Checks `--to` and the token. Nothing is sent yet. */
export async function connectTo(flags: Flags): Promise<Ask> {
  const base = serverUrl(flags);
  // A token has no spaces, so one in the query was a plus sign.
  const token = await chosenToken(flags) ?? base.searchParams.get("token")?.replaceAll(" ", "+");
  const { request } =
    await (base.protocol === "https:" ? import("node:https") : import("node:http"));
  const headers = {
    "content-type": "application/json",
    ...token ? { authorization: `Bearer ${token}` } : {},
  };
  let warned = "";
  return async (method, path, json) => {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const { answer, body } = await new Promise<IncomingMessage>((resolve, reject) => {
      // A connection that is kept open would fail once after each restart of the server.
      request(new URL(path, base), { method, headers, signal, agent: false }, resolve)
        .on("error", reject).end(JSON.stringify(json));
    }).then(readAnswer).catch((cause) => {
      throw unreachable(base.origin, cause, signal.aborted);
    });
    const status = answer.statusCode!;
    const reason = body.split("\n")[0].slice(0, 300);
    // A screen that shows without its colour gets 200 and a warning. A pipe would repeat that.
    if (status === 200 && json !== undefined && reason && reason !== warned) warn(warned = reason);
    if (status >= 200 && status < 300) return answer;
    const advice = status === 401 ? ". Give --token-file, or set ORBITAL_LCD_TOKEN" : "";
    const message = `${base.origin} answered ${status}: ${reason}${advice}`;
    throw new LcdError(CODES[status] ?? "DISCONNECTED", message, { cause: status });
  };
}

async function readAnswer(
  answer: IncomingMessage,
): Promise<{ answer: IncomingMessage; body: string }> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of answer) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_ANSWER_BYTES) break;
  }
  return { answer, body: bytes.toString() };
}

function unreachable(origin: string, cause: Error & { code?: string }, isLate: boolean): LcdError {
  if (isLate) return new LcdError("TIMEOUT", `${origin} did not answer in time`, { cause });
  if (["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"].includes(cause.code ?? "")) {
    const message = `No server answers at ${origin}. Start one with orbital-lcd serve`;
    return new LcdError("NOT_FOUND", message, { cause });
  }
  return new LcdError("DISCONNECTED", `Cannot talk to ${origin}: ${cause.message}`, { cause });
}
