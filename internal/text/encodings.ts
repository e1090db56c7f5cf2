import { LcdError } from "../../core/errors.ts";
import { unknownName } from "../../core/validate.ts";
import { CODE_PAGES } from "./code_pages.ts";

/** Decodes one whole line. */
export type Decode = (bytes: Uint8Array) => string;

/** The encodings that all runtimes read alike, each with the other names that people use for it. */
function encodings(): Record<string, string[]> {
  const windows = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258];
  const iso = [2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16];
  return {
    "utf-8": ["utf-8-sig", "cp65001"],
    "utf-16le": ["utf-16", "ucs-2", "unicode"],
    "utf-16be": [],
    ...Object.fromEntries(windows.map((n) => [`windows-${n}`, [`cp${n}`, `win${n}`, `${n}`]])),
    ...Object.fromEntries(iso.map((part) => [`iso-8859-${part}`, []])),
    ...Object.fromEntries([437, 850, 852].map((n) => [`cp${n}`, [`ibm${n}`, `${n}`]])),
    "ibm866": ["cp866", "866"],
    "koi8-r": [],
    "koi8-u": [],
    "macintosh": ["mac-roman"],
    "x-mac-cyrillic": ["mac-cyrillic"],
    "shift_jis": ["sjis", "cp932"],
    "euc-jp": [],
    "iso-2022-jp": [],
    // GB18030 is a superset of these, and Node's own GBK lacks the euro sign.
    "gb18030": ["gbk", "gb2312", "cp936"],
    "big5": ["cp950"],
    "euc-kr": ["cp949", "uhc"],
  };
}

/** The standard name of an encoding, whatever its case, punctuation or alias. */
export function encodingNamed(label: string): string {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, "");
  const all = Object.entries(encodings());
  for (const typed of [bare(label), bare(standardName(label))]) {
    const found = all.find((names) => names.flat().some((name) => bare(name) === typed));
    if (found) return found[0];
  }
  const choices = "Some are windows-1251, koi8-r, iso-8859-2, cp850, shift_jis, gbk and euc-kr";
  throw unknownName("encoding", label, all.flat(2).filter((name) => /\D/.test(name)), choices);
}

/** What the Encoding Standard calls a label such as "latin2", or else the label itself. */
function standardName(label: string): string {
  try {
    return new TextDecoder(label.replace(/^latin[-_]/i, "latin")).encoding;
  } catch {
    return label;
  }
}

const decoders = new Map<string, Decode>();

/** The decoder of an encoding, by its standard name. */
export function decoderFor(encoding: string): Decode {
  if (!decoders.has(encoding)) decoders.set(encoding, createDecoder(encoding));
  return decoders.get(encoding)!;
}

function createDecoder(encoding: string): Decode {
  const page = CODE_PAGES[encoding];
  if (page) {
    const first = 256 - page.length;
    return (bytes) =>
      Array.from(bytes, (byte) => page[byte - first] ?? String.fromCharCode(byte)).join("");
  }
  const decode = runtimeDecoder(encoding);
  // Node follows the older KOI8-U, which has box drawing in place of the Belarusian short U.
  if (encoding === "koi8-u") return (bytes) => decode(bytes).replace(/╝/g, "ў").replace(/╬/g, "Ў");
  return encoding === "euc-kr" ? withAllHangul(decode) : decode;
}

function runtimeDecoder(encoding: string): Decode {
  try {
    const decoder = new TextDecoder(encoding);
    // Streaming, because some releases of Node otherwise read Windows-1252 as Latin-1.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    const message = `This runtime was built without ${encoding}; save the text as UTF-8`;
    throw new LcdError("UNSUPPORTED", message, { cause });
  }
}

/**
 * Adds the syllables of Windows's Korean code page, which Node lacks. They are all those that
 * EUC-KR leaves out, in Unicode's order, on the pairs of bytes that it leaves free.
 */
function withAllHangul(decode: Decode): Decode {
  const range = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const pairs = (leads: number[], trails: number[]): number[][] =>
    leads.flatMap((lead) => trails.map((trail) => [lead, trail]));
  const basic = new Set(
    decode(Uint8Array.from(pairs(range(0xb0, 0xc8), range(0xa1, 0xfe)).flat())),
  );
  const letters = [...range(0x41, 0x5a), ...range(0x61, 0x7a)];
  const free = [
    ...pairs(range(0x81, 0xa0), [...letters, ...range(0x81, 0xfe)]),
    ...pairs(range(0xa1, 0xc6), [...letters, ...range(0x81, 0xa0)]),
  ];
  const added = new Map(
    range(0xac00, 0xd7a3).map((code) => String.fromCharCode(code))
      .filter((syllable) => !basic.has(syllable))
      .map((syllable, index) => [free[index].join(), syllable]),
  );
  // The same code page adds two signs.
  added.set([0xa2, 0xe6].join(), "€").set([0xa2, 0xe7].join(), "®");
  return (bytes) => {
    let [text, from] = ["", 0];
    for (let at = 0; at < bytes.length; at += bytes[at] < 0x81 ? 1 : 2) {
      const syllable = bytes[at] > 0x80 && added.get(`${bytes[at]},${bytes[at + 1]}`);
      if (syllable) [text, from] = [text + decode(bytes.subarray(from, at)) + syllable, at + 2];
    }
    return text + decode(bytes.subarray(from));
  };
}
