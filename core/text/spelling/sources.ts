import type { Picture } from "../../glyphs/sheet.ts";

/** The large tables that spelling draws on. Each is loaded when it is first read. */
export interface Sources {
  readonly font: { pictureOf(char: string): Picture | undefined };
  readonly transliteration: {
    transliterate(grapheme: string): string;
    pinyin(word: readonly string[], at: number): string;
    transliterateWord(graphemes: readonly string[]): string[];
  };
  readonly kanji: { readKanji(graphemes: readonly string[]): string[] };
  readonly bidi: {
    visualOrder(units: string): { order: number[]; mirrored: ReadonlyMap<number, string> };
    startsRightToLeft(units: string): boolean;
  };
}
