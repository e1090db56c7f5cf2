import { Characters, type Cluster, type Repertoire } from "./characters.ts";
import { DIRECTION_MARKS, scanGraphemes } from "./graphemes.ts";
import { type Languages, languagesOf, looksJapanese } from "./languages.ts";
import { Line } from "./line.ts";
import { Memo } from "./memo.ts";
import { isNumberSign, spellNumberSign } from "./number_signs.ts";
import { type ScriptName, scriptNameOf, Scripts } from "./scripts.ts";
import type { Sources } from "./sources.ts";
import { LEFT_TO_RIGHT, RIGHT_TO_LEFT, type Token, Words } from "./words.ts";

export { looksJapanese };

/** Punctuation that does not end a word when a letter follows it: `п'ять`, `км/ч`. */
const JOINER = /^['’ʼ"./·\-‐]$/;

const MAY_RUN_RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufefc]/;

/** A character that takes the direction of its neighbours in the bidirectional algorithm. */
const NEUTRAL = "!";

/** More letters than any screen shows. A longer word is spelt in parts, to bound its memory. */
const LONGEST_WORD = 256;

/** Longer texts and longer words share their cells with others, which bounds their memory. */
const HUGE_TEXT = 10_000;
const HUGE_WORD = 40;

/** Where a text is shown. */
interface Setting {
  readonly isAmidJapanese?: boolean;
  /** Set if the text scrolls when it takes more cells than this. */
  readonly boxWidth?: number;
  /** Leaves a right-to-left line in reading order. */
  readonly keepsOrder?: boolean;
}

/** Turns any text into the cells of one display. */
export class Speller {
  readonly #characters: Characters;
  readonly #words: Words;
  readonly #sources: Sources;
  readonly #tag: string;
  readonly #slots: number;
  readonly #ownGlyphs = new Set<string>();
  readonly #singles = new Memo<Token | ScriptName>();

  constructor(repertoire: Repertoire, tag: string, sources: Sources) {
    const characters = this.#characters = new Characters(repertoire, sources);
    const { latin } = languagesOf("", tag);
    this.#words = new Words(characters, new Scripts(characters, sources), this.#ownGlyphs, latin);
    this.#sources = sources;
    this.#tag = tag;
    this.#slots = repertoire.slots;
  }

  /** Visits the controls, and the clusters between them from left to right. */
  spell(text: string, visit: (piece: Cluster | string) => void, setting: Setting): void {
    this.#eachLine(text, setting, visit, (line) => {
      const isMixed = line.some((token) => token.direction === RIGHT_TO_LEFT);
      if (isMixed && !setting.keepsOrder) return this.#visitReordered(line, visit);
      for (const { clusters } of line) {
        for (const cluster of clusters) if (cluster.length > 0) visit(cluster);
      }
    });
  }

  /** Whether a text begins on the right. */
  isRightToLeft(text: string): boolean {
    if (!MAY_RUN_RIGHT_TO_LEFT.test(text)) return false;
    let directions = "";
    this.#eachLine(
      text,
      {},
      () => {},
      (line) => directions += line.map((token) => token.direction).join(""),
    );
    return directions.includes(RIGHT_TO_LEFT) && this.#sources.bidi.startsRightToLeft(directions);
  }

  /** The cells of one character by itself. */
  clusterOf(char: string): Cluster {
    return this.#characters.clusterOf(char);
  }

  /** Notes that the program has its own picture for a grapheme. */
  usePicture(grapheme: string): void {
    if (this.#ownGlyphs.has(grapheme)) return;
    this.#ownGlyphs.add(grapheme);
    this.#singles.trim(0);
    this.#words.trim(0);
  }

  #eachLine(
    text: string,
    { isAmidJapanese, boxWidth }: Setting,
    visitControl: (control: string) => void,
    visit: (line: Token[]) => void,
  ): void {
    this.#characters.trim();
    this.#words.trim();
    this.#singles.trim();
    let found: Languages | undefined;
    const languages = (): Languages => found ??= languagesOf(text, this.#tag, isAmidJapanese);
    const isHuge = text.length > HUGE_TEXT;
    let graphemes: string[] = [];
    const endLine = (): void => {
      const line = new Line(this.#ownGlyphs, this.#slots, isHuge ? undefined : boxWidth);
      this.#addTokens(line, graphemes, languages, isHuge);
      visit(line.finish());
      graphemes = [];
    };
    scanGraphemes(text, (grapheme) => {
      if (grapheme >= " ") return void graphemes.push(grapheme);
      endLine();
      visitControl(grapheme);
    }, (mark) => graphemes.push(mark));
    endLine();
  }

  #addTokens(
    line: Line,
    graphemes: readonly string[],
    languages: () => Languages,
    isHuge: boolean,
  ): void {
    const kindAt = (at: number): Token | ScriptName | undefined =>
      at < graphemes.length ? this.#kindOf(graphemes[at]) : undefined;
    for (let start = 0, end = 1; start < graphemes.length; start = end++) {
      const sign = isNumberSign(graphemes[start]) && !this.#ownGlyphs.has(graphemes[start]) &&
        spellNumberSign(graphemes, start, this.#characters);
      const kind = sign ? { clusters: [sign], direction: directionOf(sign) } : kindAt(start)!;
      if (typeof kind !== "string") {
        line.add(kind);
        continue;
      }
      const joins = kind === "cyrillic" || kind === "greek" || kind === "hebrew";
      const goesOn = (at: number): boolean =>
        kindAt(at) === kind || joins && kindAt(at + 1) === kind && JOINER.test(graphemes[at]);
      while (end - start < LONGEST_WORD && goesOn(end)) end++;
      const sharesCells = isHuge || end - start > HUGE_WORD;
      for (
        const token of this.#words.spell(
          graphemes.slice(start, end),
          kind,
          languages(),
          sharesCells,
        )
      ) {
        line.add(token);
      }
    }
  }

  /** The script of a grapheme that is spelt with its word, or else its own token. */
  #kindOf(grapheme: string): Token | ScriptName {
    return this.#singles.get(grapheme, () => {
      if (DIRECTION_MARKS.has(grapheme)) return { clusters: [[]], direction: grapheme };
      const name = scriptNameOf(grapheme);
      if (name && (name !== "latin" || this.#words.spellsLatin)) return name;
      const cluster = this.#ownGlyphs.has(grapheme)
        ? this.#words.pictured(grapheme)
        : this.#characters.clusterOf(grapheme);
      return { clusters: [cluster], direction: directionOf(cluster) };
    });
  }

  /**
   * Visits a line in visual order. Spaces at either end stay there, since they set the text apart
   * from what is beside it.
   */
  #visitReordered(line: readonly Token[], visit: (cluster: Cluster) => void): void {
    const clusters = line.flatMap((token) => token.clusters);
    const units = line.map((token) => token.direction.repeat(token.clusters.length)).join("");
    let [start, end] = [0, units.length];
    while (units[start] === " ") visit(clusters[start++]);
    while (units[end - 1] === " ") end--;
    const { order, mirrored } = this.#sources.bidi.visualOrder(units.slice(start, end));
    for (const index of order) {
      const mirror = this.#ownGlyphs.has(units[start + index]) ? undefined : mirrored.get(index);
      const cluster = mirror ? this.#characters.clusterOf(mirror) : clusters[start + index];
      if (cluster.length > 0) visit(cluster);
    }
    while (end < units.length) visit(clusters[end++]);
  }
}

/** The one code unit that stands for a cluster outside words in the bidirectional algorithm. */
function directionOf([{ key, widget }]: Cluster): string {
  // A bar must keep its direction. Emoji and Hebrew punctuation take that of their neighbours.
  if (widget) return LEFT_TO_RIGHT;
  return /^[\u0590-\u05ff\ud800-\uffff]/.test(key) ? NEUTRAL : key[0];
}
