import { sh1106, ssd1306, ssd1309 } from "../../mod.ts";

/** Every panel, with each size of text and each way up among them. */
export const OLEDS = [
  ssd1306(),
  ssd1306({ height: 32, size: "tall" }),
  ssd1306({ width: 96, height: 16, flip: true }),
  ssd1306({ width: 72, height: 40, size: "tall" }),
  ssd1306({ width: 64, height: 48, size: "large", flip: true }),
  ssd1306({ width: 64, height: 32 }),
  sh1106({ size: "large", flip: true }),
  ssd1309({ size: "large" }),
];

const ssdLine = (rows, pins, level, scan = "A1 C8") =>
  `AE D5 80 A8 ${rows} D3 00 40 8D 14 20 02 ${scan} DA ${pins} 81 ${level} D9 F1 DB 40 2E A4 A6`;

/** A profile, the set-up that its data sheet gives, and the two commands for its first column. */
export const OLED_SET_UP = [
  [ssd1306(), ssdLine("3F", "12", "CF"), "00 10"],
  [ssd1306({ height: 32 }), ssdLine("1F", "02", "8F"), "00 10"],
  [ssd1306({ width: 96, height: 16 }), ssdLine("0F", "02", "AF"), "00 10"],
  [ssd1306({ width: 96, height: 16, flip: true }), ssdLine("0F", "02", "AF", "A0 C0"), "00 12"],
  [ssd1306({ width: 72, height: 40 }), ssdLine("27", "12", "AF"), "0C 11"],
  [ssd1306({ width: 64, height: 48 }), ssdLine("2F", "12", "CF"), "00 12"],
  [ssd1306({ width: 64, height: 32 }), ssdLine("1F", "12", "CF"), "00 12"],
  [
    ssd1309(),
    "FD 12 AE D5 A0 A8 3F D3 00 40 20 02 A1 C8 DA 12 81 6F D9 D3 DB 34 2E A4 A6",
    "00 10",
  ],
  [sh1106(), "AE D5 50 A8 3F D3 00 40 AD 8B 32 A1 C8 DA 12 81 80 D9 22 DB 35 A4 A6", "02 10"],
];
