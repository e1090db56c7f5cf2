// Draws the pictures of the docs. usage: pictures.ts [FOLDER]
import { writeFileSync } from "node:fs";
import process from "node:process";
import { rowsOf } from "../core/glyphs/bitmap.ts";
import { builtInGlyphs } from "../core/glyphs/font.lazy.ts";
import { CHARSETS } from "../core/profile/profile.ts";
import {
  bar,
  bigDigits,
  type CharsetName,
  field,
  gauge,
  MOI_AL202C,
  type OledOptions,
  openDisplay,
  type Row,
  sparkline,
  ssd1306,
} from "../mod.ts";
import { LANGUAGES } from "../tests/support/languages.ts";
import { type Drawable, memory, toSvg } from "../transports/memory.ts";

const SHEET_COLS = 16;

const SAMPLES = [
  ...LANGUAGES,
  { name: "Vietnamese", text: "Nhiệt độ 31°C" },
  { name: "Hebrew", text: "שלום עולם 12:30" },
  { name: "Japanese", text: "9月17日 木曜日 晴れ" },
];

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

/** Rows that no device is wide enough for, each character with its built-in picture. */
function sheet(rows: readonly (readonly string[])[], scale: number): string {
  const glyphs = builtInGlyphs();
  return toSvg({
    profile: { cols: Math.max(...rows.map(({ length }) => length)), rows: rows.length },
    cursor: {},
    backlight: true,
    lines: () => rows.map((row) => row.join("")),
    bitmap: (row: number, col: number) => rowsOf(glyphs.get(rows[row][col]) ?? ""),
  } as unknown as Drawable, { scale });
}

/** Every built-in picture that passes a test, with the character to type on its left. */
function glyphSheet(isWanted: (char: string) => boolean): string {
  const chars = [...builtInGlyphs().keys()].filter(isWanted);
  const rows = [];
  while (chars.length > 0) rows.push(chars.splice(0, SHEET_COLS));
  // These are the sizes of `toSvg`, in dots: a cell takes 6 by 9, within a margin of 4.
  const labels = rows.flatMap((row, y) =>
    row.map((char, x) => `<text x="${4 + 18 * x + 7.5}" y="${4 + 9 * y + 6.2}">${char}</text>`)
  );
  const style = `font-family="sans-serif" font-size="5.5" text-anchor="middle" fill="#16260a"`;
  return sheet(rows.map((row) => row.flatMap((char) => [" ", " ", char])), 3)
    .replace("</svg>", `<g ${style}>\n${labels.join("\n")}\n</g>\n</svg>`);
}

function digitSheet(): string {
  const faces = ([2, 4] as const).map((rows) => bigDigits("0123456789 -1.2:3°", { rows }));
  return sheet(faces.join("\n\n").split("\n").map((row) => [...row]), 2.5);
}

async function oled(size: OledOptions["size"], rows: string | Row[]): Promise<string> {
  const wire = memory();
  await using lcd = await openDisplay(ssd1306({ size }), wire);
  await lcd.show(rows);
  return toSvg(wire, { scale: 2 });
}

const isLetter = (char: string): boolean => /[^\P{L}\p{Script=Han}]/u.test(char);

/** Braille is drawn by rule, so one spinner stands for its 255 patterns. */
const isOtherBraille = (char: string): boolean => /[⠁-⣿]/.test(char) && !"⠋⠙⠹⠸⠼⠴⠦⠧⣿".includes(char);

const wave = Array.from({ length: 20 }, (_, col) => Math.sin(col / 2));
const pictures = {
  display: await screen(["Grüße! 21.5°C", `CPU ${bar(0.42, 12)} 42%`], 4),
  widgets: arrange([[
    await screen(bigDigits("-12.5:0"), 3),
    await screen(["Load", sparkline(wave)], 3),
  ]]),
  oled: arrange([[
    await oled("normal", [
      ["nas", field("192.168.1.20", { align: "right" })],
      "─".repeat(21),
      ["CPU  ", gauge(0.43), " 43%"],
      "",
      ["Disk ", gauge(0.81), " 81%"],
      "",
      ["🌡 48°C ", sparkline(wave.slice(0, 14))],
    ]),
    await oled("tall", [
      ...bigDigits("12:45").split("\n").map((row) => `   ${row}`),
      "",
      "Четверг, 24 декабря",
    ]),
    await oled("large", ["Łódź", "☀ 21.5°C", "💧 40%", gauge(0.4)]),
  ]]),
  languages: arrange(
    await Promise.all(
      SAMPLES.map(({ name, text }) =>
        Promise.all(CHARSETS.map((rom) => screen([`${name}, ${rom}`, text], 2, rom)))
      ),
    ),
  ),
  glyphs: glyphSheet((char) => char > "~" && !isLetter(char) && !isOtherBraille(char)),
  letters: glyphSheet((char) => char > "~" && isLetter(char)),
  digits: digitSheet(),
};
for (const [name, svg] of Object.entries(pictures)) {
  writeFileSync(`${process.argv[2] ?? "docs/pictures"}/${name}.svg`, svg);
}
await import("./app_pictures.ts");
await import("./system_picture.ts");
await import("./wiring_pictures.ts");
