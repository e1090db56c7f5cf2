import type { EmulatorBase } from "../../../core/contracts/emulator.ts";
import { toTerminal } from "../../../devices/glass/pictures.ts";
import { mayUseColour } from "./output.ts";

const RESET = "\x1b[0m";
const DIM = "\x1b[2m";
const UNDERLINE = { on: "\x1b[4m", off: "\x1b[24m" };
const BLOCK = { on: "\x1b[5;7m", off: "\x1b[25;27m" };

// These are numbers in the 256-colour palette, which more terminals have than true colour.
const [BLACK, WHITE, YELLOW_GREEN, DARK_GREY, GREY] = [16, 231, 149, 236, 246];

/** The lines of the framed glass, with the escapes that show its light and its cursor. */
export function paint(glass: EmulatorBase): string[] {
  const { cursor, profile: { rows } } = glass;
  const light = lightOf(glass);
  return toTerminal(glass).split("\n").map((line, index) => {
    const row = index - 1;
    if (row < 0 || row >= rows) return line;
    const edge = line.lastIndexOf("│");
    const cells: string[] = line.slice(1, edge).match(/.\p{M}*/gsu) ?? [];
    if (cursor.row === row && cursor.col in cells) {
      for (const style of [cursor.underline && UNDERLINE, cursor.block && BLOCK]) {
        if (style) cells[cursor.col] = style.on + cells[cursor.col] + style.off;
      }
    }
    return `│${light}${cells.join("")}${RESET}${line.slice(edge)}`;
  });
}

function lightOf({ backlight, color, dots }: EmulatorBase): string {
  const isLit = backlight && (color?.some((level) => level > 0) ?? true);
  if (!mayUseColour()) return isLit ? "" : DIM;
  if (dots) return colours(isLit ? WHITE : DARK_GREY, BLACK);
  if (!isLit) return colours(GREY, DARK_GREY);
  if (!color) return colours(BLACK, YELLOW_GREEN);
  const [red, green, blue] = color.map((level) => Math.round(level / 51));
  const isBright = 0.3 * red + 0.6 * green + 0.1 * blue >= 1.5;
  return colours(isBright ? BLACK : WHITE, 16 + 36 * red + 6 * green + blue);
}

function colours(text: number, background: number): string {
  return `\x1b[38;5;${text};48;5;${background}m`;
}
