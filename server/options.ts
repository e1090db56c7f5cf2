import { describe } from "../core/errors.ts";
import {
  badInput,
  checkBoolean,
  checkNumber,
  checkOneOf,
  invalid,
  isObject,
  suggestion,
} from "../core/validate.ts";
import {
  checkBrokerUrl,
  checkClientEncoding,
  checkDiscoveryPrefix,
  checkKeyMap,
  checkKeyName,
  checkMqttId,
} from "../internal/server_options.ts";
import { usualHost } from "./host.ts";
import { isLoopback } from "./http/access.ts";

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
  /** The backlight. `"open"`, the default, leaves it to each screen. */
  readonly backlight?: "on" | "off" | "open";
  /**
   * How LCDproc's clients write what is not UTF-8: a code page such as `"windows-1251"`, or a
   * character ROM such as `"a00"`. Default: ISO-8859-1.
   */
  readonly lcdprocEncoding?: string;
  /** The key that opens the clients' menus, as a long `enter` does too. Default: `"back"`. */
  readonly menuKey?: string;
  /** New names for the display's keys, such as `{ A: "up", B: "down" }`. */
  readonly keys?: Readonly<Record<string, string>>;
  /** An MQTT broker, such as `"mqtt://user@broker.local"`. It needs the package `mqtt`. */
  readonly mqtt?: string;
  /** The password of the user in `mqtt`. */
  readonly mqttPassword?: string;
  /** The display's name in its topics and in Home Assistant. Default: the host's name. */
  readonly mqttId?: string;
  /** Home Assistant's discovery prefix, or false to announce nothing. Default: `"homeassistant"`. */
  readonly mqttDiscovery?: string | false;
}

const DEFAULTS = {
  http: 8420,
  lcdproc: 13666,
  host: "127.0.0.1",
  lcdprocRemote: false,
  allowOutputs: false,
  rotateMs: 4000,
  heartbeat: "open",
  backlight: "open",
  mqttDiscovery: "homeassistant",
} satisfies ServeOptions;

/** The options with their defaults filled in. */
export type CheckedOptions = ServeOptions & Required<Pick<ServeOptions, keyof typeof DEFAULTS>>;

const OVERRIDES = ["on", "off", "open"];

/** Each option's check, which returns the value to use. */
const CHECKS: Readonly<Record<keyof ServeOptions, (name: string, value: unknown) => unknown>> = {
  http: checkPort,
  lcdproc: checkPort,
  host: checkHost,
  token: secret(/^[!-~]{8,}$/, "8 or more ASCII characters, with no spaces"),
  lcdprocRemote: checkBoolean,
  allowOutputs: checkBoolean,
  rotateMs: (name, value) => checkNumber(name, value, 125, 86_400_000),
  heartbeat: (name, value) => checkOneOf(name, value, OVERRIDES),
  backlight: (name, value) => checkOneOf(name, value, OVERRIDES),
  lcdprocEncoding: checkClientEncoding,
  menuKey: checkKeyName,
  keys: checkKeyMap,
  mqtt: (name, value) => checkBrokerUrl(name, value, "mqttPassword"),
  mqttPassword: secret(/^[^]{1,4096}$/, "a string that is not empty"),
  mqttId: checkMqttId,
  mqttDiscovery: checkDiscoveryPrefix,
};

export function checkOptions(given: ServeOptions = {}): CheckedOptions {
  const names = Object.keys(CHECKS) as (keyof ServeOptions)[];
  if (!isObject(given)) throw invalid("serve: options", "an object", given);
  const stray = Object.keys(given).find((name) => !Object.hasOwn(CHECKS, name));
  if (stray !== undefined) {
    const advice = `there are ${names.join(", ")}${suggestion(stray, names)}`;
    throw mistake(`there is no option ${describe(stray)}; ${advice}`);
  }
  const checked: CheckedOptions = { ...DEFAULTS };
  for (const name of names.filter((each) => given[each] !== undefined)) {
    Object.assign(checked, { [name]: CHECKS[name](`serve: ${name}`, given[name]) });
  }
  if (checked.mqttPassword && checked.mqtt && !new URL(checked.mqtt).username) {
    throw mistake("mqttPassword needs a user in mqtt, as in mqtt://user@broker.local");
  }
  if (checked.http && checked.http === checked.lcdproc) {
    throw mistake(`HTTP and LCDproc cannot share port ${checked.http}; give each its own`);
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
    throw mistake(`HTTP on ${host} needs a token, since other machines can reach it`);
  }
  if (http === false && lcdproc !== false && !lcdprocRemote) {
    throw mistake(`LCDproc has no authentication, so on ${host} it needs lcdprocRemote`);
  }
}

function mistake(reason: string): Error {
  return badInput(`serve: ${reason}`);
}

function checkPort(name: string, value: unknown): unknown {
  if (value === false || Number.isInteger(value) && +value! >= 0 && +value! <= 65535) return value;
  throw invalid(name, "a port from 0 to 65535, or false", value);
}

function checkHost(name: string, value: unknown): string {
  const host = typeof value === "string" && usualHost(value);
  if (host) return host;
  throw invalid(name, "an address or a name, with no port", value);
}

/** The check of a secret, which stays out of the logs even if it is wrong. */
function secret(pattern: RegExp, wanted: string): (name: string, value: unknown) => string {
  return (name, value) => {
    if (typeof value === "string" && pattern.test(value)) return value;
    throw badInput(`${name} must be ${wanted}`);
  };
}
