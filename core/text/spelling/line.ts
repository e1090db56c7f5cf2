import { choosePictures } from "../../words/choose_pictures.ts";
import type { Run } from "./words.ts";

/** A line with more words that need slots than this will be cut or scrolled on any display. */
const MAX_WORDS_AT_RISK = 12;

/** Punctuation that belongs directly after a word. */
const CLOSING_MARK = /^[,.:;!?]$/;

/**
 * Collects the runs of one line. If the line needs more pictures than a display holds, some of its
 * words are sure to fall back, and those get the cells that their transliteration takes.
 */
export class Line {
  readonly #runs: Run[] = [];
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

  add(run: Run): void {
    const { atRisk } = run;
    if (atRisk) {
      this.#wordsAtRisk++;
      for (const picture of atRisk.pictures) this.#needs.add(picture);
    }
    // In a long text every word gets room, so its other form need not be kept in memory.
    const isDecided = this.#isLong && this.#needs.size > this.#slots &&
      this.#scrollsBeyond === Infinity;
    this.#runs.push(atRisk && isDecided ? atRisk.withRoom : run);
  }

  /** The runs in reading order. */
  finish(): Run[] {
    if (this.#wordsAtRisk === 0) return this.#runs;
    const symbols = this.#symbols();
    if (new Set([...this.#needs, ...symbols]).size <= this.#slots) return this.#runs;
    const claims = (this.#isLong ? [] : this.#runs).flatMap(({ atRisk }) =>
      atRisk ? { ...atRisk, pictures: atRisk.pictures.filter((each) => !symbols.has(each)) } : []
    );
    const chosen = choosePictures(claims, this.#slots - symbols.size);
    const falls = (picture: string): boolean => !chosen.has(picture) && !symbols.has(picture);
    const runs = this.#runs.map((run) =>
      run.atRisk?.pictures.some(falls) ? run.atRisk.withRoom : run
    );
    const scrolls = this.#scrollsBeyond < Infinity &&
      runs.flatMap(({ clusters }) => clusters.flat()).length > this.#scrollsBeyond;
    return scrolls ? this.#withRoomForAll() : runs;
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
    for (const { clusters } of this.#runs) {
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
  #withRoomForAll(): Run[] {
    const runs: Run[] = [];
    for (let at = 0; at < this.#runs.length; at++) {
      const { atRisk } = this.#runs[at];
      const next = this.#runs[at + 1]?.clusters[0][0];
      const isMark = next && !next.letter && !next.bitmap && CLOSING_MARK.test(next.key);
      if (!atRisk) runs.push(this.#runs[at]);
      else if (!isMark || atRisk.withRoom.clusters === this.#runs[at].clusters) {
        runs.push(atRisk.withRoom);
      } else {
        runs.push(atRisk.withRoomAfter(next));
        at++;
      }
    }
    return runs;
  }
}
