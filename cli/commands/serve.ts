import { isIPv6 } from "node:net";
import type { Display, LcdError } from "../../mod.ts";
import { serve as share, type ServeOptions } from "../../server/mod.ts";
import {
  type Arguments,
  choiceOf,
  type Command,
  type Flags,
  numberOf,
} from "../plumbing/arguments.ts";
import { badInput } from "../../core/validate.ts";
import { chosenSettings, SETTING_FLAGS } from "../plumbing/settings.ts";
import { chosenStage, openStage, STAGE_FLAGS } from "../plumbing/stage.ts";
import { warn } from "../plumbing/terminal.ts";
import { chosenToken } from "../plumbing/files.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const OVERRIDES = ["on", "off", "open"] as const;
const LOOPBACK = /^(localhost|::1|127(\.\d+){3}|::ffff:7f[\da-f]{2}:[\da-f]+)$/;

/** The `serve` command. It runs until a signal stops it, which is no failure. */
export const serve: Command = {
  summary: "Shares the display among programs, over HTTP and LCDproc",
  flags: {
    Server: {
      http: ["PORT|off", "Default: 8420"],
      lcdproc: ["PORT|off", "Default: 13666"],
      host: ["ADDRESS", "Default: loopback. Any other needs a token"],
      "token-file": ["FILE", "Or the token itself in ORBITAL_LCD_TOKEN"],
      "lcdproc-remote": ["", "LCDproc listens on --host too. It has no authentication"],
      "allow-outputs": ["", "Lets clients switch the display's outputs"],
      rotate: ["SECONDS", "How long each screen shows. Default: 4"],
      heartbeat: ["on|off|open", "With open, the default, each LCDproc client decides"],
      "refresh-ms": ["MS", "Repaints this often"],
      retry: ["", "Waits for a display that is not there yet, as serve always does"],
    },
    Settings: {
      ...SETTING_FLAGS,
      backlight: ["on|off|open", "With open, the default, each screen decides"],
    },
    ...STAGE_FLAGS,
  },
  run,
};

async function run({ flags }: Arguments): Promise<void> {
  const options = await chosenOptions(flags);
  const stage = await chosenStage(flags);
  // `--backlight open` is for the server alone. The display's settings know only on and off.
  const fixed = new Map(flags);
  if (options.backlight === "open") fixed.delete("backlight");
  const applySettings = chosenSettings(fixed, stage.profile);

  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => stop = resolve);
  for (const signal of SIGNALS) process.once(signal, stop);
  const log = new FaultLog();
  try {
    // The screen is left alone until the ports are ours: it may be another server's.
    const lcd = await openStage(stage, { retry: true, clear: false, onError: log.report });
    try {
      const server = await share(lcd, options);
      log.follow(lcd);
      Promise.all([lcd.clear(), applySettings(lcd)]).catch(log.report);
      // `console.log` ignores a closed pipe, so the server outlives whatever reads its output.
      if (server.url) console.log("HTTP on %s", server.url.replace(/\/$/, ""));
      if (server.lcdprocPort) console.log("LCDproc on port %d", server.lcdprocPort);
      await stopped;
      await server.close();
    } finally {
      await lcd.close();
    }
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

async function chosenOptions(flags: Flags): Promise<ServeOptions> {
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
  };
  const { http, lcdproc, host, token, lcdprocRemote } = options;
  if (http === false && lcdproc === false) throw badInput("--http and --lcdproc are both off");
  if (lcdprocRemote && !host) throw badInput("--lcdproc-remote needs --host, such as 0.0.0.0");
  // The server checks the rest as well, but only once the display is open, and it names no flags.
  if (http && http === lcdproc) throw badInput(`--http and --lcdproc cannot share port ${http}`);
  if (!host || LOOPBACK.test(host)) return options;
  if (http !== false && !token) {
    throw badInput(`HTTP on ${host} needs a token: give --token-file, or set ORBITAL_LCD_TOKEN`);
  }
  if (http === false && !lcdprocRemote) {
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

/** Logs each fault once, and its end, so that months of running leave a short log. */
class FaultLog {
  readonly #reported = new Set<string>();

  readonly report = ({ code, message }: LcdError): void => {
    if (!this.#reported.has(code)) warn(message);
    this.#reported.add(code);
  };

  follow(lcd: Display): void {
    lcd.onStateChange((state) => {
      if (state !== "connected") return;
      this.#reported.clear();
      warn("the display is connected");
    });
  }
}
