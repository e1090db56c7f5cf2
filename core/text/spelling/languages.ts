/** The language whose spelling is used for each script, as the first part of its tag. */
export interface Languages {
  readonly latin: string;
  readonly cyrillic: string;
  readonly han: "ja" | "zh";
}

const CYRILLIC_LANGUAGES = ["ru", "uk", "be", "bg", "sr", "mk", "kk", "ky", "mn", "tg", "tt", "bs"];

/** Letters that give a language away. The first that fits decides. */
const CYRILLIC_SIGNS: readonly (readonly [language: string, sign: RegExp])[] = [
  ["kk", /[әғқңөұүһ]/i],
  ["be", /ў/i],
  ["uk", /[ґєї]/i],
  ["mk", /[ѓќѕ]/i],
  ["sr", /[ђћјљњџ]/i],
  ["bg", /ъ[бвгджзклмнпрстфхцчшщ]/i],
  ["uk", /і/i],
];

/** Kana, and common signs and words that Chinese writes otherwise. */
const JAPANESE =
  /[\u3041-\u30fa\u30fc\uff66-\uff9d々円曜駅気込働畑峠図売読転県広沢桜楽薬歳実対発経続様検験圧営変応帰満済労単総処摂毎]|令和/;

/** Whether a text has a character that only Japanese uses. */
export function looksJapanese(text: string): boolean {
  return JAPANESE.test(text);
}

/**
 * The languages of a text: the one that `tag` names, and for other scripts what the text shows.
 * `isAmidJapanese` says that the text is part of a screen that looks Japanese.
 */
export function languagesOf(text: string, tag: string, isAmidJapanese = false): Languages {
  const named = tag.split("-")[0].toLowerCase();
  // The text may be decomposed. Only these letters matter, so normalising all of it is not needed.
  const composed = text.replace(/і\u0308/gi, "ї").replace(/у\u0306/gi, "ў")
    .replace(/[гк]\u0301/gi, "ѓ");
  const cyrillic = CYRILLIC_LANGUAGES.includes(named)
    ? named
    : CYRILLIC_SIGNS.find(([, sign]) => sign.test(composed))?.[0] ?? "ru";
  const isChinese = ["zh", "cmn", "yue"].includes(named);
  const isJapanese = named === "ja" || !isChinese && (isAmidJapanese || looksJapanese(text));
  return { latin: named, cyrillic, han: isJapanese ? "ja" : "zh" };
}
