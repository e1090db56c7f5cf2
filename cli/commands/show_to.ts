// `show --to` and `clear --to`, which draw through `orbital-lcd serve`.
import { LcdError } from "../../mod.ts";
import { type Arguments, choiceOf, type Flags } from "../plumbing/arguments.ts";
import { checkFit, framesOf } from "../plumbing/frames.ts";
import { chosenInput } from "../plumbing/input.ts";
import { connectTo, serverUrl } from "../plumbing/remote/ask.ts";
import { badInput } from "../../core/validate.ts";
import { RemoteScreen } from "../plumbing/remote/remote_screen.ts";
import { watchServer } from "../plumbing/remote/server_watch.ts";
import { warn } from "../plumbing/terminal.ts";

/** Keeps four rows within the server's limit on a body. No display shows that much of a row. */
const MAX_ROW_LENGTH = 1000;

/** The `show --to` command. */
export async function showOnServer(args: Arguments): Promise<void> {
  const input = await chosenInput(args);
  const area = { name: "The server's display", ...await displaySize(args.flags) };
  checkFit(input, area);
  await showTo(args.flags, framesOf(input, area, args.flags));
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
  const terms = Object.entries({
    priority: flags.get("priority"),
    ttl: flags.get("ttl"),
    duration: flags.get("duration"),
    align: choiceOf(flags, "align", ["left", "center", "right"]),
  }).filter((term): term is [string, string] => term[1] !== undefined);
  const ask = await connectTo(flags);
  const screen = new RemoteScreen(ask, screenPath(flags), new URLSearchParams(terms));
  let hasWarned = false;
  const warnOnce = (): void => {
    if (screen.fault && !hasWarned) warn(screen.fault.message);
    hasWarned = screen.fault !== undefined;
  };
  const stopWatching = watchServer(serverUrl(flags), () => screen.restore().finally(warnOnce));
  try {
    for await (const frame of frames) {
      warnOnce();
      const fault = await screen.set(frame.map((row) => row.slice(0, MAX_ROW_LENGTH)));
      if (fault && ["INVALID_ARGUMENT", "PERMISSION", "LIMIT"].includes(fault.code)) throw fault;
    }
  } finally {
    stopWatching();
  }
  if (screen.fault) throw screen.fault;
}

/** Deletes the screen. One that is not there, or has expired, is no failure. */
export async function clearOnServer({ flags }: Arguments): Promise<void> {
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
