// Carries the form of each word from one frame to the next, so that words do not flicker.
import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Page, Word } from "./find_words.ts";
import { isPushedOff } from "./pushed_off.ts";
import { countFreed, type SlotRivals, slotRivals, withPeaks } from "./slot_rivals.ts";

/** How a word is shown. */
export interface WordForm {
  /** It is in its own script, and has not fallen back to a spelling that needs no slots. */
  readonly isNative: boolean;
  /** Those of its accents that have a slot, or are yet to scroll in. */
  readonly accents: readonly Bitmap[];
}

/** A word, and the last page that showed it. */
interface Sighting {
  readonly word: Word;
  readonly page: Page;
  readonly form: WordForm;
}

/** What one frame's choice hands on to the next. */
export interface WordMemory {
  readonly page: Page;
  /** The words that want slots, by their ids. Those that a number has pushed off are included. */
  readonly sightings: ReadonlyMap<string, Sighting>;
  readonly rivals: SlotRivals;
  /** The most slots that widgets and symbols have taken since the choice was made. */
  readonly otherSlots: number;
}

/** What still holds of the memory on a new page. Its sightings are of the words out of sight. */
export interface Recollection extends WordMemory {
  /** The words that are to keep the form that they had. The others are chosen afresh. */
  readonly keptForms: ReadonlyMap<Word, WordForm>;
}

/**
 * Compares a page with the last one. The choice stands unless the words have changed, or two or
 * more other pictures have gone. A word that scrolls also keeps its form when other words change.
 */
export function recall(
  memory: WordMemory | undefined,
  page: Page,
  words: readonly Word[],
  freeSlots: number,
): Recollection {
  const rivals = slotRivals(page, freeSlots);
  const keptForms = new Map<Word, WordForm>();
  const afresh = { page, rivals, keptForms, sightings: new Map(), otherSlots: 0 };
  if (!memory || countFreed(memory.rivals, rivals, page) >= 2) return afresh;

  const ids = new Set(words.map(({ id }) => id));
  const gone = [...memory.sightings].filter(([id, { word }]) => !ids.has(id) && !word.passage);
  const come = words.filter((word) =>
    wantsSlots(word) && !word.passage && !memory.sightings.has(word.id)
  );
  const stands = gone.every(([, seen]) => isPushedOff(seen.word, seen.page, page)) &&
    come.every((word) => isPushedOff(word, page, memory.page));
  for (const word of words) {
    const form = lastSighting(word, memory)?.form;
    if (form && (stands || word.passage)) keptForms.set(word, form);
  }
  if (!stands) return afresh;
  return {
    page,
    rivals: withPeaks(rivals, memory.rivals),
    keptForms,
    sightings: new Map(gone),
    otherSlots: memory.otherSlots,
  };
}

/** The memory after a frame in which widgets and symbols took `otherSlots`. */
export function remember(
  past: Recollection,
  forms: ReadonlyMap<Word, WordForm>,
  otherSlots: number,
): WordMemory {
  const { page, rivals } = past;
  const sightings = new Map(past.sightings);
  for (const [word, form] of forms) {
    if (wantsSlots(word)) sightings.set(word.id, { word, page, form });
  }
  return { page, sightings, rivals, otherSlots: Math.max(otherSlots, past.otherSlots) };
}

/** A word may scroll through a box twice at once. Its place tells which of the two it was. */
function lastSighting(
  { id, passage, letters }: Word,
  { sightings }: WordMemory,
): Sighting | undefined {
  if (!passage) return sightings.get(id);
  let nearest: Sighting | undefined;
  let least = Infinity;
  for (let key = id.replace(/\++$/, ""); sightings.has(key); key += "+") {
    const seen = sightings.get(key)!;
    const steps = seen.word.passage!.endsIn - passage.endsIn;
    // A word goes back a little when a number before it grows. One that is far back is new.
    if (steps > -letters.length && steps < least) [nearest, least] = [seen, steps];
  }
  return nearest;
}

function wantsSlots({ needs, accents, passage }: Word): boolean {
  return passage !== undefined || needs.length + accents.length > 0;
}
