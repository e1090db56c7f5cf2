// Decides which words on a screen are in their own script, and which are transliterated.
import type { Allocator } from "../glyphs/allocator.ts";
import type { Bitmap } from "../glyphs/bitmap.ts";
import { choosePictures, worthOf } from "./choose_pictures.ts";
import { findWords, type Page, type Word } from "./find_words.ts";
import { peakSlots } from "./passage.ts";
import { type Frame, placeWords } from "./place_words.ts";
import { recall, type Recollection, remember, type WordMemory } from "./word_memory.ts";

/** The choice for one frame. Call its methods in their order here. */
export class WordChoice {
  readonly #page: Page;
  readonly #slots: Allocator;
  readonly #words: readonly Word[];
  readonly #past: Recollection;
  /** The scrolling words that have been promised slots for their whole passage. */
  readonly #passing: Set<Word>;
  #native: ReadonlySet<Word> = new Set();
  #otherSlots = 0;

  constructor(page: Page, slots: Allocator, memory: WordMemory | undefined) {
    this.#page = page;
    this.#slots = slots;
    this.#words = findWords(page);
    this.#past = recall(memory, page, this.#words, slots.left);
    this.#passing = new Set(
      this.#words.filter((word) => word.passage && this.#past.keptForms.get(word)?.isNative),
    );
  }

  /** Grants slots to the words that contain the program's own glyphs. */
  grantOwn(): void {
    this.#grant(this.#words.filter((word) => word.hasOwnGlyphs), 0);
    this.#otherSlots = this.#slots.left;
  }

  /** Grants what widgets and symbols have left to the other words, and then to their accents. */
  grantRest(): void {
    const slots = this.#slots;
    this.#otherSlots = this.#otherSlots - slots.left || 0;
    // A slot that a widget or an icon has left will soon be wanted again.
    const reserved = Math.max(0, this.#past.otherSlots - this.#otherSlots);
    this.#grant(this.#words, reserved);
    const native = this.#words.filter((word) =>
      (word.passage
        ? this.#passing.has(word)
        : this.#past.keptForms.get(word)?.isNative !== false) &&
      word.needs.every((need) => slots.has(need))
    );
    this.#native = new Set(native);
    // `has` is also true of a picture in a held slot, but `assign` lists only granted ones.
    for (const need of native.flatMap((word) => word.needs)) slots.grant(need);
    this.#grantAccents(native, reserved);
  }

  /** The bytes of the screen with its words filled in, and what the next frame must know. */
  place(frame: Frame): { codes: number[]; words: WordMemory } {
    const forms = new Map(this.#words.map((word) => {
      const shown = word.accents.filter((accent) => frame.slots.has(accent));
      const unseen = word.passage?.accentsAhead.filter((accent) => !word.accents.includes(accent));
      return [word, { isNative: this.#native.has(word), accents: shown.concat(unseen ?? []) }];
    }));
    return {
      codes: placeWords(this.#words, this.#native, this.#page, frame),
      words: remember(this.#past, forms, this.#otherSlots),
    };
  }

  /** A word that keeps its form gains no accent. Of the rest, those on screen come first. */
  #grantAccents(words: readonly Word[], reserved: number): void {
    const slots = this.#slots;
    const { keptForms } = this.#past;
    const { visible } = slots;
    const visibleFirst = (accents: Bitmap[]): Bitmap[] =>
      accents.sort((a, b) => +visible.has(b) - +visible.has(a));
    const kept = words.flatMap((word) =>
      word.accents.filter((accent) => keptForms.get(word)?.accents.includes(accent))
    );
    for (const accent of visibleFirst(kept)) slots.grant(accent);
    const open = words.flatMap((word) => keptForms.has(word) ? [] : word.accents);
    for (const accent of visibleFirst(open)) {
      if (slots.left > reserved || slots.has(accent)) slots.grant(accent);
    }
  }

  /** Words that stand still come before those that scroll past, and newcomers come last. */
  #grant(words: readonly Word[], reserved: number): void {
    const { keptForms } = this.#past;
    const atRest = words.filter((word) => !word.passage);
    this.#grantMost(atRest.filter((word) => keptForms.get(word)?.isNative), 0);
    this.#grantMost(atRest.filter((word) => !keptForms.has(word)), reserved);
    this.#admit(words.filter((word) => word.passage && !keptForms.has(word)), reserved);
    this.#grantMost(words.filter((word) => this.#passing.has(word)), 0);
  }

  /** Lets in the scrolling words that will find their slots free at every step, cheapest first. */
  #admit(words: Word[], reserved: number): void {
    const slots = this.#slots;
    const peakOf = (some: Word[]): number =>
      peakSlots(some.map((word) => word.passage!), (bitmap) => slots.has(bitmap));
    const costs = new Map(words.map((word) => [word, peakOf([word])]));
    for (const word of words.sort((a, b) => costs.get(a)! - costs.get(b)!)) {
      const fits = costs.get(word) === 0 ||
        peakOf([...this.#passing, word]) <= slots.left - reserved;
      if (fits) this.#passing.add(word);
    }
  }

  /** Grants the pictures that keep the most of some words in their own script. */
  #grantMost(words: readonly Word[], reserved: number): void {
    const slots = this.#slots;
    const budget = Math.max(0, slots.left - reserved);
    const lacking = words.map(({ needs }) => needs.filter((need) => !slots.has(need)));
    let chosen = new Set(lacking.flat());
    if (chosen.size > budget) {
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
      chosen = choosePictures(claims, budget);
    }
    for (const need of chosen) slots.grant(need);
  }
}
