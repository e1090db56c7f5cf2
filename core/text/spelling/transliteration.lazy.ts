// Latin letters for the scripts that have no pictures. The table of any-ascii goes letter by
// letter, so the rules that need the neighbours of a letter are here.
import anyAscii from "any-ascii";
import { specialReading } from "./chinese_readings.ts";
import { spellHangul } from "./hangul.ts";

const UNKNOWN = "?";

/** No script puts more marks than this on a letter. */
const MAX_MARKS = 3;

/** Arabic letters for which any-ascii has nothing, or a backtick. */
const ARABIC: Readonly<Record<string, string>> = {
  "ا": "a",
  "أ": "a",
  "إ": "i",
  "آ": "a",
  "ٱ": "a",
  "ى": "a",
  "ة": "a",
  "ع": "'",
  "ء": "'",
  "ؤ": "'",
  "ئ": "'",
};
const ARABIC_LONG_VOWELS: Readonly<Record<string, string>> = { "و": "u", "ي": "i", "ی": "i" };

/** Thai and Lao vowels that are written before the consonant that they follow. */
const LEADING_VOWEL = /^[\u0e40-\u0e44\u0ec0-\u0ec4]/;

/**
 * Printable ASCII for a grapheme, never empty. An emoji gives `?`, because its name in any-ascii,
 * such as `:grinning:`, would fill a row.
 */
export function transliterate(grapheme: string): string {
  const ascii = toAscii(grapheme);
  return ascii.trim() === "" || /:[\w-]+:/.test(ascii) ? UNKNOWN : ascii;
}

/** The Mandarin reading of the character at `at` of a word. */
export function pinyin(word: readonly string[], at: number): string {
  return specialReading(word, at) ?? transliterate(word[at]);
}

/** Printable ASCII for each grapheme of a word. A silent letter gives an empty string. */
export function transliterateWord(graphemes: readonly string[]): string[] {
  const spelt = graphemes.map((grapheme, at) => {
    const vowel = ARABIC_LONG_VOWELS[grapheme];
    if (vowel && at > 0 && graphemes[at - 1] !== "ا" && graphemes[at + 1] !== "ا") return vowel;
    const ascii = spellHangul(graphemes, at) ??
      withInherentVowel(grapheme, at > 0 && at === graphemes.length - 1) ?? toAscii(grapheme);
    // The nasal dot of Hindi is `m` only before a consonant that is made with the lips.
    const isN = grapheme.endsWith("\u0902") && !/^[प-म]/.test(graphemes[at + 1]);
    return isN ? `${ascii.slice(0, -1)}n` : ascii;
  });
  for (let at = spelt.length - 2; at >= 0; at--) {
    if (LEADING_VOWEL.test(graphemes[at])) [spelt[at], spelt[at + 1]] = [spelt[at + 1], spelt[at]];
  }
  // A word of silent letters alone must still show that it is there.
  if (spelt.join("") === "") spelt[0] = "'";
  return spelt;
}

function toAscii(grapheme: string): string {
  const chars = [...grapheme].slice(0, 1 + MAX_MARKS).join("");
  // Arabic presentation forms are the plain letters in another shape.
  const plain = /^[\ufb50-\ufdf9\ufe70-\ufefc]/.test(chars) ? chars.normalize("NFKC") : chars;
  // A dot beneath makes `z` and `f` of two Hindi letters, and barely changes the others.
  const undotted = plain.replace("ज\u093c", "z").replace("फ\u093c", "f").replace("\u093c", "");
  const ascii = Array.from(undotted, (char) => ARABIC[char] ?? anyAscii(char)).join("");
  return ascii.replace(/[^ -~]/g, "");
}

/**
 * In the scripts of India a consonant with no vowel sign is followed by `a`. Their blocks of
 * Unicode share one layout: nasal signs at 0x01 to 0x03, consonants at 0x15 to 0x39, and vowel
 * signs at 0x3E to 0x57. The northern languages do not speak that vowel at the end of a word.
 */
function withInherentVowel(grapheme: string, isLast: boolean): string | undefined {
  const point = grapheme.charCodeAt(0);
  const isAt = (char: string, first: number, last: number): boolean =>
    (char.charCodeAt(0) & 0x7f) >= first && (char.charCodeAt(0) & 0x7f) <= last;
  if (point < 0x900 || point > 0xd7f || !isAt(grapheme, 0x15, 0x39)) return;
  const marks = [...grapheme.slice(1, 1 + MAX_MARKS)];
  if (marks.some((mark) => isAt(mark, 0x3e, 0x57))) return;
  const isSilent = isLast && point < 0xb00 && !marks.some((mark) => isAt(mark, 0x01, 0x03));
  const consonant = grapheme.slice(0, marks[0] === "\u093c" ? 2 : 1);
  return toAscii(consonant) + (isSilent ? "" : "a") + toAscii(marks.join(""));
}
