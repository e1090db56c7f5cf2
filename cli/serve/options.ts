import { isIPv6 } from "node:net";
import { badInput } from "../../core/validate.ts";
import type { ServeOptions } from "../../server/mod.ts";
import { choiceOf, type Flags, numberOf } from "../plumbing/arguments.ts";
import { chosenToken } from "../plumbing/files.ts";
import { chosenFrontOptions } from "../plumbing/front_flags.ts";

const OVERRIDES = ["on", "off", "open"] as const;
const LOOPBACK = /^(localhost|::1|127(\.\d+){3}|::ffff:7f[\da-f]{2}:[\da-f]+)$/;

/** The options of `serve()` that the flags ask for. */
export async function chosenOptions(flags: Flags): Promise<ServeOptions> {
  const portOf = (flag: "http" | "lcdproc"): number | false | undefined =>
    flags.get(flag)?.toLowerCase() === "off" ? false : numberOf(flags, flag, 0, 65535);
  const seconds = numberOf(flags, "rotate", 1, 86_400);
  const options = {
    http: portOf("http"),
    lcdproc: portOf("lcdproc"),
    host: chosenHost(flags),
    token: await chosenToken(flags),
    lcdprocRemote: flags.has("lcdproc-remote"),
    allowOutputs: flags.has("allow-outputs"),
    rotateMs: seconds && seconds * 1000,
    heartbeat: choiceOf(flags, "heartbeat", OVERRIDES),
    backlight: choiceOf(flags, "backlight", OVERRIDES),
    ...await chosenFrontOptions(flags),
  };
  const { http, lcdproc, host, token, lcdprocRemote } = options;
  const hasOtherScreens = ["system", "config", "mqtt"].some((flag) => flags.has(flag));
  if (http === false && lcdproc === false && !hasOtherScreens) {
    throw badInput("--http and --lcdproc are both off");
  }
  if (lcdprocRemote && !host) throw badInput("--lcdproc-remote needs --host, such as 0.0.0.0");
  // The server checks the rest as well, but only once the display is open, and it names no flags.
  if (http && http === lcdproc) throw badInput(`--http and --lcdproc cannot share port ${http}`);
  if (!host || LOOPBACK.test(host)) return options;
  if (http !== false && !token) {
    throw badInput(`HTTP on ${host} needs a token: give --token-file, or set ORBITAL_LCD_TOKEN`);
  }
  if (http === false && lcdproc !== false && !lcdprocRemote) {
    throw badInput(`LCDproc has no authentication, so on ${host} it needs --lcdproc-remote`);
  }
  return options;
}

/** `--host` as a URL would spell it, so that `[::1]` and `127.1` are known for loopback. */
function chosenHost(flags: Flags): string | undefined {
  const text = flags.get("host");
  if (text === undefined) return;
  const bare = text.replace(/^\[(.*)\]$/, "$1");
  if (isIPv6(bare) && bare.includes("%")) return bare;
  const url = `http://${isIPv6(bare) ? `[${bare}]` : text}`;
  if ((isIPv6(bare) || /^[\w.-]+$/.test(text)) && URL.canParse(url)) {
    return new URL(url).hostname.replace(/^\[|\]$/g, "");
  }
  throw badInput(`--host needs an address or a name, with no port, not "${text}"`);
}
