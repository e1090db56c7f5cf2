import { slotCountOf } from "../core/glyphs/slot_codes.ts";
import { type CharsetName, CHARSETS } from "../core/profile/profile.ts";
import { checkRomTable, type Rom, type RomTable } from "../core/profile/rom_table.ts";
import { checkLanguage } from "../core/text/language.ts";
import { widthOf } from "../core/text/layout.ts";
import * as tables from "../core/text/tables.lazy.ts";
import { TABLES } from "../core/text/tables.ts";
import { Typesetter } from "../core/text/typesetter.ts";
import { wrapWords } from "../core/text/word_wrap.ts";
import { checkInteger, checkOneOf, checkText, MAX_CHARACTERS } from "../core/validate.ts";
import { romOf } from "../devices/roms/rom.ts";

TABLES.supply(tables);

/** The display to measure for. A profile will do. */
export interface MetricsOptions {
  /** Its character ROM. Default: `a00`. */
  readonly charset?: CharsetName;
  /** A ROM that is not built in. It is used in place of `charset`. */
  readonly rom?: RomTable;
  /** The `language` that it was opened with. */
  readonly language?: string;
  /** A profile's limits. With fewer glyph slots, more words take the room of a transliteration. */
  readonly limits?: { readonly glyphs?: number };
}

const checkedTables = new WeakMap<RomTable, RomTable>();

/** For each ROM, the typesetter of the language and slots that were last asked for. */
const typesetters = new WeakMap<Rom, { id: string; typesetter: Typesetter }>();

function typesetterFor(call: string, options: MetricsOptions | undefined): Typesetter {
  const charset = checkOneOf(`${call}: charset`, options?.charset ?? "a00", CHARSETS);
  const language = checkLanguage(`${call}: language`, options?.language);
  const rom = romOf({ charset, rom: checkedTable(`${call}: rom`, options?.rom) });
  const last = typesetters.get(rom);
  const slots = slotCountOf(options ?? {});
  const id = `${language} ${slots}`;
  if (last?.id === id) return last.typesetter;
  const typesetter = new Typesetter(rom, { onlyMeasures: true, language, slots });
  typesetters.set(rom, { id, typesetter });
  return typesetter;
}

/** A frozen table, such as a profile's, is checked only once. */
function checkedTable(name: string, table: RomTable | undefined): RomTable | undefined {
  if (table === undefined) return;
  const checked = checkedTables.get(table) ?? checkRomTable(name, table);
  if (Object.isFrozen(table)) checkedTables.set(table, checked);
  return checked;
}

/** How many cells the widest line of the text takes. */
export function measure(text: string, options?: MetricsOptions): number {
  return widthOf(checkText("measure: text", text), typesetterFor("measure", options));
}

/** Breaks text at spaces into rows of at most `width` cells, ready for `show`. */
export function wordWrap(text: string, width: number, options?: MetricsOptions): string[] {
  checkText("wordWrap: text", text);
  checkInteger("wordWrap: width", width, 1, MAX_CHARACTERS);
  return wrapWords(text, typesetterFor("wordWrap", options), width);
}
