import {
  defineProfile,
  hd44780,
  LCD0821,
  MOI_AL162A,
  MOI_AL202C,
  MOP_AL242A,
  type Profile,
  type ProfileSpec,
} from "../mod.ts";
import { choiceOf, type Flag, type Flags } from "./arguments.ts";
import { readLines } from "./files.ts";
import { badInput, unknown } from "./mistakes.ts";

/** The built-in models. */
export const MODELS: readonly Profile[] = [MOI_AL162A, MOI_AL202C, LCD0821, MOP_AL242A];

/** The flags that choose a model. */
export const MODEL_FLAGS: readonly Flag[] = ["device", "profile", "charset"];

/** A model by its name, whatever the case and punctuation, or an HD44780 panel by its size. */
export function modelNamed(name: string): Profile {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, "");
  const [, cols, rows] = /^(?:hd44780)?(\d+)[x×](\d+)$/.exec(bare(name)) ?? [];
  if (cols) return hd44780({ cols: Number(cols), rows: Number(rows) });
  const model = MODELS.find((each) => bare(each.name) === bare(name));
  if (model) return model;
  if (bare(name) === "hd44780") throw badInput("Name an HD44780 panel by its size, such as 16x2");
  throw unknown("model", name, [...MODELS.map((each) => each.name), "16x2", "20x4"]);
}

/** The model that the flags name, if they name one. */
export async function chosenModel(flags: Flags): Promise<Profile | undefined> {
  const [name, path] = [flags.get("device"), flags.get("profile")];
  if (name && path) throw badInput("Give --device or --profile, not both");
  return path ? await readProfile(path) : name ? modelNamed(name) : undefined;
}

/** The model with the ROM that the flags name. */
export function withCharset(model: Profile, flags: Flags): Profile {
  const charset = choiceOf(flags, "charset", ["a00", "a02", "st0b"]);
  return charset ? defineProfile({ ...model, charset }) : model;
}

async function readProfile(path: string): Promise<Profile> {
  const text = (await readLines(path)).join("\n");
  let spec: ProfileSpec;
  try {
    spec = JSON.parse(text);
  } catch (error) {
    const reason = text.trim() === "" ? "it is empty" : (error as Error).message;
    throw badInput(`${path} is not a JSON profile: ${reason}`);
  }
  try {
    return defineProfile(spec);
  } catch (error) {
    throw badInput(`${path}: ${(error as Error).message}`);
  }
}
