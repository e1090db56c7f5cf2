import { deviceNamed, readProfile, resolveDisplay, type SchemeName } from "../../connect.ts";
import {
  type Display,
  openDisplay,
  type OpenOptions,
  type Profile,
  type Transport,
} from "../../mod.ts";
import { choiceOf, type Flags, type FlagTable, numberOf } from "./arguments.ts";
import { printable } from "../../core/errors.ts";
import { badInput } from "../../core/validate.ts";
import { guardOutput, warn } from "./terminal.ts";
import { chosenUrl, WIRING_FLAGS } from "./wiring.ts";

/** The flags that say which display to open, under their headings in `--help`. */
export const STAGE_FLAGS: Readonly<Record<string, FlagTable>> = {
  Model: {
    device: ["NAME", "A model, or the size of an HD44780 panel, such as 20x4"],
    profile: ["FILE", "A JSON profile"],
    plugin: ["MODULE", "A file or a package whose default export is from defineDevice"],
    encoding: ["NAME", "Of a file that is not UTF-8, UTF-16 or Windows-1252"],
    charset: ["NAME", "The ROM, if not the model's usual one: a00, a02, st0b or cyrillic"],
    language: ["TAG", "Writes what the display lacks as that language does: de, uk, ja"],
  },
  Wiring: WIRING_FLAGS,
};

/** The flags of a command that draws and then ends. */
export const RUN_FLAGS: FlagTable = {
  retry: ["", "Waits for a display that is not there yet"],
  svg: ["FILE", "With no wiring: saves the picture"],
};

const EMULATED: readonly SchemeName[] = ["terminal", "web", "memory"];

/** Where a command draws: a real display, or else an emulated one. */
export interface Stage {
  readonly scheme: SchemeName;
  readonly profile: Profile;
  readonly transport: Transport;
  /** What the flags ask of `openDisplay`. */
  readonly options: OpenOptions;
  /** The flags or the URL named the model; it is not the default. */
  readonly isNamed: boolean;
  readonly isEmulated: boolean;
  /** Where to save the emulated display's picture. */
  readonly svg?: string;
}

/** Checks the flags, and ORBITAL_LCD, that say where to draw. Nothing is opened yet. */
export async function chosenStage(flags: Flags): Promise<Stage> {
  const model = await chosenModel(flags);
  const url = chosenUrl(flags, model);
  const svg = flags.get("svg");
  const named = await resolveDisplay(url ?? fallbackUrl(), { profile: model });
  let { scheme, transport } = named;
  if (svg && !EMULATED.includes(scheme)) {
    if (url) throw badInput("--svg pictures the emulator; leave the wiring out");
    // ORBITAL_LCD then says only what to picture, and the real display is left alone.
    ({ scheme, transport } = await resolveDisplay("terminal:"));
  }
  return {
    scheme,
    profile: named.profile,
    transport,
    options: {
      charset: choiceOf(flags, "charset", ["a00", "a02", "st0b", "cyrillic"]) ?? named.charset,
      language: flags.get("language"),
      refreshMs: numberOf(flags, "refresh-ms", 1, 86_400_000),
      retry: flags.has("retry"),
      // Opening would otherwise light it until the setting arrives.
      backlight: flags.get("backlight")?.toLowerCase() === "off" ? false : undefined,
    },
    isNamed: !named.isDefaultProfile,
    isEmulated: EMULATED.includes(scheme),
    svg,
  };
}

/** Opens a stage's display. `options` overrule those of the flags. */
export function openStage(stage: Stage, options?: OpenOptions): Promise<Display<Profile>> {
  if (stage.scheme === "terminal") guardOutput();
  return openDisplay(stage.profile, stage.transport, {
    onError: (error) => warn(error.message),
    ...stage.options,
    ...options,
  });
}

/** Undefined stands for ORBITAL_LCD. Under Deno the command also runs with no leave to read that. */
function fallbackUrl(): string | undefined {
  try {
    return process.env.ORBITAL_LCD ? undefined : "terminal:";
  } catch {
    return "terminal:";
  }
}

async function chosenModel(flags: Flags): Promise<Profile | undefined> {
  const [first, second] = ["device", "profile", "plugin"].filter((flag) => flags.has(flag));
  if (second) throw badInput(`Give --${first} or --${second}, not both`);
  const [name, path, plugin] = [flags.get("device"), flags.get("profile"), flags.get("plugin")];
  if (/\.[cm]?[jt]s$/.test(name ?? path ?? "")) {
    throw badInput(`--${first} takes no code. Did you mean --plugin ${printable(name ?? path!)}?`);
  }
  if (plugin) return await (await import("./plugin.ts")).loadPlugin(plugin);
  if (path) return await readProfile(path, { encoding: flags.get("encoding") });
  return name ? deviceNamed(name) : undefined;
}
