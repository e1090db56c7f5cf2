import type { CharsetName } from "../../core/profile/profile.ts";
import { type Rom, type RomTable, toRom } from "../../core/profile/rom_table.ts";
import { A00 } from "./a00.ts";
import { A02 } from "./a02.ts";
import { CYRILLIC } from "./cyrillic.ts";
import { ST0B } from "./st0b.ts";

const TABLES: Readonly<Record<CharsetName, RomTable>> = {
  a00: A00,
  a02: A02,
  st0b: ST0B,
  cyrillic: CYRILLIC,
};

const built = new WeakMap<RomTable, Rom>();

/** The ROM of a checked profile: its own table, or else the built-in one that it names. */
export function romOf(profile: { readonly charset: CharsetName; readonly rom?: RomTable }): Rom {
  const table = profile.rom ?? TABLES[profile.charset];
  if (!built.has(table)) {
    built.set(table, Object.assign(toRom(table), { hasLowBaseline: table === A02 }));
  }
  return built.get(table)!;
}
