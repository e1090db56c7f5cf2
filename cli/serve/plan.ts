import { invalid } from "../../core/validate.ts";
import { loadMqtt } from "../../internal/mqtt_library.ts";
import { type KeySource, measure } from "../../mod.ts";
import type { ServeOptions } from "../../server/mod.ts";
import type { Config } from "../config/config.ts";
import {
  type Flags,
  flagsOf,
  type FlagTable,
  numberOf,
  warnOfUnused,
} from "../plumbing/arguments.ts";
import { chosenSettings, type Settings } from "../plumbing/settings.ts";
import { chosenStage, type Stage, STAGE_FLAGS } from "../plumbing/stage.ts";
import type { Content } from "../screens/own_screens.ts";
import { chosenOptions } from "./options.ts";

/** All that the flags and the config ask of `serve`. It is checked, and nothing is open yet. */
export interface Plan {
  readonly flags: Flags;
  readonly stage: Stage;
  readonly inputs: readonly KeySource[];
  /** Two plans with the same text here can use one open display. */
  readonly displayId: string;
  readonly options: ServeOptions;
  readonly applySettings: Settings;
  readonly idleMs: number | undefined;
  /** Undefined if only clients draw. */
  readonly content: Content | undefined;
}

/** Reads and checks the flags, and the config if they name one. `keys` are the flags it may hold. */
export async function makePlan(given: Flags, keys: FlagTable): Promise<Plan> {
  // Only a config needs the TOML parser and zod.
  const config = given.has("config")
    ? await (await import("../config/config.ts")).Config.read(given, keys)
    : undefined;
  const plan = await planFor(config?.flags ?? given, config).catch((error) => {
    throw config?.locate(error) ?? error;
  });
  // The server would miss the package too, but `--check` starts none, and a reload closes the old.
  if (plan.options.mqtt && !given.has("print-config")) await loadMqtt();
  return plan;
}

async function planFor(flags: Flags, config?: Config): Promise<Plan> {
  const options = await chosenOptions(flags);
  const stage = await chosenStage(flags);
  // `--backlight open` is for the server alone. The display's settings know only on and off.
  const fixed = new Map(flags);
  if (options.backlight === "open") fixed.delete("backlight");
  const applySettings = chosenSettings(fixed, stage.profile);
  const idle = flags.get("idle")?.toLowerCase() === "off" ? 0 : numberOf(flags, "idle", 0, 86_400);
  if (idle && !stage.profile.capabilities.includes("backlight")) {
    warnOfUnused(flags, "idle", `${stage.profile.name} has no light to switch`);
  }
  checkLanguage(stage.options.language);
  config?.checkHeight(stage.profile.rows);

  const { buttons, encoder, keypad, values, screens, greeting, farewell } = config?.own ?? {};
  const wiring = Object.keys(flagsOf({ flags: STAGE_FLAGS })).map((name) => flags.get(name));
  const system = flags.has("system");
  return {
    flags,
    stage,
    inputs: await config?.inputs() ?? [],
    displayId: JSON.stringify(
      [wiring, stage.profile, stage.options.refreshMs, buttons, encoder, keypad],
    ),
    options,
    applySettings,
    idleMs: idle ? idle * 1000 : undefined,
    content: system || config
      ? { system, folder: config?.folder ?? ".", values, screens, greeting, farewell }
      : undefined,
  };
}

/** `openDisplay` would refuse it too, but on a reload only once the old display has closed. */
function checkLanguage(language: string | undefined): void {
  try {
    if (language) measure("", { language });
  } catch {
    throw invalid("--language", "a language tag such as de or uk-UA", language);
  }
}
