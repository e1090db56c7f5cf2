import { printable } from "../../core/errors.ts";
import { checkNumber, checkOptions, invalid } from "../../core/validate.ts";
import type { EmulatorBase } from "../../core/contracts/emulator.ts";

/** What a picture is drawn from. Every emulator has it. */
export interface Picturable
  extends
    Pick<EmulatorBase, "lines" | "bitmap" | "cursor" | "backlight" | "color" | "dots" | "leds"> {
  /** The size of the screen. */
  readonly profile: {
    readonly cols: number;
    readonly rows: number;
    readonly quirks?: { readonly cellsTouch?: boolean };
  };
}

/** An emulator, or a memory transport that has one. */
export type Drawable = Picturable | { readonly emulator: Picturable };

/** How `toSvg` draws. */
export interface SvgOptions {
  /** The size of a dot, in pixels. Default: 4. */
  readonly scale?: number;
}

/** Terminals give these two columns or none, which would bend the frame. */
const NARROW_FORMS: Readonly<Record<string, string>> = { "⁻¹": "¹", "x̄": "x" };

/** Characters that take two columns of a terminal. */
const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;

const LIT = { glass: "#9fd13b", off: "#93c335", on: "#16260a" };
const UNLIT = { glass: "#5c6b45", off: "#55643f", on: "#141c0b" };
const MARGIN = 4;
const BEZEL = 2;
/** The width that LEDs add to the left of the bezel. */
const LED_STRIP = 8;

function emulatorOf(call: string, source: Drawable): Picturable {
  const emulator = typeof source === "object" && source && "emulator" in source
    ? source.emulator
    : source;
  if (typeof emulator?.bitmap !== "function") {
    throw invalid(`${call}: source`, "an emulator or a memory transport", source);
  }
  return emulator;
}

/**
 * The screen as lines of text in a frame. It holds no escape sequences. A character that is too
 * wide for one column, as most emoji are, shows as `▒` and is named to the right of its row.
 */
export function toTerminal(source: Drawable): string {
  const emulator = emulatorOf("toTerminal", source);
  const edge = "─".repeat(emulator.profile.cols);
  const rows = emulator.lines().map((line) => {
    const text = printable(line).replace(/⁻¹|x̄/gu, (char) => NARROW_FORMS[char]);
    // A picture with no name reads as `▒` too, and is listed so that the names stay in step.
    const shaded = [...text].filter((char) => char.replace(WIDE, "▒") === "▒").join("");
    const names = /[^▒]/.test(shaded) ? ` ${shaded}` : "";
    return `│${text.replace(WIDE, "▒")}│${names}`;
  });
  return [`┌${edge}┐`, ...rows, `└${edge}┘`].join("\n");
}

/** The screen as a dot-matrix picture, with custom glyphs, the cursor and the backlight's colour. */
export function toSvg(source: Drawable, options?: SvgOptions): string {
  const emulator = emulatorOf("toSvg", source);
  const { scale = 4 } = checkOptions("toSvg", options, ["scale"]);
  checkNumber("toSvg: scale", scale, 0.1, 100);
  if (emulator.dots) return panelToSvg(emulator, emulator.dots, scale);
  const { profile: { cols, rows, quirks }, cursor, leds = [] } = emulator;
  const colours = paletteOf(emulator);
  // Where cells touch, each is six dots wide, and a character leaves the first of them unlit.
  const gap = quirks?.cellsTouch ? 0 : 1;
  const inset = leds.length > 0 ? LED_STRIP : 0;
  const [width, height] = [
    inset + cols * 6 - gap + 2 * MARGIN,
    rows * (8 + gap) - gap + 2 * MARGIN,
  ];

  let [cells, dots, block] = ["", "", ""];
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) {
      const [left, top] = [inset + MARGIN + col * 6 + 1 - gap, MARGIN + row * (8 + gap)];
      const bitmap = emulator.bitmap(row, col);
      const hasCursor = cursor.row === row && cursor.col === col;
      if (hasCursor && cursor.underline) bitmap[7] = 0x1f;
      if (hasCursor && cursor.block) block = trace(left, top, new Array(8).fill(0x1f));
      cells += `M${left - 1 + gap} ${top}h${6 - gap}v8h-${6 - gap}z`;
      dots += trace(left, top, bitmap);
    }
  }
  // A dashed stroke turns each run of pixels into separate dots, which keeps the file small.
  const dotted = `fill="none" stroke="${colours.on}" stroke-width=".86" stroke-dasharray=".86 .14"`;
  const blink = `<animate attributeName="opacity" values="1;0" dur="0.8s" calcMode="discrete" ` +
    `repeatCount="indefinite"/>`;
  return [
    ...svgHead(emulator, width, height, scale),
    `<rect x="${inset + BEZEL}" y="${BEZEL}" width="${width - inset - 2 * BEZEL}" ` +
    `height="${height - 2 * BEZEL}" rx="1" fill="${colours.glass}"/>`,
    ...leds.map((levels, index) =>
      ledToSvg(levels, MARGIN + (index + 0.5) * (height - 2 * MARGIN) / leds.length)
    ),
    `<path fill="${colours.off}" d="${cells}"/>`,
    `<path ${dotted} d="${dots}"/>`,
    ...block ? [`<path ${dotted} d="${block}">${blink}</path>`] : [],
    "</svg>\n",
  ].join("\n");
}

function ledToSvg([red, green]: readonly [number, number], y: number): string {
  const fill = `rgb(${[red, green, 0].map((level) => Math.round(56 + level * 199))})`;
  return `<circle cx="${(LED_STRIP + BEZEL) / 2}" cy="${y}" r="2.2" fill="${fill}"/>`;
}

/** A panel that lights its own dots: white on black, and barely there while it is dark. */
function panelToSvg(emulator: Picturable, dots: readonly string[], scale: number): string {
  const [width, height] = [dots[0].length + 2 * MARGIN, dots.length + 2 * MARGIN];
  const runs = dots.flatMap((line, y) =>
    [...line.matchAll(/#+/g)].map((run) =>
      `M${MARGIN + run.index} ${MARGIN + y + 0.5}h${run[0].length}`
    )
  );
  return [
    ...svgHead(emulator, width, height, scale),
    `<rect x="${BEZEL}" y="${BEZEL}" width="${width - 2 * BEZEL}" height="${
      height - 2 * BEZEL
    }" fill="#000"/>`,
    `<path fill="none" stroke="${emulator.backlight ? "#dff3ff" : "#101418"}" stroke-width=".92" ` +
    `stroke-dasharray=".92 .08" d="${runs.join("")}"/>`,
    "</svg>\n",
  ].join("\n");
}

/** The start of a picture: its size, its text for screen readers, and the bezel. */
function svgHead(emulator: Picturable, width: number, height: number, scale: number): string[] {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width * scale}" ` +
    `height="${height * scale}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeXml(emulator.lines().map(printable).join("\n"))}</title>`,
    `<rect width="${width}" height="${height}" rx="2" fill="#1b1f1a"/>`,
  ];
}

/** The colours of the glass, of a cell's unlit dots and of its lit ones. */
function paletteOf({ backlight, color }: Picturable): typeof LIT {
  if (!backlight || color?.every((level) => level === 0)) return UNLIT;
  if (!color) return LIT;
  // Daylight adds some grey to the backlight, which keeps dark dots readable on a deep blue.
  const shade = (share: number): string =>
    `#${
      color.map((level) =>
        Math.round((80 + level * 175 / 255) * share).toString(16).padStart(2, "0")
      )
        .join("")
    }`;
  return { glass: shade(1), off: shade(0.93), on: shade(0.12) };
}

function trace(left: number, top: number, bitmap: readonly number[]): string {
  return bitmap.flatMap((bits, y) =>
    [...bits.toString(2).padStart(5, "0").matchAll(/1+/g)]
      .map((run) => `M${left + run.index} ${top + y + 0.5}h${run[0].length}`)
  ).join("");
}

function escapeXml(text: string): string {
  return text.replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
