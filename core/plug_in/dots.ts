import { rowsOf } from "../glyphs/bitmap.ts";
import { findInSheet } from "../glyphs/sheet.ts";
import { ASCII } from "../glyphs/sheets/ascii.ts";
import { ROM_ONLY } from "../glyphs/sheets/rom_only.ts";
import { type RomTable, toRom } from "../profile/rom_table.ts";
import { UNKNOWN } from "../screen/device_state.ts";
import type { DotCell } from "./types.ts";

/** A device of dots is given this ROM, which the SDK draws. Every other character is a glyph. */
export const DRAWN_ROM: RomTable = {
  "0x7E": "~",
  "0xA1": "｡｢｣､",
  "0xA6": "ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
};

/** The cursor of a device of dots, at a cell. */
export interface DrawnCursor {
  readonly cell: number;
  readonly underline: boolean;
  readonly block: boolean;
}

const SPACE = 0x20;
const FULL_ROW = 0x1f;
const ROM = /* @__PURE__ */ toRom(DRAWN_ROM);

/** The picture of a byte of that ROM. */
export function romPicture(code: number): number[] {
  const char = ROM.get(code) ?? " ";
  const picture = findInSheet(ASCII, char) ?? findInSheet(ROM_ONLY, char);
  return picture ? rowsOf(picture.bitmap) : new Array(8).fill(0);
}

/** The rows of a cell with the cursor on it: a line below, or the cell inverted for a block. */
export function withCursor(
  rows: readonly number[],
  { underline, block }: Omit<DrawnCursor, "cell">,
): number[] {
  return rows.map((bits, y) => underline && y === 7 ? FULL_ROW : block ? bits ^ FULL_ROW : bits);
}

/** Plays a controller with a ROM and glyph slots, for a device that has only dots. */
export class DotScreen {
  readonly #cols: number;
  readonly #codes: number[];
  readonly #pictures = new Map<number, DotCell>();
  readonly #changed = new Set<number>();
  #cursor?: DrawnCursor;

  constructor(cols: number, rows: number, isBlank: boolean) {
    this.#cols = cols;
    this.#codes = new Array(cols * rows).fill(isBlank ? SPACE : UNKNOWN);
  }

  write(first: number, codes: readonly number[]): void {
    codes.forEach((code, index) => {
      this.#codes[first + index] = code;
      this.#changed.add(first + index);
    });
  }

  /** The cells that show this code change at once, as they do on a controller. */
  define(code: number, picture: DotCell): void {
    this.#pictures.set(code, picture);
    this.#codes.forEach((shown, cell) => shown === code && this.#changed.add(cell));
  }

  setCursor(cursor: DrawnCursor | undefined): void {
    if (JSON.stringify(cursor) === JSON.stringify(this.#cursor)) return;
    for (const each of [this.#cursor, cursor]) if (each) this.#changed.add(each.cell);
    this.#cursor = cursor;
  }

  /** The cells that have changed since the last call, as runs within a row. */
  takeChanges(): { first: number; cells: DotCell[] }[] {
    const runs: { first: number; cells: DotCell[] }[] = [];
    for (const cell of [...this.#changed].sort((a, b) => a - b)) {
      if (this.#codes[cell] === UNKNOWN) continue;
      const last = runs.at(-1);
      const goesOn = last && last.first + last.cells.length === cell && cell % this.#cols > 0;
      if (goesOn) last.cells.push(this.#pictureAt(cell));
      else runs.push({ first: cell, cells: [this.#pictureAt(cell)] });
    }
    this.#changed.clear();
    return runs;
  }

  #pictureAt(cell: number): DotCell {
    const code = this.#codes[cell];
    if (!this.#pictures.has(code)) {
      this.#pictures.set(code, { rows: romPicture(code), joins: false });
    }
    const { rows, joins } = this.#pictures.get(code)!;
    return {
      rows: cell === this.#cursor?.cell ? withCursor(rows, this.#cursor) : [...rows],
      joins,
    };
  }
}
