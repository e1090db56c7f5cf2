// Chooses the form of each word on a screen: in its own script, or transliterated.
//
// A word never mixes the two. Take these rows on the `a00` ROM, which has eight glyph slots and
// no Cyrillic but the letters that look Latin, such as `а`, `е`, `о`, `р` and `Т`:
//
//     Температура 23     needs м п т
//     Влажность 45%      needs л ж н т ь
//     Напряжение 12      needs п я ж н и
//     Шум низкий         needs Ш м, and н и з к й
//
// 1. find_words.ts reads those five words from the cells, with the pictures that each one needs.
// 2. choose_pictures.ts picks the eight pictures that complete the most words: м п т я ж н и Ш.
// 3. place_words.ts writes three words in Cyrillic, and `Vlazhnost` and `nizkiy` in Latin letters.
//
// When 23 becomes 24, each word keeps its form. For a word that scrolls, passage.ts works out
// whether its letters will find slots all the way through.
import type { Allocator } from "../glyphs/allocator.ts";
import type { Bitmap } from "../glyphs/bitmap.ts";
import { choosePictures, worthOf } from "./choose_pictures.ts";
import { findWords, type Page, type Word } from "./find_words.ts";
import { peakSlots } from "./passage.ts";
import { type Frame, placeWords } from "./place_words.ts";

/** The words of one frame by their ids, and whether each was in its own script. */
export type WordForms = ReadonlyMap<string, { readonly word: Word; readonly inScript: boolean }>;

/** How a page follows on from the last one. */
export interface History {
  readonly forms?: WordForms;
  /** Slots may have been freed for good, so a word that was transliterated tries again. */
  readonly isFreed: boolean;
  isRewritten(row: number): boolean;
  /** Whether a cell is beside a layer, and so keeps its form whatever the layer shows. */
  isKept(cell: number): boolean;
}

/** The choice for one frame. Call its methods in their order here. */
export class WordChoice {
  readonly #page: Page;
  readonly #slots: Allocator;
  readonly #words: readonly Word[];
  /** The words that keep their form, and whether that is their own script. */
  readonly #staying = new Map<Word, boolean>();
  /** The scrolling words that have been promised slots for their whole passage. */
  readonly #passing = new Set<Word>();
  readonly #inScript = new Set<Word>();

  constructor(page: Page, slots: Allocator, history: History) {
    const { forms = new Map(), isFreed, isRewritten, isKept } = history;
    this.#page = page;
    this.#slots = slots;
    const words = this.#words = findWords(page);
    const rowOf = ({ start }: Word): number => Math.floor(start / page.cols);
    // A row that has new words is chosen afresh, as one of its old words may stand in their way.
    const newRows = words.filter(({ id, needs, passage }) =>
      !passage && needs.length > 0 && !forms.has(id)
    ).map(rowOf).filter(isRewritten);
    for (const word of words) {
      const inScript = lastForm(word, forms);
      if (inScript === undefined) continue;
      if (word.passage && inScript) this.#passing.add(word);
      const isAfresh = newRows.includes(rowOf(word)) || !inScript && isFreed;
      if (word.passage || isKept(word.start) || !isAfresh) {
        this.#staying.set(word, inScript);
      }
    }
  }

  /** Grants slots to the words that contain the program's own glyphs. */
  grantOwn(): void {
    const own = this.#words.filter((word) => word.hasOwnGlyphs);
    this.grantStaying(own);
    this.grantNew(own);
    this.grantScrolling(own);
  }

  /** Grants slots to the words at rest that were in their own script. */
  grantStaying(words = this.#words): void {
    this.#grantMost(words.filter((word) => !word.passage && this.#staying.get(word)));
  }

  /** Grants slots to as many of the new words at rest as it can. */
  grantNew(words = this.#words): void {
    this.#grantMost(words.filter((word) => !word.passage && !this.#staying.has(word)));
  }

  /** Lets in the scrolling words that will find their slots free at every step, cheapest first. */
  grantScrolling(words = this.#words): void {
    const slots = this.#slots;
    const peakOf = (some: Word[]): number =>
      peakSlots(some.map((word) => word.passage!), (bitmap) => slots.has(bitmap));
    const entering = words.filter((word) => word.passage && !this.#staying.has(word));
    const costs = new Map(entering.map((word) => [word, peakOf([word])]));
    for (const word of entering.sort((a, b) => costs.get(a)! - costs.get(b)!)) {
      const fits = costs.get(word) === 0 || peakOf([...this.#passing, word]) <= slots.left;
      if (fits) this.#passing.add(word);
    }
    this.#grantMost(words.filter((word) => this.#passing.has(word)));
  }

  /** The accents of the words that are in their own script so far. */
  accents(which: "still" | "moving"): Bitmap[] {
    return [...this.#inScript].flatMap(({ passage, accents }) =>
      (passage ? "moving" : "still") === which ? accents : []
    );
  }

  /** What the next frame must know. */
  forms(): WordForms {
    return new Map(
      this.#words.map((word) => [word.id, { word, inScript: this.#inScript.has(word) }]),
    );
  }

  /** The codes of the screen with its words filled in. */
  place(frame: Frame): number[] {
    return placeWords(this.#words, this.#inScript, this.#page, frame);
  }

  /** Grants the pictures that keep the most of some words in their own script. */
  #grantMost(words: readonly Word[]): void {
    const slots = this.#slots;
    const lacking = words.map(({ needs }) => needs.filter((need) => !slots.has(need)));
    let chosen = new Set(lacking.flat());
    if (chosen.size > slots.left) {
      const { visible } = slots;
      const claims = words.map((word, index) => ({
        pictures: lacking[index],
        worth: worthOf({
          keepsScript: word.fallback.keepsScript,
          isStaying: lacking[index].every((need) => visible.has(need)),
          isTight: word.fallback.width > word.end - word.start,
          letters: word.letters.length,
        }),
      }));
      chosen = choosePictures(claims, slots.left);
    }
    words.forEach((word, index) => {
      if (!lacking[index].every((need) => chosen.has(need))) return;
      this.#inScript.add(word);
      for (const need of word.needs) slots.grant(need);
    });
  }
}

/** Whether a word was in its own script. Undefined for a word that is new. */
function lastForm({ id, passage, letters }: Word, forms: WordForms): boolean | undefined {
  if (!passage) return forms.get(id)?.inScript;
  // A word may scroll through a box twice at once. Its place tells which of the two it was.
  let nearest: boolean | undefined;
  let least = Infinity;
  for (let key = id.replace(/\++$/, ""); forms.has(key); key += "+") {
    const { word, inScript } = forms.get(key)!;
    const steps = word.passage!.endsIn - passage.endsIn;
    // A word goes back a little when a number before it grows. One that is far back is new.
    if (steps > -letters.length && steps < least) [nearest, least] = [inScript, steps];
  }
  return nearest;
}
