import { Buffer } from "node:buffer";
import { LcdError, printable } from "../../core/errors.ts";
import { decoderFor } from "./encodings.ts";
import { countStrange } from "./western.ts";

/** Fewer strange characters than this, or a smaller share, may be slips in Western text. */
const PLAINLY_STRANGE = { count: 3, share: 1 / 3 };

/** How much of a text is tried in each encoding, to suggest one. */
const SAMPLE_BYTES = 2000;

/** What ISO-2022-JP switches to kanji with. No terminal and no other encoding uses these. */
const JIS_ESCAPES = ["\x1b$B", "\x1b$@"];

/** The commonest characters of the languages that each encoding serves. */
const COMMON: Readonly<Record<string, RegExp>> = {
  "windows-1251": /[оеаинтсрвлкмдпуяыі]/g,
  "koi8-r": /[оеаинтсрвлкмдпуяы]/g,
  "cp866": /[оеаинтсрвлкмдпуяы]/g,
  "windows-1253": /[αοιετσνηυρπκμςάίέό]/g,
  "windows-1255": /[יוהלארתבמשנםקדע]/g,
  "windows-1256": /[اليمونرتبةعدفسه]/g,
  "windows-874": /[านรอกเงมยลวดัี่้ิทสต]/g,
  "windows-1250": /[ąćęłńóśżźáčéěířšťůýž]/g,
  "cp437": /([─═█▀▄])(?=\1)|(?<=──|══)[─═┐┘┤╗╝╣]/g,
  "cp850": /[äöüßéèàçñáíóú]/g,
  "shift_jis": /[ぁ-んァ-ヶー]/g,
  "euc-jp": /[ぁ-んァ-ヶー]/g,
  "gbk": /[的一是不了在有人中大为上个国我以要时用到出无法文件数定行名你好温度天，。：]/g,
  "big5": /[的一是不了在有人中大為上個國我以要時用到出無法檔案數定行名你好溫度天，。：]/g,
  "euc-kr": /[이다는을의에가하지고서로기사를니한수일시정안요도습합]/g,
};

/**
 * Decodes lines, given with one character for each byte, as UTF-8 or else Windows-1252, unless they
 * announce ISO-2022-JP. Each line is decided alone, since a pipe cannot be read ahead. Lines that
 * are plainly in neither get an error; with `onError` they are left out. `first` is the number of
 * the first line.
 */
export function guessLines(
  lines: readonly string[],
  first: number,
  name: string,
  onError?: (error: LcdError) => void,
): string[] {
  const strangeLines = new Set<number>();
  let [special, strange, sample] = [0, 0, ""];
  const texts = lines.map((line, index) => {
    if (!/[\x80-\xff]/.test(line)) {
      const isJis = JIS_ESCAPES.some((escape) => line.includes(escape));
      return isJis ? decoderFor("iso-2022-jp")(Buffer.from(line, "latin1")) : line;
    }
    const bytes = Buffer.from(line, "latin1");
    const utf8 = decoderFor("utf-8")(bytes);
    const broken = countOf(utf8, /\ufffd/g);
    const whole = countOf(utf8, /[^\p{ASCII}\ufffd]/gu);
    // One stray byte does not undo UTF-8, but Chinese or Japanese is often partly valid by chance.
    if (broken <= whole && (broken < 2 || broken * 3 <= whole)) return utf8;
    const western = decoderFor("windows-1252")(bytes);
    const count = broken <= whole && isOfOneScript(utf8) ? 0 : countStrange(western);
    special += countOf(line, /[\x80-\xff]/g);
    strange += count;
    if (count > 0) strangeLines.add(index);
    if (sample.length < SAMPLE_BYTES) sample += `${line}\n`;
    return broken <= whole ? utf8 : western;
  });
  if (strange < Math.max(PLAINLY_STRANGE.count, special * PLAINLY_STRANGE.share)) return texts;

  const likely = likelyEncodings(Buffer.from(sample.slice(0, SAMPLE_BYTES), "latin1"));
  const error = new LcdError(
    "INVALID_ARGUMENT",
    `${printable(name)} is not UTF-8 or Windows-1252 (line ${first + [...strangeLines][0]}). ` +
      `Save it as UTF-8, or name its encoding with --encoding (encoding= in a URL)` +
      (likely.length > 0 ? `; it may be ${likely.join(" or ")}` : ""),
  );
  if (!onError) throw error;
  onError(error);
  return texts.filter((_, index) => !strangeLines.has(index));
}

function countOf(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Whether what decoded as UTF-8 is real text. What decodes by chance is of many scripts. */
function isOfOneScript(text: string): boolean {
  const scripts = [/^[À-ſ°€–—‘-„…]*$/, /^[А-яЁёІіЇїЄє]*$/, /^[Ά-ώ]*$/, /^[\u3000-\u9fff]*$/];
  const special = text.replace(/[\p{ASCII}\ufffd]/gu, "");
  return scripts.some((script) => script.test(special));
}

/** The one or two encodings in which the largest share of the text is common characters. */
function likelyEncodings(bytes: Uint8Array): string[] {
  const ranked = Object.keys(COMMON).map((encoding) => ({ encoding, fit: fitOf(bytes, encoding) }))
    .sort((a, b) => b.fit - a.fit);
  const least = Math.max(0.1, ranked[0].fit * 0.6);
  return ranked.slice(0, 2).filter(({ fit }) => fit > least).map(({ encoding }) => encoding);
}

function fitOf(bytes: Uint8Array, encoding: string): number {
  let text: string;
  try {
    text = decoderFor(encoding)(bytes);
  } catch {
    // A runtime that was built without this encoding can still suggest the others.
    return 0;
  }
  const hits = countOf(text, COMMON[encoding]) - countOf(text, /\ufffd/g);
  // A short list covers less of a script with thousands of characters.
  const weight = /gbk|big5|euc-kr/.test(encoding) ? 3 : /jis|jp/.test(encoding) ? 2 : 1;
  return weight * hits / countOf(text, /\P{ASCII}/gu);
}
