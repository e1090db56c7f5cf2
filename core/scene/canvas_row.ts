import { BLANK, type Cell } from "../text/charset.ts";
import type { Typesetter } from "../text/typesetter.ts";
import { EMPTY_LINE, layOut, type Line } from "./row_layout.ts";
import { type Bookmark, type Scheduler, type ScrollBox, Scroller } from "./scroller.ts";

/** Marks a cell that shows something that the SDK did not draw, and must not repaint. */
export const LEFT_ALONE = "left alone";

/** How many texts can take turns in one row, and each go on where it left off. */
const MAX_BOOKMARKS = 1024;

/** What the rows of a display share. */
export interface RowTools {
  readonly typesetter: Typesetter;
  readonly scheduler: Scheduler;
}

/** What is wanted in one row: a line, and the single cells that were written over it since. */
export class CanvasRow {
  readonly #tools: RowTools;
  readonly #written: (Cell | typeof LEFT_ALONE | undefined)[];
  #line = EMPTY_LINE;
  #cells: readonly Cell[];
  #scrollers: Scroller[] = [];
  /** The texts that were replaced before their end had been shown, the oldest first. */
  readonly #bookmarks: Bookmark[] = [];

  constructor(cols: number, tools: RowTools) {
    this.#tools = tools;
    this.#written = new Array(cols).fill(undefined);
    this.#cells = new Array(cols).fill(BLANK);
  }

  /** Replaces the whole row. Text that was scrolling in it, and is there again, keeps moving. */
  replace(line: Line): void {
    this.#line = line;
    this.#written.fill(undefined);
    const moving = this.#scrollers.filter(({ isMoving }) => isMoving);
    this.#layOut(moving, moving.map(({ box }) => box));
  }

  /** Writes one cell. Text that was scrolling through it stops. */
  write(col: number, content: Cell | typeof LEFT_ALONE): void {
    this.#written[col] = content;
    for (const scroller of this.#scrollers) if (scroller.covers(col)) scroller.stop();
  }

  /** Spells the row again, now that the grapheme has a picture and so takes only one cell. */
  respell(grapheme: string): void {
    this.#written.forEach((cell, col) => {
      const isLeftOver = typeof cell === "object" && cell.key === grapheme && cell.continues;
      if (isLeftOver) this.#written[col] = BLANK;
    });
    this.#layOut([...this.#scrollers], []);
  }

  /** Makes a cell that we did not draw a blank of ours, so that we can repaint it after a layer. */
  claim(col: number): void {
    if (this.#written[col] === LEFT_ALONE) this.#written[col] = BLANK;
  }

  isMovingAt(col: number): boolean {
    return this.#scrollers.some((scroller) => scroller.isMoving && scroller.covers(col));
  }

  stopMoving(): void {
    for (const scroller of this.#scrollers) scroller.stop();
  }

  /** Puts the row's cells into `screen` from `offset` on. One that is left alone is undefined. */
  paint(screen: (Cell | undefined)[], offset: number): void {
    const cells = this.#cells;
    for (let col = 0; col < cells.length; col++) screen[offset + col] = cells[col];
    for (const scroller of this.#scrollers) {
      scroller.cells().forEach((cell, col) => screen[offset + scroller.box.col + col] = cell);
    }
    for (let col = 0; col < cells.length; col++) {
      const cell = this.#written[col];
      if (cell) screen[offset + col] = cell === LEFT_ALONE ? undefined : cell;
    }
  }

  /**
   * Each box of scrolling text takes over the one of the `candidates` that shows the same text. Or
   * else it goes on from that text's bookmark, or else it starts at the start. A change of a few
   * words, such as `kB` to `MB`, restarts a text only once, and then not until its end has been shown.
   */
  #layOut(candidates: Scroller[], known: readonly ScrollBox[]): void {
    const { scheduler } = this.#tools;
    const typesetter = this.#line.typesetter ?? this.#tools.typesetter;
    const { cells, scrolling } = layOut(this.#line, this.#cells.length, typesetter, known);
    const before = this.#scrollers;
    this.#cells = cells;
    // Every text leaves its bookmark, since another page may take it over and then change it.
    const left = before.flatMap(({ bookmark }) => bookmark ?? []);
    this.#scrollers = scrolling.map((box) => {
      const find = (matches: (bookmark: Bookmark) => boolean): Bookmark | undefined =>
        take(left, matches) ?? take(this.#bookmarks, matches);
      const own = find(({ identity }) => Object.is(identity, box.identity));
      const scroller = take(candidates, (old) => isSameText(old.box, box));
      scroller?.moveTo(box);
      if (scroller || own) return scroller ?? new Scroller(scheduler, box, own);
      const alike = find((bookmark) => isMostlySame(bookmark, box));
      const restart = alike && { position: 0, wasRestarted: true };
      return new Scroller(scheduler, box, alike?.wasRestarted ? alike : restart);
    });
    for (const scroller of before) if (!this.#scrollers.includes(scroller)) scroller.stop();
    this.#bookmarks.push(...left.filter(({ isKept }) => isKept));
    this.#bookmarks.splice(0, this.#bookmarks.length - MAX_BOOKMARKS);
  }
}

/** A ticker that stands on every page is one text, though each page gives it another identity. */
function isSameText(a: ScrollBox, b: ScrollBox): boolean {
  return Object.is(a.identity, b.identity) ||
    a.piece.key === b.piece.key && a.piece.text === b.piece.text;
}

/** Whether at least half of a text's words were in an earlier text of the same screen. */
function isMostlySame({ gist: before }: Bookmark, { gist }: ScrollBox): boolean {
  if (!before || !gist || before.screen !== gist.screen) return false;
  return 2 * gist.words.filter((word) => before.words.includes(word)).length >= gist.words.length;
}

/** Removes the first item that matches, and returns it. */
function take<T>(items: T[], matches: (item: T) => boolean): T | undefined {
  const index = items.findIndex(matches);
  return index < 0 ? undefined : items.splice(index, 1)[0];
}
