import type { Flags } from "./arguments.ts";
import { readLines } from "./files.ts";
import { badInput } from "./mistakes.ts";

/** The server's token. No flag holds it, since every user of a machine can read command lines. */
export async function chosenToken(flags: Flags): Promise<string | undefined> {
  const path = flags.get("token-file");
  const token = path
    ? (await readLines(path)).join("\n").trim()
    : process.env.ORBITAL_LCD_TOKEN?.trim() || undefined;
  if (token === undefined || /^[!-~]{8,}$/.test(token)) return token;
  throw badInput(
    `${
      path ?? "ORBITAL_LCD_TOKEN"
    } must hold one token: 8 or more ASCII characters, with no spaces`,
  );
}
