import { lowered } from "../../glyphs/baseline.ts";
import type { Bitmap } from "../../glyphs/bitmap.ts";
import { type Cell, SPACE } from "../../glyphs/cell.ts";
import { findAlike } from "../../glyphs/look_alikes.ts";
import type { Picture } from "../../glyphs/sheet.ts";
import { slotOf } from "../../glyphs/slot_codes.ts";
import type { Rom } from "../../profile/rom_table.ts";
import { Memo } from "./memo.ts";
import { romByteOf } from "./raw_bytes.ts";
import type { Sources } from "./sources.ts";

/** Cells that must not be cut apart. */
export type Cluster = readonly Cell[];

/** What a display can be sent as text. */
export interface Repertoire {
  /** What each byte of its ROM shows. */
  readonly rom: Rom;
  /** False for a byte that it would take for a command. */
  readonly isText: (code: number) => boolean;
  /** How many glyph slots it has. */
  readonly slots: number;
}

/**
 * How a letter is shown in its own script. If both fields are set, `romCode` is the letter without
 * its accent, for when no slot is free.
 */
export interface Form {
  readonly romCode?: number;
  readonly bitmap?: Bitmap;
}

const QUESTION_MARK = 0x3f;
const WIDGET_PIECE = /^[▀-▟▪⎺⚌⚬⬝]$/;
const JOINING_PIECE = /^[─-▟⎺⚌]$/;

/** What stands in for the pieces of bars and big digits on a display that has no glyph slots. */
const COARSE_PIECES = { " ": "▏▎▍▌▋▊▉", "█": "▅▆▇", "_": "▃▄", "-": "▀" };

const MINOR_PUNCTUATION = /^[«»…·•]$/;

/** Where the Japanese ROM has a `β` that hangs below the line, and so makes a poor `ß`. */
const LOW_BETA = 0xe2;

/** Stand-ins for the ASCII that some ROMs lack, and for the micro sign. */
const PLAIN: Readonly<Record<string, string>> = {
  "\\": "/",
  "~": "-",
  "{": "(",
  "|": "!",
  "}": ")",
  "µ": "u",
};

/** Finds the best picture of each single grapheme that one ROM and the built-in font allow. */
export class Characters {
  readonly #codes = new Map<string, number>();
  readonly #isText: (code: number) => boolean;
  readonly #slots: number;
  readonly #hasLowBaseline?: boolean;
  readonly #sources: Sources;
  readonly #clusters = new Memo<Cluster>();
  readonly #forms = new Memo<Form | null>();

  constructor({ rom, isText, slots }: Repertoire, sources: Sources) {
    const codes = this.#codes;
    this.#isText = isText;
    this.#slots = slots;
    this.#hasLowBaseline = rom.hasLowBaseline;
    this.#sources = sources;
    // Of two bytes for one character, the lower is used.
    for (const [code, char] of [...rom].sort(([a], [b]) => a - b)) {
      if (!isText(code) || slotOf(code, slots) !== undefined || codes.has(char)) continue;
      codes.set(char, code);
      // Half-width kana serve for the full-width ones and for the combining voicing marks.
      if (char >= "\uff61" && char <= "\uff9f") codes.set(char.normalize("NFKC"), code);
    }
    // The Cyrillic ROM has no capital `Ь`, and its makers intend a Latin `b` to be used for it.
    if (codes.has("ь") && !codes.has("Ь") && codes.has("b")) codes.set("Ь", codes.get("b")!);
  }

  /** Forgets what it has worked out, if that has grown large. */
  trim(): void {
    this.#clusters.trim();
    this.#forms.trim();
  }

  /** The ROM byte of a character, or of one that looks like it. */
  romCode(char: string): number | undefined {
    return findAlike(char, (alike) => this.#codes.get(alike));
  }

  /** Whether the built-in font has a character. */
  hasPicture(char: string): boolean {
    return this.#sources.font.pictureOf(char) !== undefined;
  }

  /** The cells of a grapheme outside a word: at least one, whether or not a slot is free. */
  clusterOf(grapheme: string): Cluster {
    return this.#clusters.get(grapheme, () => named(grapheme, this.#resolve(grapheme)));
  }

  /** The cells of a grapheme that is written as `text`. */
  spelt(grapheme: string, text: string): Cluster {
    return this.#clusters.get(`${grapheme}\0${text}`, () => named(grapheme, this.#spell(text)));
  }

  /** The bytes that show a text when no slot is free. */
  codesOf(text: string): number[] {
    return this.#spell(text).map(({ code }) => code);
  }

  /** How a letter of a word is shown in its own script, if it can be. */
  formOf(grapheme: string): Form | null {
    return this.#forms.get(grapheme, () => {
      const romCode = this.#exactCode(grapheme);
      if (romCode !== undefined) return { romCode };
      const bitmap = this.#pictureOf(grapheme)?.bitmap;
      if (bitmap === undefined) {
        // A variant such as `ϕ` is shown as its usual letter.
        const usual = grapheme.normalize("NFKC");
        const simpler = usual !== grapheme && usual.length === 1
          ? usual
          : withoutLastMark(grapheme);
        return simpler === undefined ? null : this.formOf(simpler);
      }
      // Cyrillic `й`, `ї` and `ў` are letters of their own, whereas `ё` is often written `е`.
      const isAccented = /^[\p{Script=Latin}\p{Script=Greek}ёѐѝЁЀЍ]/u.test(grapheme);
      return { bitmap, romCode: isAccented ? this.#unaccented(grapheme) : undefined };
    });
  }

  #resolve(grapheme: string): Cluster {
    // Where slots never run out, a line is drawn, since the ROM's `-` would not meet the next one.
    const joined = this.#slots === Infinity && JOINING_PIECE.test(grapheme)
      ? this.#fromFont(grapheme)
      : undefined;
    return joined ?? this.#fromRom(grapheme) ?? this.#fromFont(grapheme) ??
      this.#fromSimplerForm(grapheme) ??
      this.#spell(this.#sources.transliteration.transliterate(grapheme));
  }

  #pictureOf(char: string): Picture | undefined {
    const picture = this.#sources.font.pictureOf(char);
    if (!picture || !this.#hasLowBaseline) return picture;
    return { ...picture, bitmap: lowered(char, picture.bitmap) };
  }

  #spell(text: string): Cluster {
    return [...text].flatMap((char) => this.clusterOf(char));
  }

  #exactCode(char: string): number | undefined {
    const code = this.romCode(char);
    return char === "ß" && code === LOW_BETA ? undefined : code;
  }

  #fromRom(key: string): Cluster | undefined {
    const raw = romByteOf(key);
    if (raw !== undefined) return [{ key, code: this.#isText(raw) ? raw : QUESTION_MARK }];
    const code = /^[\p{Zs}\u2800]$/u.test(key) ? SPACE : this.#exactCode(key);
    return code === undefined ? undefined : [{ key, code, widget: WIDGET_PIECE.test(key) }];
  }

  #fromFont(key: string): Cluster | undefined {
    const picture = this.#pictureOf(key);
    if (!picture) return;
    const { bitmap } = picture;
    const unaccented = /^\p{L}/u.test(key) ? this.#unaccented(key) : undefined;
    if (unaccented !== undefined) return [{ key, code: unaccented, bitmap, dispensable: true }];
    const widget = WIDGET_PIECE.test(key);
    const plain = picture.plain ?? PLAIN[key] ??
      this.#sources.transliteration.transliterate(key)[0];
    const code = this.romCode(key) ?? this.#coarse(key) ?? this.#codes.get(plain) ?? QUESTION_MARK;
    const joins = JOINING_PIECE.test(key);
    const needsBlock = widget && !this.#codes.has("█");
    const dispensable = MINOR_PUNCTUATION.test(key);
    return [{ key, code, bitmap, widget, joins, needsBlock, dispensable }];
  }

  #coarse(piece: string): number | undefined {
    if (this.#slots > 0) return;
    const [standIn] = Object.entries(COARSE_PIECES).find(([, all]) => all.includes(piece)) ?? [];
    return standIn === undefined ? undefined : this.#codes.get(standIn);
  }

  /** The ROM's nearest letter. A Vietnamese vowel loses its tone before it loses its circumflex. */
  #unaccented(letter: string): number | undefined {
    const [bare, ...marks] = letter.normalize("NFD");
    if (marks.length === 0) return;
    const shaped = (bare + (marks.find((mark) => "\u0302\u0306".includes(mark)) ?? "")).normalize();
    return this.romCode(shaped) ?? this.romCode(bare);
  }

  #fromSimplerForm(grapheme: string): Cluster | undefined {
    // A stroke through a symbol negates it, so it must not simply be dropped.
    const negated = /^(\P{L})\u0338$/u.exec(grapheme.normalize("NFD"));
    if (negated) return this.#spell(`!${negated[1]}`);
    const compatible = grapheme.normalize("NFKC");
    // A spacing accent decomposes to a space and a mark, which would show nothing.
    if (compatible !== grapheme && !/^[ \p{M}]/u.test(compatible)) {
      return compatible.match(/\P{M}\p{M}*/gu)!.flatMap((part) => this.clusterOf(part));
    }
    const simpler = withoutLastMark(grapheme);
    if (simpler !== undefined) return this.clusterOf(simpler);
    const [first] = grapheme;
    if (first !== grapheme && /\p{Extended_Pictographic}/u.test(first)) {
      return this.clusterOf(first);
    }
  }
}

function named(key: string, cells: Cluster): Cluster {
  return cells.map((cell, index) => ({ ...cell, key, continues: index > 0 }));
}

function withoutLastMark(grapheme: string): string | undefined {
  const parts = [...grapheme.normalize("NFD")];
  // In the scripts of India and Thailand the marks are vowels.
  const isNeeded = /^[\u0900-\u0eff]/.test(grapheme);
  if (parts.length === 1 || isNeeded || !/\p{M}/u.test(parts.pop()!)) return;
  return parts.join("").normalize("NFC");
}
