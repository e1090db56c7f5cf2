import type { RomRows } from "../../core/text/charset.ts";

/** The European ROM, with Latin-1 and some Cyrillic. Model-labelled from its glyphs. */
export const A02: RomRows = {
  0x10: "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
  0x20: " !\"#$%&'()*+,-./",
  0x30: "0123456789:;<=>?",
  0x40: "@ABCDEFGHIJKLMNO",
  0x50: "PQRSTUVWXYZ[\\]^_",
  0x60: "`abcdefghijklmno",
  0x70: "pqrstuvwxyz{|}~⌂",
  0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
  0x90: "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
  0xa0: "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
  0xb0: "°±²³₧μ¶·ω¹º»¼½¾¿",
  0xc0: "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
  0xd0: "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
  0xe0: "àáâãäåæçèéêëìíîï",
  0xf0: "ðñòóôõö÷øùúûüýþÿ",
};
