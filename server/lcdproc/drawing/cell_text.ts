import { LIMITS } from "../../model/limits.ts";

/** Says how many cells some text takes on the display. */
export type Measure = (text: string) => number;

/** A character with all that attaches to it. */
const CLUSTER =
  /\p{Regional_Indicator}{2}|[^](?:\u200d\p{Extended_Pictographic}|[\p{M}\p{Emoji_Modifier}\p{Cf}\u1160-\u11ff\uff9e\uff9f])*/gu;

/** A number, with its sign and the spaces that pad it to a fixed width. */
const NUMBER = / {0,8}-?\d+(?:[.,:]\d+)*/g;

/** Text that can be cut at any cell, as widgets that scroll or overlap need. */
export class CellText {
  /** How many cells it takes. */
  readonly length: number;
  readonly #text: string;
  /** Where each cell ends in the text. Undefined if each character is one cell. */
  readonly #ends: Uint16Array | undefined;

  /** Without `measure`, each UTF-16 unit is known to be one cell. */
  constructor(text: string, measure?: Measure) {
    this.#text = text;
    this.#ends = measure && findCellEnds(text, measure);
    this.length = (this.#ends ?? text).length;
  }

  /** Whether it was measured. Such text may take other cells once it is cut or joined to more. */
  get isMeasured(): boolean {
    return this.#ends !== undefined;
  }

  /** About how much memory it takes. */
  get bytes(): number {
    return this.#ends ? 2 * (this.#text.length + this.length) + 64 : this.length;
  }

  /** Whether two texts differ in nothing but their numbers. */
  hasSameWords(other: CellText): boolean {
    const [mine, theirs] = [this.#text, other.#text];
    return mine === theirs || mine.replace(NUMBER, "0") === theirs.replace(NUMBER, "0");
  }

  /** The text that starts in a cell. It is empty in the later cells of a wide character. */
  cell(index: number): string {
    if (!this.#ends) return this.#text[index];
    return this.#text.slice(this.#ends[index - 1] ?? 0, this.#ends[index]);
  }
}

function findCellEnds(text: string, measure: Measure): Uint16Array {
  const ends: number[] = [];
  const widths = new Map<string, number>();
  let end = 0;
  for (const [cluster] of text.matchAll(CLUSTER)) {
    if (!widths.has(cluster)) widths.set(cluster, measure(cluster));
    const width = widths.get(cluster)!;
    if (ends.length + width > LIMITS.measuredCells) break;
    end += cluster.length;
    for (let cell = 0; cell < width; cell++) ends.push(end);
  }
  // A word may be spelt with more cells than its letters take one by one.
  const whole = Math.min(LIMITS.measuredCells, measure(text.slice(0, end)));
  while (ends.length < whole) ends.push(end);
  return Uint16Array.from(ends);
}
