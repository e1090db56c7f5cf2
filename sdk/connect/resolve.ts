import { cannotLoad, describe, LcdError } from "../../core/errors.ts";
import { type CharsetName, CHARSETS, type Profile, type Wire } from "../../core/profile/profile.ts";
import type { Transport } from "../../core/contracts/transport.ts";
import { checkOptions, invalid, unknownName } from "../../core/validate.ts";
import { MOI_AL202C } from "../../devices/matrix_orbital/models/moi_al202c.ts";
import { deviceNamed } from "./device_names.ts";
import { nearestName } from "../../core/nearest.ts";
import { transportOptions } from "./options.ts";
import { readProfile } from "./profile_file.ts";
import { type Scheme, type SchemeName, schemes } from "./schemes.ts";
import { badUrl, splitUrl, type UrlParts } from "./url.ts";
import { oneOf, word } from "./values.ts";

/** What a URL stands for: all that `openDisplay` needs. */
export interface ResolvedDisplay {
  /** The URL's scheme. */
  readonly scheme: SchemeName;
  /** The device. */
  readonly profile: Profile;
  /** Nothing named the device, so that `profile` is the one that emulated displays default to. */
  readonly isDefaultProfile: boolean;
  /** The wiring, not yet opened. */
  readonly transport: Transport;
  /** The character ROM, if the URL names one. */
  readonly charset?: CharsetName;
}

/** What `resolveDisplay` takes beside the URL. */
export interface ResolveOptions {
  /** The device, in place of any that the URL names. */
  readonly profile?: Profile;
}

const SCHEMES_BY_WIRE: Readonly<Record<Wire, string>> = {
  i2c: "i2c:",
  serial: "serial: or tcp:",
  parallel: "backpack: or gpio:",
};

/**
 * Checks a URL as `connect` does, and gives its profile and transport without opening anything.
 * With no URL it takes the one in `ORBITAL_LCD`, or else `terminal:`.
 */
export async function resolveDisplay(
  url?: string | URL,
  options?: ResolveOptions,
): Promise<ResolvedDisplay> {
  const { profile } = checkOptions("resolveDisplay", options, ["profile"]);
  if (typeof url === "string" || url instanceof URL) return await resolve(`${url}`.trim(), profile);
  if (url !== undefined) throw invalid("connect: url", `one such as "backpack:1?device=16x2"`, url);
  try {
    return await resolve(urlInEnvironment() || "terminal:", profile);
  } catch (error) {
    if (!(error instanceof LcdError)) throw error;
    throw new LcdError(error.code, `ORBITAL_LCD: ${error.message}`, { cause: error });
  }
}

function urlInEnvironment(): string | undefined {
  try {
    // Importing node:process would cost start-up time, and a browser has no such module.
    return globalThis.process?.env.ORBITAL_LCD?.trim();
  } catch (cause) {
    const message = "it may not be read; run Deno with --allow-env=ORBITAL_LCD, or give a URL";
    throw new LcdError("PERMISSION", message, { cause });
  }
}

async function resolve(url: string, given: Profile | undefined): Promise<ResolvedDisplay> {
  const all = schemes();
  const parts = splitUrl(url);
  if (!parts) throw noScheme(url, all);
  if (!Object.hasOwn(all, parts.scheme)) {
    throw unknownName("scheme", parts.scheme, Object.keys(all));
  }
  const name = parts.scheme as SchemeName;
  const scheme = all[name];
  const options = transportOptions(parts, scheme);
  const rom = "charset" in options ? undefined : parts.query.get("charset");
  const charset = rom === undefined ? undefined : oneOf(CHARSETS)(rom, "charset");

  const named = given ?? await profileIn(parts);
  if (!named && !scheme.isEmulated) {
    throw badUrl(
      `${name}: needs the display's name, as in ${scheme.example}device=NAME, or its profile=FILE; ` +
        "orbital-lcd devices lists the names",
    );
  }
  const profile = named ?? MOI_AL202C;
  const transport = (await scheme.load().catch(cannotLoad))(options as never);
  if (transport.wire && !profile.interfaces.includes(transport.wire)) {
    const fitting = profile.interfaces.map((wire) => SCHEMES_BY_WIRE[wire]).join(" or ");
    throw new LcdError("UNSUPPORTED", `${profile.name} cannot be on ${name}:; use ${fitting}`);
  }
  return { scheme: name, profile, isDefaultProfile: !named, transport, charset };
}

async function profileIn({ query }: UrlParts): Promise<Profile | undefined> {
  const [device, path, encoding] = ["device", "profile", "encoding"].map((key) =>
    query.has(key) ? word(query.get(key)!, key) : undefined
  );
  if (device && path) throw badUrl("Give device or profile in the URL, not both");
  if (encoding && !path) throw badUrl("encoding goes with profile: it says how that file is saved");
  if (path) return await readProfile(path, { encoding });
  return device ? deviceNamed(device) : undefined;
}

/** The error for text without a scheme, which is most often a bare path or a forgotten colon. */
function noScheme(url: string, all: Readonly<Record<SchemeName, Scheme>>): LcdError {
  const names = Object.keys(all);
  const [, bus] = /^\/dev\/i2c-(\d+)/.exec(url) ?? [];
  const nearest = nearestName(url.split(/[?/&]/)[0], names) as SchemeName | undefined;
  let advice = `It starts with one of ${names.join(":, ")}:`;
  if (bus) advice = `Did you mean backpack:${bus}?device=… or i2c:${bus}?device=…`;
  else if (/^(\/dev\/|COM\d)/.test(url)) {
    advice = `Did you mean serial:${describe(url).slice(1, -1)}`;
  } else if (nearest) advice = `Did you mean ${all[nearest].example}device=…`;
  return badUrl(`${describe(url)} is not a display's URL. ${advice}`);
}
