import type { RomTable } from "../../core/profile/rom_table.ts";

/** The European ROM, with Latin-1 and some Cyrillic. Model-labelled from its glyphs. */
export const A02: RomTable = {
  0x10: "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
  0x7e: "~⌂",
  0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
  0x90: "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
  0xa0: "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
  0xb0: "°±²³₧μ¶·ω¹º»¼½¾¿",
  0xc0: "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
  0xd0: "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
  0xe0: "àáâãäåæçèéêëìíîï",
  0xf0: "ðñòóôõö÷øùúûüýþÿ",
};
