import { type CharsetName, CHARSETS } from "./core/profile.ts";
import { widthOf } from "./core/text/layout.ts";
import { Typesetter } from "./core/text/typesetter.ts";
import { wrapWords } from "./core/text/word_wrap.ts";
import { checkInteger, checkOneOf, checkText, MAX_CHARACTERS } from "./core/validate.ts";
import { ROMS } from "./devices/roms/rom.ts";

/** The ROM to measure for. A profile will do. */
export interface MetricsOptions {
  /** Only text outside Latin, Cyrillic and Greek depends on it. Default: `a00`. */
  readonly charset?: CharsetName;
}

const charsets: Partial<Record<CharsetName, Typesetter>> = {};

function charsetFor(call: string, options: MetricsOptions | undefined): Typesetter {
  const name = checkOneOf(`${call}: charset`, options?.charset ?? "a00", CHARSETS);
  return charsets[name] ??= new Typesetter(ROMS[name]);
}

/** How many cells the widest line of the text takes. */
export function measure(text: string, options?: MetricsOptions): number {
  return widthOf(checkText("measure: text", text), charsetFor("measure", options));
}

/** Breaks text at spaces into rows of at most `width` cells, ready for `show`. */
export function wordWrap(text: string, width: number, options?: MetricsOptions): string[] {
  checkText("wordWrap: text", text);
  checkInteger("wordWrap: width", width, 1, MAX_CHARACTERS);
  return wrapWords(text, charsetFor("wordWrap", options), width);
}
