// The client of `orbital-lcd serve`. It uses node:http, which starts much sooner than `fetch`.
import { Buffer } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { LcdError, type LcdErrorCode } from "../mod.ts";
import { choiceOf, type Flags } from "./arguments.ts";
import { badInput } from "./mistakes.ts";
import { warn } from "./terminal.ts";
import { chosenToken } from "./token.ts";

const TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 65_536;
/** Keeps four rows within the server's limit on a body. No display shows that much of a row. */
const MAX_ROW_LENGTH = 1000;

const CODES: Readonly<Record<number, LcdErrorCode>> = {
  400: "INVALID_ARGUMENT",
  401: "PERMISSION",
  403: "PERMISSION",
  404: "NOT_FOUND",
  413: "LIMIT",
  429: "LIMIT",
};

/** Sends a request to the server that `--to` names. It rejects unless that succeeds. */
type Ask = (method: string, path: string, json?: unknown) => Promise<IncomingMessage>;

/** Asks the server how large its display is. */
export async function displaySize(flags: Flags): Promise<{ cols: number; rows: number }> {
  const { headers } = await (await connectTo(flags))("GET", "display");
  const [, cols, rows] = /^(\d{1,3})x(\d{1,3})$/.exec(String(headers["display-size"])) ?? [];
  if (cols) return { cols: Number(cols), rows: Number(rows) };
  throw new LcdError("NOT_FOUND", "What --to names is not an orbital-lcd server");
}

/** Sets the screen to each frame in turn. A pipe outlasts a restart of the server. */
export async function showTo(
  flags: Flags,
  frames: AsyncIterable<readonly string[]> | Iterable<readonly string[]>,
): Promise<void> {
  const ask = await connectTo(flags);
  const align = choiceOf(flags, "align", ["left", "center", "right"]);
  const terms = Object.entries({ priority: flags.get("priority"), ttl: flags.get("ttl"), align })
    .filter((term): term is [string, string] => term[1] !== undefined);
  const path = `${screenPath(flags)}?${new URLSearchParams(terms)}`;
  let fault: LcdError | undefined;
  let hasWarned = false;
  for await (const frame of frames) {
    if (fault && !hasWarned) warn(fault.message);
    hasWarned = fault !== undefined;
    const rows = frame.map((row) => row.slice(0, MAX_ROW_LENGTH));
    fault = await ask("PUT", path, { rows }).then(() => undefined, (error: LcdError) => {
      if (["INVALID_ARGUMENT", "PERMISSION", "LIMIT"].includes(error.code)) throw error;
      return error;
    });
  }
  if (fault) throw fault;
}

/** Deletes the screen. One that is not there, or has expired, is no failure. */
export async function clearTo(flags: Flags): Promise<void> {
  await displaySize(flags);
  await (await connectTo(flags))("DELETE", screenPath(flags)).catch((error: LcdError) => {
    if (error.cause !== 404) throw error;
  });
}

function screenPath(flags: Flags): string {
  const name = flags.get("name") ?? "show";
  if (/^\.\.?$/.test(name)) throw badInput(`--name cannot be "${name}"`);
  return `screens/${encodeURIComponent(name)}`;
}

function serverUrl(text: string): URL {
  const whole = text.includes("://") ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol)) {
    throw badInput(`--to needs a URL such as http://127.0.0.1:8420, not "${text}"`);
  }
  url.pathname = url.pathname.replace(/\/?$/, "/");
  return url;
}

async function connectTo(flags: Flags): Promise<Ask> {
  const base = serverUrl(flags.get("to")!);
  const token = await chosenToken(flags) ?? base.searchParams.get("token");
  const { request } =
    await (base.protocol === "https:" ? import("node:https") : import("node:http"));
  const headers = {
    "content-type": "application/json",
    ...token ? { authorization: `Bearer ${token}` } : {},
  };
  return async (method, path, json) => {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const { answer, body } = await new Promise<IncomingMessage>((resolve, reject) => {
      request(new URL(path, base), { method, headers, signal }, resolve)
        .on("error", reject).end(JSON.stringify(json));
    }).then(readAnswer).catch((cause) => {
      throw unreachable(base.origin, cause, signal.aborted);
    });
    const status = answer.statusCode!;
    if (status >= 200 && status < 300) return answer;
    const reason = body.split("\n")[0].slice(0, 300);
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
