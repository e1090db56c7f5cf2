// The flags of `serve` for its keys, for LCDproc's text and for MQTT.
import { describe } from "../../core/errors.ts";
import { badInput } from "../../core/validate.ts";
import {
  checkBrokerUrl,
  checkClientEncoding,
  checkDiscoveryPrefix,
  checkKeyMap,
  checkKeyName,
  checkMqttId,
} from "../../internal/server_options.ts";
import type { ServeOptions } from "../../server/mod.ts";
import { type Flags, type FlagTable, refuseFlags, warnOfUnused } from "./arguments.ts";
import { readAllLines } from "./files.ts";

const PASSWORD_SOURCES = "--mqtt-password-file or ORBITAL_LCD_MQTT_PASSWORD";
/** The flags that mean something only while a port is served. */
const FLAGS_OF_PORTS = {
  http: ["token-file"],
  lcdproc: ["lcdproc-encoding", "lcdproc-remote", "menu-key", "heartbeat", "allow-outputs"],
};

/** The flags, under their headings in `--help`. */
export const FRONT_FLAGS: Readonly<Record<string, FlagTable>> = {
  "Keys and LCDproc": {
    keys: ["A=up,B=down", "Gives the display's keys new names"],
    "menu-key": ["KEY", "Opens the clients' menus, as a long enter does. Default: back"],
    "lcdproc-encoding": ["NAME", "Of clients' text that is not UTF-8: windows-1251, a00, ..."],
  },
  MQTT: {
    mqtt: ["URL", "A broker, such as mqtt://user@broker.local"],
    "mqtt-password-file": ["FILE", "Or the password itself in ORBITAL_LCD_MQTT_PASSWORD"],
    "mqtt-id": ["ID", "The display's name in its topics. Default: the host's name"],
    "mqtt-discovery": ["PREFIX|off", "Home Assistant's prefix. Default: homeassistant"],
  },
};

/** Checks those flags, and returns them as options of `serve`. */
export async function chosenFrontOptions(flags: Flags): Promise<ServeOptions> {
  const read = <T>(flag: string, check: (name: string, text: string) => T): T | undefined =>
    flags.has(flag) ? check(`--${flag}`, flags.get(flag)!) : undefined;
  if (!flags.has("mqtt")) refuseFlags(flags, Object.keys(FRONT_FLAGS.MQTT), "goes with --mqtt");
  for (const [port, itsFlags] of Object.entries(FLAGS_OF_PORTS)) {
    if (flags.get(port)?.toLowerCase() !== "off") continue;
    // `--heartbeat off` is true of a server with no LCDproc, so it needs no warning.
    const unmet = itsFlags.filter((flag) => flags.get(flag)?.toLowerCase() !== "off");
    for (const flag of unmet) warnOfUnused(flags, flag, `--${port} is off`);
  }
  const mqtt = read("mqtt", (name, text) => checkBrokerUrl(name, text, PASSWORD_SOURCES));
  return {
    keys: read("keys", (name, text) => checkKeyMap(name, parseKeyMap(text))),
    menuKey: read("menu-key", checkKeyName),
    lcdprocEncoding: read("lcdproc-encoding", checkClientEncoding),
    mqtt,
    mqttPassword: mqtt && await chosenPassword(flags, mqtt),
    mqttId: read("mqtt-id", checkMqttId),
    mqttDiscovery: read(
      "mqtt-discovery",
      (name, text) => checkDiscoveryPrefix(name, !/^(off|false)$/i.test(text) && text),
    ),
  };
}

function parseKeyMap(text: string): Record<string, string> {
  const names = new Map<string, string>();
  for (const pair of text.split(",")) {
    const [, from, to] = /^(.+)=(.+)$/.exec(pair)?.map((word) => word.trim()) ?? [];
    if (!from) throw badInput(`--keys needs pairs such as A=up,B=down, not ${describe(pair)}`);
    if (names.has(from)) throw badInput(`--keys names ${describe(from)} twice`);
    names.set(from, to);
  }
  return Object.fromEntries(names);
}

/** No flag holds the password, since every user of a machine can read command lines. */
async function chosenPassword(flags: Flags, url: string): Promise<string | undefined> {
  const path = flags.get("mqtt-password-file");
  const lines = path === undefined ? undefined : (await readAllLines(path)).filter(Boolean);
  if (lines && lines.length !== 1) throw badInput(`${path} must hold the password on one line`);
  const password = lines?.[0] ?? (process.env.ORBITAL_LCD_MQTT_PASSWORD || undefined);
  if (password === undefined || new URL(url).username) return password;
  throw badInput("A password needs a user in --mqtt, as in mqtt://user@broker.local");
}
