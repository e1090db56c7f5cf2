import { lowered } from "../../core/glyphs/baseline.ts";
import { type Bitmap, checkBitmap, rowsOf, toBitmap } from "../../core/glyphs/bitmap.ts";
import { findInSheet } from "../../core/glyphs/sheet.ts";
import { slotCountOf, slotOf } from "../../core/glyphs/slot_codes.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { TABLES } from "../../core/text/tables.ts";
import { checkInteger } from "../../core/validate.ts";
import { romOf } from "../roms/rom.ts";
import { ASCII } from "../../core/glyphs/sheets/ascii.ts";
import type { EmulatorOptions } from "../../core/contracts/emulator.ts";

const MAX_VIOLATIONS = 1000;
const UNNAMED = "▒";

/** Allows for rounding in clocks that count in fractions of a millisecond. */
const SLACK_US = 0.001;

const romPictures = new Map<string, Bitmap>();
/** The names of the built-in pictures: as they are, and as they are drawn beside a low ROM. */
const glyphNames: Map<Bitmap, string>[] = [];

/** A browser fetches the font only with the first text that is not ASCII. */
function fontIfLoaded() {
  try {
    return TABLES.get().font;
  } catch {
    return undefined;
  }
}

function romPicture(char: string): Bitmap {
  if (!romPictures.has(char)) {
    const font = fontIfLoaded();
    if (!font) return findInSheet(ASCII, char)?.bitmap ?? toBitmap([]);
    romPictures.set(char, font.romPictureOf(char)?.bitmap ?? toBitmap([]));
  }
  return romPictures.get(char)!;
}

function glyphName(bitmap: Bitmap, isLow: boolean): string | undefined {
  const font = fontIfLoaded();
  if (!font) return;
  // Reversed, so that of two characters with one picture the first gives the name.
  const names = glyphNames[Number(isLow)] ??= new Map(
    [...font.builtInGlyphs(), [" ", toBitmap([])]].reverse()
      .map(([char, picture]) => [isLow ? lowered(char, picture) : picture, char]),
  );
  return names.get(bitmap);
}

/** Two ROM characters double as others, and a reader tells which is meant by their neighbours. */
function readInContext(line: string): string {
  return line.replace(/(?<![ﾊ-ﾎ])ﾟ/g, "°").replace(/(?<=\p{Script=Latin})β/gu, "ß");
}

/** What both emulators share: reading the glass, the time, and the list of broken rules. */
export abstract class Glass {
  readonly profile: Profile;
  readonly violations: string[] = [];
  slowness = 1;
  readonly #nowUs?: () => number;
  readonly #ownNames: Map<Bitmap, string>;

  constructor(profile: Profile, { nowUs, glyphs = {} }: EmulatorOptions) {
    this.profile = profile;
    this.#nowUs = nowUs;
    this.#ownNames = new Map(
      Object.entries(glyphs).map(([char, rows]) => [checkBitmap("glyphs", rows), char]),
    );
  }

  /** The code that a cell shows. */
  protected abstract codeAt(row: number, col: number): number;

  /** The rows of a slot, in the controller that drives `row`. */
  protected abstract slotRows(slot: number, row: number): Iterable<number>;

  /** The picture in a cell, unless it shows a byte of the ROM. */
  protected glyphAt(row: number, col: number): Iterable<number> | undefined {
    const slot = slotOf(this.codeAt(row, col), slotCountOf(this.profile));
    return slot === undefined ? slot : this.slotRows(slot, row);
  }

  /** The character that a picture stands for, if it is a known one. */
  protected nameOf(bitmap: Bitmap): string | undefined {
    return this.#ownNames.get(bitmap) ??
      (romOf(this.profile).hasLowBaseline ? glyphName(bitmap, true) : undefined) ??
      glyphName(bitmap, false);
  }

  codes(): number[][] {
    const { rows, cols } = this.profile;
    return Array.from(
      { length: rows },
      (_, row) => Array.from({ length: cols }, (_, col) => this.codeAt(row, col)),
    );
  }

  lines(): string[] {
    return this.codes().map((codes, row) =>
      readInContext(codes.map((_, col) => this.#charAt(row, col)).join(""))
    );
  }

  bitmap(row: number, col: number): number[] {
    checkInteger("bitmap: row", row, 0, this.profile.rows - 1);
    checkInteger("bitmap: col", col, 0, this.profile.cols - 1);
    const glyph = this.glyphAt(row, col);
    if (glyph) return [...glyph];
    const char = this.#charAt(row, col);
    const picture = romPicture(char);
    return rowsOf(romOf(this.profile).hasLowBaseline ? lowered(char, picture) : picture);
  }

  pixels(): string[] {
    return this.codes().flatMap((codes, row) => {
      const cells = codes.map((_, col) => this.bitmap(row, col));
      return cells[0].map((_, y) =>
        cells.map((rows) => rows[y].toString(2).padStart(5, "0")).join("")
          .replaceAll("0", ".").replaceAll("1", "#")
      );
    });
  }

  /** The time, or NaN without a clock, which makes every comparison with it false. */
  protected now(): number {
    return this.#nowUs?.() ?? NaN;
  }

  protected isBefore(timeUs: number): boolean {
    return this.now() + SLACK_US < timeUs;
  }

  protected note(violation: string): void {
    if (this.violations.length < MAX_VIOLATIONS) this.violations.push(violation);
  }

  #charAt(row: number, col: number): string {
    const glyph = this.glyphAt(row, col);
    if (glyph) return this.nameOf(toBitmap(glyph)) ?? UNNAMED;
    return romOf(this.profile).get(this.codeAt(row, col)) ?? " ";
  }
}
