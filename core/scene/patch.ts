import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Settings } from "../screen/device_state.ts";
import type { Cell } from "../text/charset.ts";
import type { Line } from "./row_layout.ts";

/** The part of the screen that the display itself, or one of its layers, draws in. */
export interface Box {
  readonly row: number;
  readonly col: number;
  readonly rows: number;
  readonly cols: number;
  /** 0 for the display itself. A layer with a greater zIndex covers one with a lesser. */
  readonly zIndex: number;
  /** Called when the box is first drawn in. */
  readonly onFirstDrawing?: () => void;
  /** True once pages or the server have shown a screen in it. */
  showsScreens?: boolean;
}

/** Changes to one row. */
export interface RowPatch {
  /** Replaces the whole row. */
  line?: Line;
  /** Single cells, by column, that were written after that. */
  written?: (Cell | undefined)[];
  /** The row has been moved up since, which stops any text that scrolls in it. */
  wasMoved?: boolean;
}

/** Changes within one box. */
export interface BoxPatch {
  /** By how many rows its content moves up before `rows` apply. */
  scrolls: number;
  readonly rows: (RowPatch | undefined)[];
  /** The cell of the box where the program has put its cursor. */
  caret?: number;
  cursor?: { readonly underline: boolean; readonly block: boolean };
}

/** Changes to the wanted screen. Calls that pile up change the same patch, and so they merge. */
export class Patch {
  readonly boxes = new Map<Box, BoxPatch | "closed">();
  readonly glyphs = new Map<string, Bitmap>();
  settings: Settings = {};
  /** True if the device is to be set up again and repainted. */
  refresh = false;
  /** True if every layer is to be closed, after the other changes. */
  closesLayers = false;

  /** The changes within a box, to add to. */
  within(box: Box): BoxPatch {
    const known = this.boxes.get(box);
    if (typeof known === "object") return known;
    const changes = { scrolls: 0, rows: new Array(box.rows).fill(undefined) };
    this.boxes.set(box, changes);
    return changes;
  }
}
