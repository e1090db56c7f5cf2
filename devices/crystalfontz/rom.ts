import type { RomTable } from "../../core/profile/rom_table.ts";

/** The ROM of the CFA631 and CFA635, which is a KS0073's. Much of ASCII's punctuation has moved. */
export const KS0073: RomTable = {
  "0x10": "▶◀",
  "0x14": "«»",
  "0x1A": "▲▼↵^",
  "0x1F": "█",
  "0x24": "¤",
  "0x40": "¡",
  "0x5B": "ÄÖÑÜ§¿",
  "0x7B": "äöñüà",
  // The first of these is a raised zero, which serves as the degree sign.
  "0x80": "°¹²³⁴⁵⁶⁷⁸⁹½¼±",
  "0x8F": "µ",
  "0xA0": "@£$¥èéùìòÇ",
  "0xAB": "Øø",
  "0xAE": "Åå",
  "0xB1": "¢",
  "0xBC": "ÆæßÉ",
  "0xC4": "_ÈÊêç",
  "0xCE": "~",
  "0xD6": "█",
  "0xDD": "·↑→↓←ÁÍÓÚÝáíóúýÔô",
  "0xFA": "[\\]{|}",
  // The rest are known only from a related controller, whose ROM agrees on all of the above.
  "0x8D": "≥≤",
  "0x90": "♪♫",
  "0x93": "♥",
  "0x9C": "αεδ",
  "0xB0": "Δ",
  "0xB2": "ΦτλΩπψΣΘΞ",
  "0xC0": "ΓΛΠΥ",
  "0xC9": "ğŞşİı",
  "0xEE": "ŮůČĚŘŠŽčěřšž",
};
