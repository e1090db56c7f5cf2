import { KANA, toKatakana, UNKNOWN_KANJI } from "./kana.ts";
import { KANJI_ALONE, KANJI_SOUNDS, WORDS } from "./kanji_sounds.ts";
import { RARE_KANJI } from "./rare_kanji.ts";

const LONGEST_WORD = 3;

const SOUNDS = new Map<string, string>();
for (const [, sound, kanji] of KANJI_SOUNDS.matchAll(/([ァ-ー]+)(\S+)/g)) {
  for (const char of kanji) SOUNDS.set(char, sound);
}
const ALONE = readEntries(KANJI_ALONE);
const KNOWN_WORDS = readEntries(WORDS);

function readEntries(entries: string): Map<string, string> {
  const found = [...entries.matchAll(/(\S+?)([ァ-ー]+)(?=\s)/g)];
  return new Map(found.map(([, written, reading]) => [written, reading]));
}

/** The reading of a kanji in a compound. Rare ones are searched for, to keep loading quick. */
function soundOf(kanji: string): string {
  const common = SOUNDS.get(kanji);
  if (common) return common;
  const at = RARE_KANJI.indexOf(kanji);
  if (at < 0) return UNKNOWN_KANJI;
  const start = Math.max(RARE_KANJI.lastIndexOf(" ", at), RARE_KANJI.lastIndexOf("\n", at));
  return /[ァ-ー]+/.exec(RARE_KANJI.slice(start, at))![0];
}

/**
 * The katakana for each grapheme of a run of kanji and kana, or else `UNKNOWN_KANJI`.
 * There is no grammar here, so a word that is not listed may get another of its kanji's readings.
 */
export function readKanji(graphemes: readonly string[]): string[] {
  const readings: string[] = [];
  const isKanji = (at: number): boolean => at in graphemes && !KANA.test(graphemes[at]);
  while (readings.length < graphemes.length) {
    const at = readings.length;
    const word = readWord(graphemes, at);
    const char = graphemes[at];
    if (word) readings.push(...word);
    else if (!isKanji(at)) readings.push(toKatakana(char));
    else if (char === "々") readings.push(readings[at - 1] ?? UNKNOWN_KANJI);
    else {
      const isAlone = !isKanji(at - 1) && !isKanji(at + 1);
      const special = isAlone ? ALONE.get(char) : undefined;
      readings.push(special ?? doubled(soundOf(char), SOUNDS.get(graphemes[at + 1])));
    }
  }
  return readings;
}

/** The readings of the longest known word that starts at `at`, shared out among its kanji. */
function readWord(graphemes: readonly string[], at: number): string[] | undefined {
  for (let length = LONGEST_WORD; length > 1; length--) {
    const written = graphemes.slice(at, at + length);
    const reading = KNOWN_WORDS.get(written.join(""));
    if (reading === undefined) continue;
    let kanjiLeft = written.filter((char) => !KANA.test(char)).length;
    let rest = reading;
    return written.map((char) => {
      if (KANA.test(char)) return toKatakana(char).replace("ヶ", "カ");
      const share = rest.slice(0, Math.ceil(rest.length / kanjiLeft--));
      rest = rest.slice(share.length);
      return share;
    });
  }
}

/** In a compound a final `tsu` or `ku` doubles the consonant after it: `settei`, `gakkou`. */
function doubled(sound: string, next = ""): string {
  const doubles = /.ツ$/.test(sound) && /^[カキクケコサシスセソタチツテト]/.test(next) ||
    /.ク$/.test(sound) && /^[カキクケコ]/.test(next);
  return doubles ? `${sound.slice(0, -1)}ッ` : sound;
}
