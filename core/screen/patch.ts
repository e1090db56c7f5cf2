import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Settings } from "./protocol.ts";
import type { Cell } from "../text/charset.ts";

/** Changes to the wanted screen. Drawing that piles up goes into the same patch, and so merges. */
export interface Patch {
  /** By how many rows the screen moves up before `cells` apply. */
  scrolls: number;
  /** What was drawn, by cell; undefined where nothing was. */
  readonly cells: (Cell | undefined)[];
  /** The cursor's cell. Set whenever the program draws or moves. */
  caret?: number;
  readonly settings: Settings;
  glyphs?: Map<string, Bitmap>;
  /** Set the device up again and repaint. */
  refresh?: boolean;
}

/** A patch that changes nothing. */
export function emptyPatch(cellCount: number): Patch {
  return { scrolls: 0, cells: new Array(cellCount).fill(undefined), settings: {} };
}
