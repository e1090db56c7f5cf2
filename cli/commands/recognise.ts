// What `doctor` makes of an I²C address, a USB id or an open display. Each family knows its own.
import { hex, messageOf } from "../../core/errors.ts";
import {
  CATALOGUE,
  devicesOf,
  entryOf,
  type Guess,
  type Identity,
} from "../../devices/catalogue.ts";
import type { Display, Profile } from "../../mod.ts";

/** The profile that `--plugin` named, with the flags that name it again. */
export interface Plugin {
  readonly profile: Profile;
  readonly flags: string;
}

/** What may be at an address, likeliest first. `present` lists all the addresses that answer. */
export async function atAddress(
  bus: number,
  address: number,
  present: readonly number[],
  plugin?: Plugin,
): Promise<Guess[]> {
  const guesses: Guess[] = [];
  if (plugin?.profile.interfaces.includes("i2c") && plugin.profile.i2cAddress === address) {
    const flags = `--i2c ${bus} --address ${hex(address)} ${plugin.flags}`;
    guesses.push({ what: plugin.profile.name, flags, rank: Infinity });
  }
  for (const entry of CATALOGUE) {
    const recogniser = await entry.loadRecogniser?.();
    guesses.push(...recogniser?.atAddress?.({ bus, address, present }, devicesOf(entry)) ?? []);
  }
  return guesses.sort((a, b) => (b.rank ?? 0) - (a.rank ?? 0));
}

/** What a serial port with a USB id such as `"239a:0001"` may be. */
export async function withUsbId(usbId: string, path: string, plugin?: Plugin): Promise<Guess[]> {
  const [vendor, product] = usbId.split(":").map((digits) => parseInt(digits, 16));
  const fits = ({ profile }: { profile: Profile }): boolean =>
    (profile.factory.usbIds ?? []).some((range) => {
      const [owner, first, last = first] = range.split(/[:-]/).map((part) => parseInt(part, 16));
      return vendor === owner && product >= first && product <= last;
    });
  const guesses: Guess[] = plugin && fits(plugin)
    ? [{ what: plugin.profile.name, flags: `--serial ${path} ${plugin.flags}` }]
    : [];
  for (const entry of CATALOGUE) {
    const devices = devicesOf(entry).filter(fits);
    const guess = devices.length > 0 &&
      (await entry.loadRecogniser?.())?.onUsbPort?.(path, devices);
    if (guess) guesses.push(guess);
  }
  return guesses;
}

/** Guesses as the rest of a sentence about an address or a port. */
export function inWords(guesses: readonly Guess[]): string {
  const each = guesses.map(({ what, flags }) => flags ? `${what}: try ${flags}` : what);
  return each.length > 0 ? `may be ${each.join("; or ")}` : "is no display that this command knows";
}

/** Asks a display what it is. Many are wired so that they cannot answer, which is no failure. */
export async function identify(lcd: Display<Profile>): Promise<Identity | undefined> {
  const entry = entryOf(lcd.profile);
  const { native } = lcd as { native: { identify?(): Promise<unknown> } };
  try {
    const answer = await (await entry.loadRecogniser?.())?.identify?.(lcd, devicesOf(entry));
    if (answer || !Object.keys(native).includes("identify")) return answer;
    return { answer: `The display identifies itself as ${await native.identify!()}.` };
  } catch (error) {
    return { answer: `The display did not give its type: ${messageOf(error)}` };
  }
}
