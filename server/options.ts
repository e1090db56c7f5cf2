import { LcdError } from "../mod.ts";
import { usualHost } from "./host.ts";
import { isLoopback } from "./http/access.ts";
import { shown } from "./http/refusal.ts";
import { printable } from "./model/client_text.ts";

/** What `serve` takes. */
export interface ServeOptions {
  /** The HTTP port: 0 for any that is free, and false for none. Default: 8420. */
  readonly http?: number | false;
  /** The port for LCDproc's clients: 0 for any that is free, and false for none. Default: 13666. */
  readonly lcdproc?: number | false;
  /** The address for HTTP. Any but loopback needs `token`. Default: `"127.0.0.1"`. */
  readonly host?: string;
  /** A secret of at least 8 characters, which every HTTP request must then carry. */
  readonly token?: string;
  /** Serves LCDproc on `host` too, although it has no authentication. Default: false. */
  readonly lcdprocRemote?: boolean;
  /** Lets LCDproc's clients switch the display's outputs, which may be relays. Default: false. */
  readonly allowOutputs?: boolean;
  /** How long a screen shows, unless it has a duration of its own. Default: 4000. */
  readonly rotateMs?: number;
  /** The heart on LCDproc's screens. `"open"`, the default, leaves it to each client. */
  readonly heartbeat?: "on" | "off" | "open";
  /** The backlight. `"open"`, the default, leaves it to each LCDproc client. */
  readonly backlight?: "on" | "off" | "open";
}

/** The options with their defaults filled in. */
export type CheckedOptions = Required<Omit<ServeOptions, "token">> & Pick<ServeOptions, "token">;

type Rule = readonly [fallback: unknown, wanted: string, isRight: (value: unknown) => boolean];

const PORT = "a port from 0 to 65535, or false";
const SWITCH: Rule = [false, "true or false", isBoolean];
const OVERRIDE: Rule = ["open", '"on", "off" or "open"', isOverride];

const RULES: Readonly<Record<keyof ServeOptions, Rule>> = {
  http: [8420, PORT, isPort],
  lcdproc: [13666, PORT, isPort],
  host: ["127.0.0.1", "an address or a name, with no port", isHost],
  token: [undefined, "8 or more ASCII characters, with no spaces", isToken],
  lcdprocRemote: SWITCH,
  allowOutputs: SWITCH,
  rotateMs: [4000, "a number from 125 to 86400000", (value) => isWithin(125, 86_400_000, value)],
  heartbeat: OVERRIDE,
  backlight: OVERRIDE,
};

export function checkOptions(options: ServeOptions = {}): CheckedOptions {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw invalid(`options must be an object, not ${shown(options)}`);
  }
  const stray = Object.keys(options).find((name) => !Object.hasOwn(RULES, name));
  if (stray !== undefined) {
    throw invalid(`there is no option ${shown(stray)}; there are ${Object.keys(RULES).join(", ")}`);
  }
  const given = Object.fromEntries(
    Object.entries(RULES).map(([name, [fallback, wanted, isRight]]) => {
      const value = options[name as keyof ServeOptions];
      if (value === undefined || isRight(value)) return [name, value ?? fallback];
      // A secret stays out of the logs, even a wrong one.
      throw invalid(`${name} must be ${wanted}${name === "token" ? "" : `, not ${shown(value)}`}`);
    }),
  ) as CheckedOptions;
  const checked = { ...given, host: usualHost(given.host)! };
  if (checked.http && checked.http === checked.lcdproc) {
    throw invalid(`HTTP and LCDproc cannot share port ${checked.http}; give each its own`);
  }
  checkExposure(checked);
  return checked;
}

/**
 * The address for LCDproc. It leaves loopback only with `lcdprocRemote`. It does not follow HTTP to
 * `::1`, or to `localhost`, which may mean that, since LCDproc's own clients connect over IPv4.
 */
export function lcdprocHostOf({ host, http, lcdprocRemote }: CheckedOptions): string {
  const isSafeToFollow = isLoopback(host) && (http === false || host.startsWith("127."));
  return lcdprocRemote || isSafeToFollow ? host : "127.0.0.1";
}

function checkExposure({ http, lcdproc, host, token, lcdprocRemote }: CheckedOptions): void {
  if (isLoopback(host)) return;
  if (http !== false && token === undefined) {
    throw invalid(`HTTP on ${host} needs a token, since other machines can reach it`);
  }
  if (http === false && lcdproc !== false && !lcdprocRemote) {
    throw invalid(`LCDproc has no authentication, so on ${host} it needs lcdprocRemote`);
  }
}

export function invalid(reason: string): LcdError {
  return new LcdError("INVALID_ARGUMENT", `serve: ${printable(reason)}`);
}

function isBoolean(value: unknown): boolean {
  return typeof value === "boolean";
}

function isHost(value: unknown): boolean {
  return typeof value === "string" && usualHost(value) !== undefined;
}

function isOverride(value: unknown): boolean {
  return matches(/^(on|off|open)$/, value);
}

function isPort(value: unknown): boolean {
  return value === false || Number.isInteger(value) && isWithin(0, 65535, value);
}

function isToken(value: unknown): boolean {
  return matches(/^[!-~]{8,}$/, value);
}

function isWithin(min: number, max: number, value: unknown): boolean {
  return typeof value === "number" && value >= min && value <= max;
}

function matches(pattern: RegExp, value: unknown): boolean {
  return typeof value === "string" && pattern.test(value);
}
