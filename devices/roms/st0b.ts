import type { RomTable } from "../../core/profile/rom_table.ts";

/** Sitronix's European ROM, with Greek. Model-labelled from its glyphs. */
export const ST0B: RomTable = {
  0x10: "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³",
  0x7e: "~⌂",
  0x80: "ÇüéâäàåçêëèïîìÄÅ",
  0x90: "ÉæÆôöòûùÿÖÜñÑªº¿",
  0xa0: "áíóú¢£¥₧ƒ¡ÃãÕõØø",
  0xb0: "˙¨°ˋ´½¼×÷≤≥«»≠√‾",
  0xc0: "⌠⌡∞◸↲↑↓→←┌┐└┘·®©",
  0xd0: "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
  0xe0: "βγδεζηθικλμνξπρσ",
  0xf0: "τυχψω▼▶◀𝐑↤𝐅⇥□━🅂🄿",
};
