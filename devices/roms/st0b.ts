import type { RomRows } from "../../core/text/charset.ts";

/** Sitronix's European ROM, with Greek. Model-labelled from its glyphs. */
export const ST0B: RomRows = {
  0x10: "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³",
  0x20: " !\"#$%&'()*+,-./",
  0x30: "0123456789:;<=>?",
  0x40: "@ABCDEFGHIJKLMNO",
  0x50: "PQRSTUVWXYZ[\\]^_",
  0x60: "`abcdefghijklmno",
  0x70: "pqrstuvwxyz{|}~⌂",
  0x80: "ÇüéâäàåçêëèïîìÄÅ",
  0x90: "ÉæÆôöòûùÿÖÜñÑªº¿",
  0xa0: "áíóú¢£¥₧ƒ¡ÃãÕõØø",
  0xb0: "˙¨°ˋ´½¼×÷≤≥«»≠√‾",
  0xc0: "⌠⌡∞◸↲↑↓→←┌┐└┘·®©",
  0xd0: "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
  0xe0: "βγδεζηθικλμνξπρσ",
  0xf0: "τυχψω▼▶◀𝐑↤𝐅⇥□━🅂🄿",
};
