// Decides which words on a screen are in their own script, and which are transliterated.
import type { Allocator } from "./allocator.ts";
import type { Bitmap } from "./bitmap.ts";
import { choosePictures, worthOf } from "./choose_pictures.ts";
import type { Word } from "./find_words.ts";

export { findWords } from "./find_words.ts";
export { placeWords } from "./place_words.ts";

/** What the choice knows of the screen besides its words. */
export interface Surroundings {
  /** The bytes that the cells show now. */
  readonly shownCodes: readonly number[];
  /** The pictures that are wanted outside words. */
  readonly otherPictures: ReadonlyMap<Bitmap, unknown>;
  readonly hasWidget: boolean;
}

/**
 * Grants the pictures that keep the most words in their own script. Given its surroundings, the
 * choice also stands still while only numbers, widgets or one icon change.
 */
export function grantWords(words: readonly Word[], slots: Allocator, around?: Surroundings): void {
  const { visible } = slots;
  const isStaying = ({ needs }: Word): boolean =>
    needs.every((need) => visible.has(need) || slots.has(need));
  const lacking = (word: Word): Bitmap[] => word.needs.filter((need) => !slots.has(need));
  const kept = new Set(words.filter(isStaying).flatMap(lacking));
  const fallen = words.filter((word) => !isStaying(word));
  const keptFit = kept.size <= slots.left;
  if (keptFit && fallen.length === 0) return kept.forEach((need) => slots.grant(need));

  let reserved = 0;
  if (keptFit && around && isSettled(words, fallen, slots, around)) {
    kept.forEach((need) => slots.grant(need));
    // A slot that a widget or an icon has left will soon be wanted again, so a word that took it
    // would flicker between its forms.
    const { uses } = fallen[0].letters[0].letter!.script;
    const left = slots.stale.filter((bitmap) => uses.get(bitmap) !== "letter").length;
    reserved = around.hasWidget ? left : Math.min(left, 1);
  }

  const claims = words.map((word) => ({
    pictures: lacking(word),
    worth: worthOf({
      keepsScript: word.fallback.keepsScript,
      isStaying: isStaying(word),
      isTight: word.fallback.width > word.end - word.start,
      letters: word.letters.length,
    }),
  }));
  choosePictures(claims, slots.left - reserved).forEach((need) => slots.grant(need));
}

/**
 * Whether the words are those of the last frame, and no more than a widget or one icon has gone.
 */
function isSettled(
  words: readonly Word[],
  fallen: readonly Word[],
  slots: Allocator,
  { shownCodes, otherPictures, hasWidget }: Surroundings,
): boolean {
  const shown = textOf(shownCodes);
  if (!fallen.every((word) => isShownFallen(word, shown))) return false;
  const { uses } = fallen[0].letters[0].letter!.script;
  const native = words.filter((word) => !fallen.includes(word));
  const wanted = new Set(native.flatMap((word) => [...word.needs, ...word.accents]));
  const gone = [...slots.visible].filter((bitmap) =>
    !wanted.has(bitmap) && !otherPictures.has(bitmap) && !slots.has(bitmap) &&
    !(hasWidget && uses.get(bitmap) === "widget")
  );
  return gone.length === 0 || gone.length === 1 && uses.get(gone[0]) !== "letter";
}

/** Grants what is left to the accents of native words, those that are on screen first. */
export function grantAccents(words: readonly Word[], slots: Allocator): void {
  const { visible } = slots;
  const native = words.filter(({ needs }) => needs.every((need) => slots.has(need)));
  // `has` is also true of a picture in a held slot, but `assign` lists only granted ones.
  for (const need of native.flatMap((word) => word.needs)) slots.grant(need);
  const accents = native.flatMap((word) => word.accents);
  for (const accent of accents.sort((a, b) => +visible.has(b) - +visible.has(a))) {
    slots.grant(accent);
  }
}

function isShownFallen({ letters, fallback }: Word, shown: string): boolean {
  for (let width = fallback.width; width >= letters.length; width--) {
    if (shown.includes(textOf(fallback.fit(width)))) return true;
  }
  return shown.includes(textOf(letters.map(({ code }) => code)));
}

function textOf(codes: readonly number[]): string {
  return String.fromCharCode(...codes);
}
