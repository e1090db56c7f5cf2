import { BLANK, type Cell } from "./charset.ts";
import { overwriteRow, tabWidth } from "./overwrite.ts";
import type { Typesetter } from "./typesetter.ts";

type Cluster = readonly Cell[];

const SPACE: Cluster = [BLANK];

/**
 * One long line of text, to be scrolled. It keeps a reference for each cluster rather than each
 * cell, so that its memory follows the input even where one character is spelt as fifty.
 */
export class Strip {
  /** How many cells the whole text takes. */
  readonly width: number;
  readonly #isRightToLeft: boolean;
  readonly #clusters: Cluster[] = [];
  /** For each cluster, the number of its first cell. */
  readonly #starts: number[] = [];

  constructor(given: string, typesetter: Typesetter, boxWidth?: number) {
    const text = overwriteRow(given);
    let width = 0;
    let owesSpace = false;
    const add = (cluster: Cluster): void => {
      this.#clusters.push(cluster);
      this.#starts.push(width);
      width += cluster.length;
    };
    typesetter.spell(text, (piece) => {
      if (piece === "\n") return void (owesSpace = width > 0);
      if (piece === "\r" || piece === "\b") return;
      if (owesSpace) add(SPACE);
      owesSpace = false;
      if (piece === "\t") { for (let left = tabWidth(width); left > 0; left--) add(SPACE); }
      else add(piece);
    }, boxWidth);
    this.width = width;
    this.#isRightToLeft = typesetter.isRightToLeft(text);
  }

  /**
   * `count` cells from the cell `first` on, where the text starts again every `period` cells.
   * A cluster that an edge would cut is left blank, unless it can never be seen whole.
   * Right-to-left text is counted from its right end, so that it scrolls the other way.
   */
  window(first: number, count: number, period: number): Cell[] {
    const left = this.#isRightToLeft ? this.width - count - first % period + 2 * period : first;
    return Array.from({ length: count }, (_, col) => {
      const position = (left + col) % period;
      if (position >= this.width) return BLANK;
      const index = this.#indexAt(position);
      const cluster = this.#clusters[index];
      const offset = position - this.#starts[index];
      const isCut = offset > col || col - offset + cluster.length > count;
      const cell = isCut && cluster.length <= count ? BLANK : cluster[offset];
      if (count >= this.width) return cell;
      return { ...cell, motion: { col, width: count, isRightToLeft: this.#isRightToLeft } };
    });
  }

  #indexAt(position: number): number {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#starts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
