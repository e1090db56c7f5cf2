import type { RomTable } from "../../core/profile/rom_table.ts";

/**
 * The English and Russian ROM of Winstar's and MELT's modules. Letters that look Latin have no byte
 * of their own. Signs that differ between makers, or that only one source gave, are left out.
 */
export const CYRILLIC: RomTable = {
  0x5c: [""],
  0x7b: ["", "", ""],
  0xa0: "БГЁЖЗИЙЛПУФЧШЪЫЭ",
  0xb0: "ЮЯбвгёжзийклмнпт",
  0xc0: "чшъыьэюя",
  0xe0: "ДЦЩдфцщ",
};
