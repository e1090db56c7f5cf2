import anyAscii from "any-ascii";
import type { Bitmap } from "../glyphs/bitmap.ts";
import { pictureOf } from "../glyphs/font.lazy.ts";
import { findAlike } from "../glyphs/look_alikes.ts";
import type { Rom } from "../rom_table.ts";
import { romByteOf } from "./rom_byte.ts";

export type { Rom };

/** What is wanted in one cell. */
export interface Cell {
  /** The grapheme, by which a user's glyph is found. */
  readonly key: string;
  /** Set on the later cells of a grapheme that takes several, such as the `uan` of `Yuan`. */
  readonly continues?: boolean;
  /** The ROM byte to show, unless there is a picture and a slot for it. */
  readonly code: number;
  readonly bitmap?: Bitmap;
  /** The picture is part of a widget. */
  readonly widget?: boolean;
  /** The text would read well with `code` alone. */
  readonly dispensable?: boolean;
}

/** A cell that nothing was written to. */
export const BLANK: Cell = { key: "", code: 0x20 };

const REPLACEMENT = "?";
const MAX_CACHED = 4096;
const LAST_ACCENT = /[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f]$/;

/** Fallbacks that are better than the first letter of the transliteration. */
const FALLBACKS: Readonly<Record<string, string>> = { "\\": "/", "~": "-", "°": "o", "±": "+" };

/** Finds the best picture of each grapheme that one ROM and the built-in glyphs allow. */
export class Charset {
  readonly #codes = new Map<string, number>();
  readonly #cache = new Map<string, readonly Cell[]>();
  readonly #isText: (code: number) => boolean;

  constructor(rom: Rom, isText: (code: number) => boolean = () => true) {
    this.#isText = isText;
    for (const [code, char] of rom) {
      if (!isText(code) || this.#codes.has(char)) continue;
      this.#codes.set(char, code);
      // Half-width kana serve for the full-width ones and for the combining voicing marks.
      if (/[\uff61-\uff9f]/.test(char)) this.#codes.set(char.normalize("NFKC"), code);
    }
  }

  /** The cells of a grapheme: at least one, and as many whether or not a slot is free. */
  cellsOf(grapheme: string): readonly Cell[] {
    let cells = this.#cache.get(grapheme);
    if (!cells) {
      cells = this.#resolve(grapheme).map((cell, index) => ({
        ...cell,
        key: grapheme,
        continues: index > 0,
      }));
      if (this.#cache.size >= MAX_CACHED) this.#cache.clear();
      this.#cache.set(grapheme, cells);
    }
    return cells;
  }

  #resolve(grapheme: string): readonly Cell[] {
    return this.#fromRom(grapheme) ?? this.#fromKana(grapheme) ?? this.#fromFont(grapheme) ??
      this.#fromSimplerForm(grapheme) ?? this.#spell(transliterate(grapheme));
  }

  #spell(text: string): readonly Cell[] {
    return [...text].flatMap((char) => this.cellsOf(char));
  }

  #fromRom(key: string): readonly Cell[] | undefined {
    const raw = romByteOf(key);
    if (raw !== undefined) {
      return this.#isText(raw) ? [{ key, code: raw }] : this.#spell(REPLACEMENT);
    }
    const code = /^\p{Zs}$/u.test(key) ? BLANK.code : findAlike(key, (c) => this.#codes.get(c));
    return code === undefined ? undefined : [{ key, code }];
  }

  #fromKana(grapheme: string): readonly Cell[] | undefined {
    if (!/^[\u3041-\u30ff\uff66-\uff9f]/.test(grapheme)) return;
    const parts = [...grapheme.normalize("NFKD").trim()].map((char) =>
      /[\u3041-\u3096]/.test(char) ? String.fromCharCode(char.charCodeAt(0) + 0x60) : char
    );
    if (!parts.every((part) => this.#codes.has(part))) return;
    return parts.map((key) => ({ key, code: this.#codes.get(key)! }));
  }

  #fromFont(key: string): readonly Cell[] | undefined {
    const bitmap = pictureOf(key)?.bitmap;
    if (bitmap === undefined) return;
    const bare = key.normalize("NFD")[0];
    // Most small Cyrillic letters are shaped like their capitals.
    const relatives = /\p{Script=Cyrillic}/u.test(key) ? [key.toUpperCase(), bare] : [bare];
    const close = relatives.map((char) => findAlike(char, (c) => this.#codes.get(c))).find(Boolean);
    if (close && /\p{L}/u.test(key)) return [{ key, code: close, bitmap, dispensable: true }];
    const spelt = FALLBACKS[key] ?? pictureOf(key)?.plain ?? transliterate(key)[0];
    const code = this.#codes.get(spelt) ?? this.#codes.get(REPLACEMENT)!;
    return [{ key, code, bitmap, widget: /^[▀-▟▪⎺⚌⚬]$/.test(key) }];
  }

  #fromSimplerForm(grapheme: string): readonly Cell[] | undefined {
    const compatible = grapheme.normalize("NFKC");
    // A spacing accent decomposes to a space and a mark, which would show nothing.
    if (compatible !== grapheme && !/^[ \p{M}]/u.test(compatible)) {
      return compatible.match(/\P{M}\p{M}*/gu)!.flatMap((part) => this.cellsOf(part));
    }
    const decomposed = grapheme.normalize("NFD");
    // A stroke through a symbol negates it, so that one cannot be dropped.
    if (
      decomposed.length > 1 && LAST_ACCENT.test(decomposed) && !/^\P{L}\u0338/u.test(decomposed)
    ) {
      return this.cellsOf(decomposed.slice(0, -1).normalize("NFC"));
    }
    const [first] = grapheme;
    if (first !== grapheme && /\p{Extended_Pictographic}/u.test(first)) return this.cellsOf(first);
  }
}

/** Printable ASCII, never empty. Emoji names such as `:grinning:` would fill a row. */
function transliterate(grapheme: string): string {
  const ascii = anyAscii(grapheme).replace(/[^ -~]/g, "");
  return ascii.trim() === "" || /:[\w-]+:/.test(ascii) ? REPLACEMENT : ascii;
}
