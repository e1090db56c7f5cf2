import { bigDigits, type Display, field, gauge, type Row, scroll, sparkline } from "../../mod.ts";
import { menu } from "../../ui/mod.ts";

/** One step of the demo, which fits itself to the display. */
export interface Scene {
  readonly caption: string;
  /** `pause` lets time pass where somebody may be watching, and else only lets the frame out. */
  play(lcd: Display, pause: (ms: number) => Promise<void>): Promise<void>;
}

/** The scenes of the demo, in order. */
export const TOUR: readonly Scene[] = [
  {
    caption: "Any text: what the ROM lacks is drawn, or else spelt out",
    async play(lcd, pause) {
      const rows = ["Grüße: 5 €", "Привет, мир", "コーヒー", "Καλημέρα"];
      await lcd.show(rows.map((row) => [field(row)]));
      await pause(2000);
    },
  },
  {
    caption: "Big digits, pictures and graphs",
    async play(lcd, pause) {
      const time = bigDigits(lcd.cols < 15 ? "42" : "12:34");
      await lcd.show(lcd.rows > 1 ? [time] : ["12:34"], { align: "center" });
      await pause(1500);
      const wave = Array.from({ length: lcd.cols }, (_, col) => 1 + Math.round(Math.sin(col / 2)));
      await lcd.show(["☀ 24° ☁ 18° ❄ -3°", sparkline(wave), "☑ Backup", "☐ Updates"]);
      await pause(1500);
    },
  },
  {
    caption: "Rows made of parts, and a pop-up in a layer. Only what changes crosses the wire",
    async play(lcd, pause) {
      await lcd.show(player(42));
      await pause(2000);
      const popUp = lcd.layer({ rows: Math.min(2, lcd.rows) });
      await popUp.show(["Volume", [gauge(0.7), field(70, { width: 3, align: "right" })]]);
      await pause(1500);
      await Promise.all([lcd.show(player(46)), popUp.close()]);
      await pause(1500);
    },
  },
  {
    caption: "A menu, worked by keys. The app beneath it comes back",
    async play(lcd, pause) {
      const settings = menu(lcd, [
        { type: "toggle", label: "Shuffle", value: false },
        { type: "number", label: "Volume", value: 70, min: 0, max: 100, step: 5 },
      ]);
      for (const key of ["enter", "down", "enter"]) {
        await pause(700);
        lcd.press(key);
      }
      await pause(1000);
      await settings.close();
      await pause(1000);
    },
  },
];

function player(seconds: number): Row[] {
  return [
    ["▶ ", scroll("Dvořák: Symphony No. 9, From the New World", { pauseMs: 500 })],
    [`0:${seconds} `, gauge(seconds / 90)],
    [field("Largo"), field("2/4", { width: 3 })],
  ];
}
