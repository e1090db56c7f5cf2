import type { EmulatorClass } from "../../core/contracts/emulator.ts";
import { romPicture } from "../../core/plug_in/dots.ts";
import type { DeviceEmulator, EmulatorContext } from "../../core/plug_in/types.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { plugInEmulator } from "../glass/plug_in.ts";
import type { OledPanel } from "./types.ts";
import { OledChip } from "./emulator_chip.ts";

/** For each size of panel: the RAM column at its left edge when upright, and its rows' wiring. */
const WIRING: Readonly<Record<string, readonly [firstColumn: number, rows: number]>> = {
  "128x64": [0, 0x12],
  "128x32": [0, 0x02],
  "96x16": [0, 0x02],
  "72x40": [28, 0x12],
  "64x48": [32, 0x12],
  "64x32": [32, 0x12],
};

/** The emulator of an OLED's profile. */
export function oledEmulator(profile: Profile): EmulatorClass {
  return plugInEmulator(
    profile,
    (context) => new EmulatedOled(context as EmulatorContext<OledPanel>),
  );
}

let asciiPictures: Set<string> | undefined;

/** A chip behind a panel, as somebody sees it who holds it the way up that the profile says. */
class EmulatedOled implements DeviceEmulator {
  readonly #panel: OledPanel;
  readonly #chip: OledChip;
  readonly #firstColumn: number;
  readonly #rowWiring: number;
  readonly #scale: { readonly x: number; readonly y: number };
  #seen?: { readonly version: number; readonly dots: string[]; readonly left: number };

  constructor({ profile: { options: panel }, report }: EmulatorContext<OledPanel>) {
    const { chip, width, height, size = "normal", firstColumn, rowWiring } = this.#panel = panel;
    const [usualColumn, usualRows] = WIRING[`${width}x${height}`];
    this.#firstColumn = firstColumn ?? (chip === "sh1106" ? 2 : usualColumn);
    this.#rowWiring = rowWiring ? rowWiring === "sequential" ? 0x02 : 0x12 : usualRows;
    this.#chip = new OledChip(
      chip,
      this.#firstColumn + width > 128 || chip === "sh1106" ? 132 : 128,
      report,
    );
    this.#scale = { x: size === "large" ? 2 : 1, y: size === "normal" ? 1 : 2 };
  }

  get backlight(): boolean {
    return this.#chip.isOn && this.#chip.isPumping;
  }

  get brightness(): number {
    return this.#chip.brightness;
  }

  feed(message: Uint8Array): void {
    this.#chip.write(message);
  }

  read(count: number): number[] {
    return this.#chip.read(Math.min(count, 256));
  }

  dots(): readonly string[] {
    return this.#look().dots;
  }

  cellAt(row: number, col: number): number[] {
    const { dots, left } = this.#look();
    return this.#cellIn(dots, left, row, col);
  }

  #look(): { dots: string[]; left: number } {
    const { version } = this.#chip;
    if (this.#seen?.version === version) return this.#seen;
    const { width, height } = this.#panel;
    const dots = Array.from({ length: height }, (_, y) => {
      let line = "";
      for (let x = 0; x < width; x++) line += this.#dotAt(x, y) ? "#" : ".";
      return line;
    });
    this.#seen = { version, dots, left: this.#findLeft(dots) };
    return this.#seen;
  }

  #dotAt(viewX: number, viewY: number): boolean {
    const { width, height, flip } = this.#panel;
    const [x, y] = flip ? [width - 1 - viewX, height - 1 - viewY] : [viewX, viewY];
    // Upright, the first segment line is on the right, and the first common line at the bottom.
    const common = height - 1 - y;
    const isMiswired = (this.#chip.rowWiring & 0x30) !== (this.#rowWiring & 0x30);
    const driven = isMiswired ? (common >> 1) + (common & 1) * 32 : common;
    return this.#chip.dotAt(this.#chip.columns - 1 - this.#firstColumn - x, driven);
  }

  #cellIn(dots: readonly string[], left: number, row: number, col: number): number[] {
    const scale = this.#scale;
    return Array.from({ length: 8 }, (_, y) => {
      const line = dots[(row * 8 + y) * scale.y];
      let bits = 0;
      for (let x = 0; x < 5; x++) {
        bits = bits << 1 | Number(line[left + (col * 6 + x) * scale.x] === "#");
      }
      return bits;
    });
  }

  /**
   * The column at which the text begins. It drifts, and the chip knows nothing of cells, so this
   * takes the place where the fewest dots fall between cells, and then the most cells are ASCII.
   */
  #findLeft(dots: readonly string[]): number {
    const { width, height } = this.#panel;
    const [pitch, step] = [6 * this.#scale.x, this.#scale.x];
    const [cols, rows] = [Math.floor(width / pitch), Math.floor(height / 8 / this.#scale.y)];
    const middle = Math.floor(width % pitch / 2);
    const strayDots = (left: number): number => {
      let count = 0;
      for (const line of dots) {
        for (let x = line.indexOf("#"); x >= 0; x = line.indexOf("#", x + 1)) {
          const isOutside = x < left || x >= left + cols * pitch;
          // A bar fills the gap with the dots of its last column.
          if (isOutside || (x - left) % pitch >= 5 * step && line[x - step] !== "#") count++;
        }
      }
      return count;
    };
    const ascii = asciiPictures ??= new Set(
      Array.from({ length: 94 }, (_, at) => `${romPicture(0x21 + at)}`),
    );
    const letters = (left: number): number =>
      Array.from(
        { length: cols * rows },
        (_, cell) => this.#cellIn(dots, left, Math.floor(cell / cols), cell % cols),
      )
        .filter((picture) => ascii.has(`${picture}`)).length;
    const places = [middle, middle + 1, middle - 1].filter((left) => left >= 0)
      .map((left) => ({ left, stray: strayDots(left) }));
    const [best] = places.sort((a, b) => a.stray - b.stray || letters(b.left) - letters(a.left));
    // A frame that is half drawn fits no place. The text is then still where it was last seen.
    const last = this.#seen?.left ?? best.left;
    return best.stray > 0 && letters(last) >= letters(best.left) ? last : best.left;
  }
}
