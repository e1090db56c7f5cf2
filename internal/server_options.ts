// The checks of the server's options that the command makes too, before it opens the display.
// Each takes the name under which its caller knows the option.
import { describe, type LcdError } from "../core/errors.ts";
import { nearestName } from "../core/nearest.ts";
import { CHARSETS } from "../core/profile/profile.ts";
import { badInput, invalid, isObject, unknownName } from "../core/validate.ts";
import { encodingNamed } from "./text/encodings.ts";

/** The character ROMs in which LCDproc's clients may write. */
export const ROMS: typeof CHARSETS = CHARSETS;

/** Returns the standard name of a code page or of a ROM. */
export function checkClientEncoding(name: string, value: unknown): string {
  if (typeof value !== "string") throw invalid(name, "a code page or a ROM, such as a00", value);
  const rom = ROMS.find((each) => each === value.toLowerCase());
  if (rom) return rom;
  let encoding: string;
  try {
    encoding = encodingNamed(value);
  } catch (error) {
    if (nearestName(value, ROMS)) throw unknownName(name, value, ROMS);
    throw badInput(`${name}: ${(error as LcdError).message}`);
  }
  if (!/^(utf-16|iso-2022)/.test(encoding)) return encoding;
  throw badInput(`${name} cannot be ${encoding}, whose bytes would break LCDproc's commands`);
}

/** Returns `value` if it can be the name of a key. */
export function checkKeyName(name: string, value: unknown): string {
  if (typeof value === "string" && /^[^\p{C}\s]{1,32}$/u.test(value)) return value;
  throw invalid(name, "the name of a key, such as enter or A", value);
}

/** Returns `value` if it maps the names of keys to new ones. */
export function checkKeyMap(name: string, value: unknown): Record<string, string> {
  if (!isObject(value)) throw invalid(name, 'an object such as { A: "up" }', value);
  return Object.fromEntries(
    Object.entries(value).map(([from, to]) => [
      checkKeyName(`${name}: each key`, from),
      checkKeyName(`${name}: ${describe(from)}`, to),
    ]),
  );
}

/** Returns `value` if it is a broker's URL. No error quotes it, since it may hold a password. */
export function checkBrokerUrl(name: string, value: unknown, passwordName: string): string {
  const text = typeof value === "string" && !value.includes("://") ? `mqtt://${value}` : value;
  const url = typeof text === "string" && URL.canParse(text) ? new URL(text) : undefined;
  // A password with a slash, ? or # in it leaves its @ in the rest of the URL.
  if (url?.password || url && `${url.pathname}${url.search}${url.hash}`.includes("@")) {
    throw badInput(`${name} must not hold the password. Give that in ${passwordName}`);
  }
  if (url?.hostname && /^(mqtts?|wss?):$/.test(url.protocol) && !url.search) return url.href;
  throw badInput(`${name} must be a URL such as mqtt://broker.local or mqtts://user@broker:8883`);
}

/** Returns `value` if it can be one level of a topic, and an id in Home Assistant. */
export function checkMqttId(name: string, value: unknown): string {
  if (typeof value === "string" && /^[\w-]{1,64}$/.test(value)) return value;
  throw invalid(name, "up to 64 letters, digits, _ and -", value);
}

/** Returns `value` if it is false, or a topic with no wildcard. */
export function checkDiscoveryPrefix(name: string, value: unknown): string | false {
  const isTopic = typeof value === "string" && /^[\w.-]+(\/[\w.-]+)*$/.test(value);
  if (isTopic || value === false) return value;
  throw invalid(name, "the start of a topic, such as homeassistant", value);
}
