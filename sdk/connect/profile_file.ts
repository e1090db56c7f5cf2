import { LcdError, messageOf, printable } from "../../core/errors.ts";
import type { Profile, ProfileSpec } from "../../core/profile/profile.ts";
import { checkOptions, invalid } from "../../core/validate.ts";
import { readLines } from "../../internal/text/read_lines.ts";

/** How `readProfile` reads. */
export interface ReadProfileOptions {
  /** The file's encoding, as for `readLines`, if it is not valid UTF-8. */
  readonly encoding?: string;
}

/** Reads and checks a JSON profile. An error names the file. */
export async function readProfile(path: string, options?: ReadProfileOptions): Promise<Profile> {
  const { encoding } = checkOptions("readProfile", options, ["encoding"]);
  if (typeof path !== "string") throw invalid("readProfile: path", "a file's path", path);
  let text = "";
  const bytes = await (await import("../../internal/text/file.ts")).readSmallFile(path);
  // The command has one --encoding for its text and its profile, which is seldom a legacy file too.
  const isUtf8 = !new TextDecoder().decode(bytes).includes("\ufffd");
  const how = { name: path, encoding: isUtf8 ? undefined : encoding };
  for await (const lines of readLines([bytes], how)) text += `${lines.join("\n")}\n`;
  const wrong = (problem: string, cause: unknown): LcdError =>
    new LcdError("INVALID_ARGUMENT", printable(`${path}${problem}`), { cause });

  let spec: ProfileSpec;
  try {
    spec = JSON.parse(text);
  } catch (error) {
    throw wrong(` is not a JSON profile: ${text.trim() ? messageOf(error) : "it is empty"}`, error);
  }
  const { validate } = await import("../../devices/validate.lazy.ts");
  try {
    return validate(spec);
  } catch (error) {
    throw wrong(`: ${(error as Error).message}`, error);
  }
}
