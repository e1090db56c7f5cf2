import type { Bitmap } from "../glyphs/bitmap.ts";
import {
  type Caret,
  type Light,
  LIGHT_OFF,
  type Modes,
  OUR_MODES,
  type Settings,
} from "../screen/device_state.ts";
import type { Effect } from "../screen/protocol.ts";
import type { Wanted } from "../screen/screens.ts";
import type { Cell } from "../text/charset.ts";
import { romByteOf } from "../text/spelling/raw_bytes.ts";
import { Canvas } from "./canvas.ts";
import { type CanvasRow, LEFT_ALONE, type RowTools } from "./canvas_row.ts";
import type { Box, Patch } from "./patch.ts";

/** How a scene starts, and what it needs. */
export interface SceneOptions extends RowTools {
  /** The whole screen. */
  readonly box: Box;
  /** False leaves each cell alone until the program draws on it. */
  readonly clear: boolean;
  readonly mayLoadGlyphs: boolean;
  readonly settings: Settings;
  /** The native modes that stay as they are when the program draws. */
  readonly lastingModes: readonly string[];
}

/** All that the program wants to see: its own drawing, its layers, its glyphs and its settings. */
export class Scene {
  readonly #options: SceneOptions;
  readonly #base: Canvas;
  /** The open layers, the lowest first. */
  #layers: Canvas[] = [];
  readonly #glyphs = new Map<string, Bitmap>();
  #settings: Settings;
  #modes: Modes = OUR_MODES;

  constructor(options: SceneOptions) {
    const { box, clear, settings } = options;
    this.#options = options;
    this.#settings = settings;
    this.#base = new Canvas(box, box.cols, options);
    if (!clear) this.#eachBaseCell((row, col) => row.write(col, LEFT_ALONE));
  }

  /** Where a native write lands. Only `write`, a move of the cursor or a native call changes it. */
  get caret(): Caret {
    return this.#base.caret;
  }

  /** The backlight that the program last asked for. */
  get light(): Light | undefined {
    return this.#settings.backlight;
  }

  /** Whether any layer covers a part of the screen. */
  get hasDrawnLayers(): boolean {
    return this.#layers.some(({ isDrawn }) => isDrawn);
  }

  /** Takes in what the program has drawn. Drawing ends the native modes. */
  apply(patch: Patch): void {
    let drew = false;
    for (const [box, changes] of patch.boxes) {
      if (changes === "closed") this.#close(box);
      else drew = this.#canvasOf(box).apply(changes) || drew;
    }
    if (patch.closesLayers) this.#layers.forEach(({ box }) => this.#close(box));
    for (const [grapheme, bitmap] of patch.glyphs) this.#setGlyph(grapheme, bitmap);
    this.#settings = { ...this.#settings, ...patch.settings };
    if (drew) this.#endNativeModes();
    this.#claimCoveredCells();
  }

  /**
   * Takes in what a native command did, so that the SDK does not undo it. `repictured` are the
   * cells that showed a glyph slot that it overwrote.
   */
  applyEffect(effect: Effect, repictured: readonly number[]): void {
    const { cells: wanted } = this.compose(0);
    this.#eachBaseCell((row, col, cell) => {
      // A cell whose slot was overwritten keeps the new picture, and we stop repainting it. Moving
      // text is repainted anyway, and a `romByte` is meant to show whatever its slot holds.
      const keepsNewPicture = repictured.includes(cell) && !row.isMovingAt(col) &&
        romByteOf(wanted[cell]?.key ?? "") === undefined && !this.#isCovered(cell, this.#base);
      if (keepsNewPicture || effect.cells?.includes(cell)) row.write(col, LEFT_ALONE);
    });
    this.#claimCoveredCells();
    const { cursor, caret } = this.#base;
    const { underline = cursor.underline, block = cursor.block, ...rest } = effect.settings ?? {};
    this.#base.cursor = { underline, block };
    this.#base.caret = effect.caret ?? caret;
    this.#settings = { ...this.#settings, ...rest };
    this.#modes = effect.modes ?? this.#modes;
  }

  /** The screen that is wanted at the time `now`, with the layers flattened. */
  compose(now: number): Wanted {
    const cells: (Cell | undefined)[] = [];
    this.#base.paint(cells);
    const layers = this.#layers.filter(({ isDrawn }) => isDrawn);
    for (const layer of layers) layer.paint(cells);
    const owner = this.#cursorOwner();
    const light = this.#settings.backlight;
    return {
      cells,
      cols: this.#base.box.cols,
      layers,
      glyphs: this.#glyphs,
      mayLoadGlyphs: this.#options.mayLoadGlyphs,
      settings: {
        ...this.#settings,
        underline: owner?.cursor.underline ?? false,
        block: owner?.cursor.block ?? false,
        backlight: light?.until !== undefined && light.until <= now ? LIGHT_OFF : light,
      },
      caret: (owner ?? this.#base).caret,
      modes: this.#modes,
    };
  }

  /** Whether the layers above a box cover more than half of any of its rows. */
  hides(box: Box): boolean {
    for (let row = box.row; row < box.row + box.rows; row++) {
      const first = row * this.#base.box.cols + box.col;
      const cells = Array.from({ length: box.cols }, (_, col) => first + col);
      if (2 * cells.filter((cell) => this.#isCovered(cell, { box })).length > box.cols) return true;
    }
    return false;
  }

  /** Stops all scrolling text where it stands. */
  stopMoving(): void {
    for (const canvas of [this.#base, ...this.#layers]) canvas.stopMoving();
  }

  #canvasOf(box: Box): Canvas {
    if (box === this.#base.box) return this.#base;
    let canvas = this.#layers.find((layer) => layer.box === box);
    if (!canvas) {
      canvas = new Canvas(box, this.#base.box.cols, this.#options);
      this.#layers = [...this.#layers, canvas].sort((a, b) => a.box.zIndex - b.box.zIndex);
    }
    return canvas;
  }

  #close(box: Box): void {
    this.#layers.find((layer) => layer.box === box)?.stopMoving();
    this.#layers = this.#layers.filter((layer) => layer.box !== box);
  }

  #setGlyph(grapheme: string, bitmap: Bitmap): void {
    if (!this.#glyphs.has(grapheme)) {
      for (const { rows } of [this.#base, ...this.#layers]) {
        for (const row of rows) row.respell(grapheme);
      }
    }
    this.#glyphs.set(grapheme, bitmap);
  }

  #endNativeModes(): void {
    if (this.#modes === OUR_MODES) return;
    const { lastingModes } = this.#options;
    const lasting = Object.entries(this.#modes).filter(([name]) => lastingModes.includes(name));
    this.#modes = Object.fromEntries(lasting);
  }

  /** A layer destroys what the SDK did not draw beneath it, so those cells come back blank. */
  #claimCoveredCells(): void {
    if (this.#layers.length === 0) return;
    this.#eachBaseCell((row, col, cell) => {
      if (this.#isCovered(cell, this.#base)) row.claim(col);
    });
  }

  /** The top canvas whose cursor is switched on and is not covered. */
  #cursorOwner(): Canvas | undefined {
    return [this.#base, ...this.#layers.filter(({ isDrawn }) => isDrawn)].reverse().find(
      (canvas) => {
        const { cursor, caret } = canvas;
        if (!cursor.underline && !cursor.block) return false;
        return caret.kind === "native" || !this.#isCovered(caret.cell, canvas);
      },
    );
  }

  #isCovered(cell: number, { box }: Pick<Canvas, "box">): boolean {
    return this.#layers.some((layer) => layer.box.zIndex > box.zIndex && layer.covers(cell));
  }

  #eachBaseCell(visit: (row: CanvasRow, col: number, cell: number) => void): void {
    const { rows, box: { cols } } = this.#base;
    rows.forEach((row, index) => {
      for (let col = 0; col < cols; col++) visit(row, col, index * cols + col);
    });
  }
}
