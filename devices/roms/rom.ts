import type { CharsetName } from "../../core/profile.ts";
import type { Rom, RomRows } from "../../core/text/charset.ts";
import { A00 } from "./a00.ts";
import { A02 } from "./a02.ts";
import { ST0B } from "./st0b.ts";

function toRom(rows: RomRows): Rom {
  const rom = new Map<number, string>();
  for (const [first, chars] of Object.entries(rows)) {
    [...chars].forEach((char, offset) => char && rom.set(Number(first) + offset, char));
  }
  return rom;
}

/** Each character ROM by its name. */
export const ROMS: Readonly<Record<CharsetName, Rom>> = {
  a00: toRom(A00),
  a02: toRom(A02),
  st0b: toRom(ST0B),
};
