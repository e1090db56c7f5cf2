import { SLOTS } from "../../glyphs/bitmap.ts";
import { choosePictures } from "../../glyphs/choose_pictures.ts";
import type { Run } from "./words.ts";

/** A line with more words that need slots than this will be cut or scrolled on any display. */
const MAX_WORDS_AT_RISK = 12;

/**
 * Collects the runs of one line. If the line needs more pictures than a display holds, some of its
 * words are sure to fall back, and those get the cells that their transliteration takes.
 */
export class Line {
  readonly #runs: Run[] = [];
  readonly #needs = new Set<string>();
  #wordsAtRisk = 0;

  add(run: Run): void {
    const { atRisk } = run;
    if (atRisk) {
      this.#wordsAtRisk++;
      for (const picture of atRisk.pictures) this.#needs.add(picture);
    }
    // In a long text every word gets room, so its other form need not be kept in memory.
    this.#runs.push(atRisk && this.#isLong && this.#isCrowded ? atRisk.withRoom : run);
  }

  /** The runs in reading order. */
  finish(): Run[] {
    if (!this.#isCrowded) return this.#runs;
    const claims = this.#isLong ? [] : this.#runs.flatMap((run) => run.atRisk ?? []);
    const chosen = choosePictures(claims, SLOTS);
    return this.#runs.map((run) =>
      run.atRisk?.pictures.some((picture) => !chosen.has(picture)) ? run.atRisk.withRoom : run
    );
  }

  get #isCrowded(): boolean {
    return this.#needs.size > SLOTS;
  }

  get #isLong(): boolean {
    return this.#wordsAtRisk > MAX_WORDS_AT_RISK;
  }
}
