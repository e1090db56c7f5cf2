import { choosePictures } from "../../words/choose_pictures.ts";
import type { Token } from "./words.ts";

/** A line with more words that need slots than this will be cut or scrolled on any display. */
const MAX_WORDS_AT_RISK = 12;

/** Punctuation that belongs directly after a word. */
const CLOSING_MARK = /^[,.:;!?]$/;

/**
 * Collects the tokens of one line. If the line needs more pictures than a display holds, some
 * words are sure to fall back, and those get the cells that their transliteration takes.
 */
export class Line {
  readonly #tokens: Token[] = [];
  readonly #needs = new Set<string>();
  readonly #ownGlyphs: ReadonlySet<string>;
  readonly #slots: number;
  readonly #scrollsBeyond: number;
  #wordsAtRisk = 0;

  /** The line scrolls if it takes more cells than `scrollsBeyond`. */
  constructor(ownGlyphs: ReadonlySet<string>, slots: number, scrollsBeyond = Infinity) {
    this.#slots = slots;
    this.#ownGlyphs = ownGlyphs;
    this.#scrollsBeyond = scrollsBeyond;
  }

  add(token: Token): void {
    const { atRisk } = token;
    if (atRisk) {
      this.#wordsAtRisk++;
      for (const picture of atRisk.pictures) this.#needs.add(picture);
    }
    // In a long text every word gets room, so its other form need not be kept in memory.
    const isDecided = this.#isLong && this.#needs.size > this.#slots &&
      this.#scrollsBeyond === Infinity;
    this.#tokens.push(atRisk && isDecided ? atRisk.withRoom : token);
  }

  /** The tokens in reading order. */
  finish(): Token[] {
    if (this.#wordsAtRisk === 0) return this.#tokens;
    const symbols = this.#symbols();
    if (new Set([...this.#needs, ...symbols]).size <= this.#slots) return this.#tokens;
    const claims = (this.#isLong ? [] : this.#tokens).flatMap(({ atRisk }) =>
      atRisk ? { ...atRisk, pictures: atRisk.pictures.filter((each) => !symbols.has(each)) } : []
    );
    const chosen = choosePictures(claims, this.#slots - symbols.size);
    const falls = (picture: string): boolean => !chosen.has(picture) && !symbols.has(picture);
    const tokens = this.#tokens.map((token) =>
      token.atRisk?.pictures.some(falls) ? token.atRisk.withRoom : token
    );
    const scrolls = this.#scrollsBeyond < Infinity &&
      tokens.flatMap(({ clusters }) => clusters.flat()).length > this.#scrollsBeyond;
    return scrolls ? this.#withRoomForAll() : tokens;
  }

  get #isLong(): boolean {
    return this.#wordsAtRisk > MAX_WORDS_AT_RISK;
  }

  /**
   * The pictures that get their slots before words do. Widgets are left out: their pieces change
   * with their values, and must not shift the rest of the line.
   */
  #symbols(): Set<string> {
    const symbols = new Set<string>();
    for (const { clusters } of this.#tokens) {
      for (const cluster of clusters) {
        for (const { key, bitmap, letter, widget, dispensable } of cluster) {
          if (letter || widget) continue;
          if (this.#ownGlyphs.has(key)) symbols.add(key);
          else if (bitmap !== undefined && !dispensable) symbols.add(bitmap);
        }
      }
    }
    return symbols;
  }

  /** Any word that scrolls may find the slots taken, and cannot take blanks as it goes. */
  #withRoomForAll(): Token[] {
    const tokens: Token[] = [];
    for (let at = 0; at < this.#tokens.length; at++) {
      const { atRisk } = this.#tokens[at];
      const next = this.#tokens[at + 1]?.clusters[0][0];
      const isMark = next && !next.letter && !next.bitmap && CLOSING_MARK.test(next.key);
      if (!atRisk) tokens.push(this.#tokens[at]);
      else if (!isMark || atRisk.withRoom.clusters === this.#tokens[at].clusters) {
        tokens.push(atRisk.withRoom);
      } else {
        tokens.push(atRisk.withRoomAfter(next));
        at++;
      }
    }
    return tokens;
  }
}
