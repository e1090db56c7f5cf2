/** Hepburn spellings of the katakana from U+30A1 on. The small `tsu` has none of its own. */
const SOUNDS =
  ("a a i i u u e e o o ka ga ki gi ku gu ke ge ko go sa za shi ji su zu se ze so zo " +
    "ta da chi ji  tsu zu te de to do na ni nu ne no ha ba pa hi bi pi fu bu pu he be pe ho bo po " +
    "ma mi mu me mo ya ya yu yu yo yo ra ri ru re ro wa wa i e o n vu ka ke va vi ve vo").split(
      " ",
    );
const FIRST = 0x30a1;

const SMALL_VOWELS = "ァィゥェォヮ";
const SMALL_YOON = "ャュョ";

/** Rare kana, and the common ones that stand in for them in a ROM. */
const COMMON: Readonly<Record<string, string>> = {
  ヮ: "ワ",
  ヵ: "カ",
  ヶ: "ケ",
  ヰ: "イ",
  ヱ: "エ",
};

/** Stands for a kanji with no known reading. It looks like `〓`, which Japanese printers use. */
export const UNKNOWN_KANJI = "=";

/** Matches a kana, or a sign that is only used with them. */
export const KANA =
  /^[\u3041-\u3096\u309b-\u309f\u30a1-\u30fa\u30fc-\u30ff\u31f0-\u31ff\uff66-\uff9f]/;

/** Full-width, composed katakana for any kana, without other marks. */
export function toKatakana(kana: string): string {
  return kana.normalize("NFKC").replace(/[^\u3041-\u30ff\u31f0-\u31ff]/g, "")
    .replace(/[\u3041-\u3096ゝゞ]/g, (char) => String.fromCharCode(char.charCodeAt(0) + 0x60));
}

/** Katakana as a ROM has them: common ones only, with each voicing mark in a cell of its own. */
export function forRom(katakana: string): string {
  return katakana.normalize("NFD").replace(/[ヮヵヶヰヱ]/g, (char) => COMMON[char]);
}

/** Writes out the marks that repeat the kana before them. */
export function expandRepeats(readings: readonly string[]): string[] {
  let last = "";
  return readings.map((reading) => {
    if (reading !== "ヽ" && reading !== "ヾ") return last = reading;
    const plain = last.slice(-1).normalize("NFD").slice(0, 1) || "ー";
    return reading === "ヽ" ? plain : `${plain}\u3099`.normalize("NFC");
  });
}

/** The Hepburn spelling of each piece of one word in katakana: `シ`, `ョ`, `ッ`, `プ` make `shoppu`. */
export function romanize(readings: readonly string[]): string[] {
  const kana = readings.join("");
  let at = 0;
  return readings.map(({ length }) => {
    let spelt = "";
    for (const end = at + length; at < end; at++) {
      spelt += spell(kana[at - 1], kana[at], kana[at + 1]);
    }
    return spelt;
  });
}

function soundOf(kana: string | undefined): string {
  return SOUNDS[(kana?.charCodeAt(0) ?? 0) - FIRST] ?? "";
}

/** Whether a small kana takes the place of the vowel before it. */
function joins(before: string | undefined, small: string | undefined): boolean {
  if (small === undefined || !(SMALL_VOWELS + SMALL_YOON).includes(small)) return false;
  const sound = soundOf(before);
  // A small vowel after the same vowel only lengthens it.
  return /^(.+[iueo]|u)$/.test(sound) && before !== "ゥ" && !sound.endsWith(soundOf(small)) &&
    !SMALL_YOON.includes(before!);
}

function spell(before: string | undefined, kana: string, after: string | undefined): string {
  const sound = soundOf(kana);
  const next = soundOf(after);
  if (kana === UNKNOWN_KANJI) return kana;
  if (kana === "ー") return "-";
  if (kana === "ッ") return /^[^aiueon]/.test(next) ? next[0].replace("c", "t") : "'";
  if (kana === "ン") return /^[aiueoy]/.test(next) ? "n'" : "n";
  if (joins(before, kana)) return /^(shi|chi|ji)$/.test(soundOf(before)) ? sound.slice(-1) : sound;
  return joins(kana, after) ? sound.slice(0, -1) || "w" : sound;
}
