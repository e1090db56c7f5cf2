import { KANA, toKatakana, UNKNOWN_KANJI } from "./kana.ts";
import { KANJI_ALONE, KANJI_SOUNDS, WORDS } from "./kanji_sounds.ts";
import { RARE_KANJI } from "./rare_kanji.ts";

const LONGEST_WORD = 3;

/** Compounds whose last kanji would otherwise start a listed word with the kana after it. */
const COMPOUNDS = new Set(
  `更新 最新 刷新 革新 縮小 最小 減少 多少 温暖 開閉 密閉 押下 低下 以下 落下 降下 地下
以上 向上 浮上 屋上 計上 炎上 検出 算出 抽出 排出 提出 外出 退出 選出 送出 放出 流出 輸出 支出 露出 脱出 救出
未来 将来 本来 従来 停止 中止 禁止 防止 休止 廃止 静止 阻止 抑止 開始 年始 解消 抹消 修正 補正 校正 訂正 改正
是正 不正 有無`.split(/\s/),
);

/** Kanji that are put after a whole compound. */
const SUFFIXES = "中済数先室器機式性的化層口";

/** Kanji that are read as in a compound when they follow a word in katakana. */
const AFTER_LOANWORD = "中数音値上下外力店";

/** What stands between two kinds of weather in a forecast, as in 晴時々雪. */
const WEATHER_LINK = /時々|一時|後(?=[晴曇雨雪])/g;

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
  const links = weatherLinks(graphemes);
  const isKanji = (at: number): boolean =>
    at in graphemes && !KANA.test(graphemes[at]) && !links.has(at);
  /** Where the kanji begin that have been read one by one. They are taken to form pairs. */
  let start = 0;
  while (readings.length < graphemes.length) {
    const at = readings.length;
    const char = graphemes[at];
    const isSecond = (at - start) % 2 === 1;
    // The 新し of 更新しました is not that of 新しい.
    const endsCompound = at > start && COMPOUNDS.has(graphemes[at - 1] + char);
    const word = endsCompound ? undefined : readWord(graphemes, at);
    if (word) readings.push(...word);
    else if (KANA.test(char)) readings.push(toKatakana(char));
    else if (char === "々") readings.push(readings[at - 1] ?? UNKNOWN_KANJI);
    else if (links.has(at)) readings.push(char === "後" ? "ノチ" : soundOf(char));
    else if (!isKanji(at - 1) && !isKanji(at + 1)) {
      readings.push(readAlone(char, graphemes[at - 1]));
    } else {
      const next = graphemes[at + 1];
      const endsWord = isSecond && (isKanji(at + 2) || SUFFIXES.includes(next));
      readings.push(doubled(soundOf(char), endsWord ? undefined : SOUNDS.get(next)));
    }
    if (word || !isKanji(at)) start = readings.length;
  }
  return readings;
}

/** The places of the kanji that link two kinds of weather, and so form no compound with them. */
function weatherLinks(graphemes: readonly string[]): Set<number> {
  const text = graphemes.map((grapheme) => grapheme[0]).join("");
  const links = [...text.matchAll(WEATHER_LINK)].filter(({ index }) =>
    /[晴曇雨雪れり]/.test(text[index - 1] ?? "")
  );
  return new Set(links.flatMap(({ 0: link, index }) => [index, index + link.length - 1]));
}

/** The reading of a kanji that has no other beside it. It may end the word in kana before it. */
function readAlone(kanji: string, before = ""): string {
  const isSuffix = /[ァ-ー]/.test(before) && AFTER_LOANWORD.includes(kanji) ||
    kanji === "中" && /[きぎしちびみりえけげせてべめれ]/.test(before);
  return (isSuffix ? undefined : ALONE.get(kanji)) ?? soundOf(kanji);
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
