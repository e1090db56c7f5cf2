import { CFA533, CFA631, CFA633, CFA635 } from "../../mod.ts";

export const CFAS = [CFA533, CFA631, CFA633, CFA635];

/** Packets whose bytes other drivers and the manuals' CRC agree on. */
export const PACKETS = {
  ping: "00 00 47 0F",
  pingAnswer: "40 00 21 49",
  clear: "06 00 97 5B",
  clearAnswer: "46 00 F1 1D",
  hi: "1F 04 00 00 48 69 C7 D3",
  hiAnswer: "5F 00 78 5F",
  hiRefusal: "DF 00 B4 D3",
  version: "01 00 9F 16",
  fullLight: "0E 01 64 2D EA",
  rightPressed: "80 01 04 DC 95",
  downReleased: "80 01 08 B0 5F",
};

export const bytesOf = (text) => text.split(" ").map((byte) => parseInt(byte, 16));
