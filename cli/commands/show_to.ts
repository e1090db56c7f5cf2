// `show --to` and `clear --to`, which draw through `orbital-lcd serve`.
import { LcdError, messageOf } from "../../core/errors.ts";
import {
  type Arguments,
  choiceOf,
  type Flags,
  numberOf,
  refuseFlags,
} from "../plumbing/arguments.ts";
import { readAllLines } from "../plumbing/files.ts";
import { checkFit, framesOf } from "../plumbing/frames.ts";
import { chosenInput } from "../plumbing/input.ts";
import { connectTo, serverUrl } from "../plumbing/remote/ask.ts";
import { badInput } from "../../core/validate.ts";
import { RemoteScreen } from "../plumbing/remote/remote_screen.ts";
import { watchServer } from "../plumbing/remote/server_watch.ts";
import { warn } from "../plumbing/terminal.ts";

/** Keeps all the rows together within the server's limit on a body. */
const MAX_LENGTH = 4000;
/** The flags that are also names in the server's query. A switch there has no value either. */
const TERMS = "priority ttl duration align scroll row backlight color template".split(" ");

/** The `show --to` command. */
export async function showOnServer(args: Arguments): Promise<void> {
  const { flags } = args;
  if (flags.has("template")) return await fillTemplate(args);
  const input = await chosenInput(args);
  const size = await displaySize(flags);
  const hasRow = numberOf(flags, "row", 0, size.rows - 1) !== undefined;
  if (hasRow) refuseFlags(flags, ["wrap"], "needs more than the one row of --row");
  const area = { name: "The server's display", ...size, ...hasRow && { name: "--row", rows: 1 } };
  checkFit(input, area);
  await showTo(flags, framesOf(input, area, flags));
}

/** Sends one JSON document, which the server puts into the template. */
async function fillTemplate({ words, flags }: Arguments): Promise<void> {
  if (words.length > 0) throw badInput("--template takes JSON from --file or standard input");
  const path = flags.get("file") ?? "-";
  const lines = await readAllLines(path === "-" ? upToLimit(process.stdin) : path, {
    encoding: flags.get("encoding"),
  });
  let json: unknown;
  try {
    json = JSON.parse(lines.join("\n"));
  } catch (error) {
    throw badInput(`--template needs JSON: ${messageOf(error)}`);
  }
  const terms = termsOf(flags);
  if (flags.has("wrap")) terms.set("wrap", "true");
  await (await connectTo(flags))("PUT", `${screenPath(flags)}?${terms}`, json);
}

async function* upToLimit(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > 10_000_000) throw new LcdError("LIMIT", "The input is over 10 MB");
    yield chunk;
  }
}

function termsOf(flags: Flags): URLSearchParams {
  const terms = new URLSearchParams([...flags].filter(([flag]) => TERMS.includes(flag)));
  const align = choiceOf(flags, "align", ["left", "center", "right"]);
  if (align) terms.set("align", align);
  if (flags.has("row")) terms.set("row", String(numberOf(flags, "row")));
  return terms;
}

/** Asks the server how large its display is. */
async function displaySize(flags: Flags): Promise<{ cols: number; rows: number }> {
  const { headers } = await (await connectTo(flags))("GET", "display");
  const [, cols, rows] = /^(\d{1,3})x(\d{1,3})$/.exec(String(headers["display-size"])) ?? [];
  if (cols) return { cols: Number(cols), rows: Number(rows) };
  throw new LcdError("NOT_FOUND", "What --to names is not an orbital-lcd server");
}

/** Sets the screen to each frame in turn. While it waits for one, it outlasts a server's restart. */
export async function showTo(
  flags: Flags,
  frames: AsyncIterable<readonly string[]> | Iterable<readonly string[]>,
): Promise<void> {
  const ask = await connectTo(flags);
  const screen = new RemoteScreen(ask, screenPath(flags), termsOf(flags));
  let hasWarned = false;
  const warnOnce = (): void => {
    if (screen.fault && !hasWarned) warn(screen.fault.message);
    hasWarned = screen.fault !== undefined;
  };
  const stopWatching = watchServer(serverUrl(flags), () => screen.restore().finally(warnOnce));
  try {
    for await (const frame of frames) {
      warnOnce();
      const length = Math.min(MAX_LENGTH / frame.length, 1000);
      const fault = await screen.set(frame.map((row) => row.slice(0, length)));
      if (fault && ["INVALID_ARGUMENT", "PERMISSION", "LIMIT"].includes(fault.code)) throw fault;
    }
  } finally {
    stopWatching();
  }
  if (screen.fault) throw screen.fault;
}

/** Deletes the screen, or blanks one of its rows. A screen that is not there, or has expired, is no failure. */
export async function clearOnServer({ flags }: Arguments): Promise<void> {
  const row = numberOf(flags, "row", 0, (await displaySize(flags)).rows - 1);
  const ask = await connectTo(flags);
  if (row !== undefined) {
    return void await ask("PUT", `${screenPath(flags)}?row=${row}`, { rows: [] });
  }
  await ask("DELETE", screenPath(flags)).catch((error: LcdError) => {
    if (error.cause !== 404) throw error;
  });
}

function screenPath(flags: Flags): string {
  const name = flags.get("name") ?? "show";
  if (/^\.\.?$/.test(name)) throw badInput(`--name cannot be "${name}"`);
  return `screens/${encodeURIComponent(name)}`;
}
