import { type CharsetName, type Display, type Profile, romByte } from "../../mod.ts";

/** A ROM byte that is a different letter in each ROM. */
const TELLTALE = 0xe0;
const TELLTALE_LETTERS: Readonly<Record<CharsetName, string>> = {
  a00: "α",
  a02: "à",
  st0b: "β",
  cyrillic: "Д",
};

/** Shows a pattern that gives away a wrong size or ROM, and returns how to read it. */
export async function showTestPattern(lcd: Display<Profile>): Promise<string> {
  const { profile } = lcd;
  if (profile.limits.glyphs === Infinity) return await showOnDots(lcd);
  await lcd.show(pattern(profile, romByte(TELLTALE)));
  const others = Object.entries(TELLTALE_LETTERS).filter(([rom]) => rom !== profile.charset)
    .map(([rom, letter]) => `${letter} means --charset ${rom}`);
  return [
    `${profile.name} should now show:`,
    ...pattern(profile, profile.rom ? "?" : TELLTALE_LETTERS[profile.charset])
      .map((row) => `  ${row}`),
    "A row that is missing, or whose ] is not in the last column, means the size is wrong.",
    profile.rom
      ? "The ? stands for whatever this model's own ROM has at 0xE0."
      : `Another second letter means another ROM:\n  ${others.join("\n  ")}`,
    "A blank screen, or a row of blocks, most often means the contrast needs setting.",
  ].join("\n");
}

/** A device of dots has no ROM and no contrast to get wrong. */
async function showOnDots(lcd: Display<Profile>): Promise<string> {
  const rows = pattern(lcd.profile, "é");
  await lcd.show(rows);
  return [
    `${lcd.profile.name} should now show:`,
    ...rows.map((row) => `  ${row}`),
    "A row that is missing or squashed, or a stripe of noise, means the size or the model is wrong.",
  ].join("\n");
}

/** Each row is its letter, the telltale, a ruler and a closing bracket. */
function pattern({ cols, rows }: Profile, telltale: string): string[] {
  const ruler = Array.from({ length: cols }, (_, col) => String((col + 1) % 10)).slice(2);
  return [..."ABCDEFGHIJKLMNOP"].slice(0, rows).map((letter) =>
    `${[letter, telltale, ...ruler].slice(0, cols - 1).join("")}]`
  );
}
