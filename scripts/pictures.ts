// Draws the pictures of the docs. usage: pictures.ts [FOLDER]
import { writeFileSync } from "node:fs";
import process from "node:process";
import { rowsOf } from "../core/glyphs/bitmap.ts";
import { builtInGlyphs } from "../core/glyphs/font.lazy.ts";
import { CHARSETS } from "../core/profile.ts";
import { bar, bigDigits, type CharsetName, MOI_AL202C, openDisplay, sparkline } from "../mod.ts";
import { LANGUAGES } from "../tests/support/languages.ts";
import { type Drawable, memory, toSvg } from "../transports/memory.ts";

const SHEET_COLS = 32;

async function screen(
  rows: string | string[],
  scale: number,
  charset?: CharsetName,
): Promise<string> {
  const wire = memory();
  await using lcd = await openDisplay(MOI_AL202C, wire, { charset });
  await lcd.show(rows);
  return toSvg(wire, { scale });
}

/** Pictures of one size, in rows. */
function arrange(rows: string[][]): string {
  const [width, height] = /width="(\d+)" height="(\d+)"/.exec(rows[0][0])!.slice(1).map((size) =>
    Number(size) + 8
  );
  const parts = rows.flatMap((row, y) =>
    row.map((svg, x) => svg.replace("<svg", `<svg x="${x * width}" y="${y * height}"`))
  );
  const size = `width="${rows[0].length * width - 8}" height="${rows.length * height - 8}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${parts.join("")}</svg>\n`;
}

/** More glyphs than any device could show at once, so this stands in for one. */
function glyphSheet(): string {
  const glyphs = [...builtInGlyphs()].filter(([char]) => char > "|" || char === "\\");
  return toSvg({
    profile: { cols: SHEET_COLS, rows: Math.ceil(glyphs.length / SHEET_COLS) },
    cursor: {},
    backlight: true,
    lines: () => [glyphs.map(([char]) => char).join("")],
    bitmap: (row: number, col: number) => rowsOf(glyphs[row * SHEET_COLS + col]?.[1] ?? ""),
  } as unknown as Drawable);
}

const wave = Array.from({ length: 20 }, (_, col) => Math.sin(col / 2));
const pictures = {
  display: await screen(["Grüße! 21.5°C", `CPU ${bar(0.42, 12)} 42%`], 4),
  widgets: arrange([[
    await screen(bigDigits("-12.5:0"), 3),
    await screen(["Load", sparkline(wave)], 3),
  ]]),
  languages: arrange(
    await Promise.all(
      LANGUAGES.map(({ name, text }) =>
        Promise.all(CHARSETS.map((rom) => screen([`${name}, ${rom}`, text], 2, rom)))
      ),
    ),
  ),
  glyphs: glyphSheet(),
};
for (const [name, svg] of Object.entries(pictures)) {
  writeFileSync(`${process.argv[2] ?? "docs/pictures"}/${name}.svg`, svg);
}
await import("./app_pictures.ts");
