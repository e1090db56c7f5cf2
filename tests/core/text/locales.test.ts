import assert from "node:assert/strict";
import { test } from "node:test";
import { measure, wordWrap } from "../../../mod.ts";
import { open } from "../../support/displays.ts";
import { ALL_ROMS, fold, WIDE } from "../../support/words.ts";

/** Each locale, and its currency. */
const LOCALES =
  ("en-IN:INR de:EUR fr:EUR es:EUR pt:BRL it:EUR sv:SEK da:DKK nb:NOK is:ISK pl:PLN " +
    "cs:CZK hu:HUF ro:RON tr:TRY lt:EUR lv:EUR hr:EUR az:AZN vi:VND ru:RUB uk:UAH be:BYN bg:BGN " +
    "sr:RSD mk:MKD kk:KZT mn:MNT el:EUR he:ILS ar-EG:EGP fa:IRR ur:PKR ja:JPY zh:CNY zh-TW:TWD " +
    "ko:KRW hi:INR bn:BDT ta:INR th:THB ka:GEL hy:AMD am:ETB").split(" ").map((pair) =>
      pair.split(":")
    );

const DAYS = Array.from(
  { length: 12 },
  (_, month) => Date.UTC(2026, month, 5 + month, 2 * month, 4),
);
const UNITS = ["celsius", "kilometer-per-hour", "liter", "hour"];

function samplesOf(locale, currency) {
  const dates = (options, days) =>
    days.map(new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options }).format);
  const number = (options) => new Intl.NumberFormat(locale, options).format(-1234.5);
  return [
    ...dates({ dateStyle: "full" }, DAYS),
    ...dates(
      { weekday: "short", hour: "numeric", minute: "numeric", hour12: true },
      DAYS.slice(3, 10),
    ),
    ...["symbol", "name"].map((currencyDisplay) =>
      number({ style: "currency", currency, currencyDisplay })
    ),
    ...UNITS.flatMap((unit) =>
      ["short", "long"].map((unitDisplay) => number({ style: "unit", unit, unitDisplay }))
    ),
  ];
}

/** Whether a word on the glass is all Latin, or is one that the text has in its own script. */
function isOfOneScript(word, text) {
  // Japanese mixes kanji and katakana by nature, so only Latin letters would be foreign there.
  if (/^\p{Script=Latin}+$|^[\p{Script=Han}\uff66-\uff9f]+$/u.test(word)) return true;
  const plain = (each) => fold(each).normalize("NFD").replace(/\p{M}/gu, "");
  const forms = [text, text.toUpperCase(), [...text].reverse().join("")];
  return forms.some((form) =>
    plain(form).includes(plain(word).replaceAll("b", "Ь")) || plain(form).includes(plain(word))
  );
}

test("the check for mixed scripts finds them", () => {
  assert.deepEqual(
    ["BлazHocT", "Bлaжнocть", "Vlazhnost", "月Yue"].map((word) =>
      isOfOneScript(word, "Влажность 月")
    ),
    [false, true, true, false],
  );
});

const samples = new Map();

for (const charset of ALL_ROMS) {
  test(`${charset}: what Intl writes in ${LOCALES.length} locales has no ? and no mixed word`, async () => {
    for (const [language, currency] of LOCALES) {
      if (!samples.has(language)) samples.set(language, samplesOf(language, currency));
      // The Cyrillic ROM is also tried without the tag, which leaves the language to be inferred.
      const options = charset === "cyrillic" ? { charset } : { charset, language };
      const { lcd, wire } = await open(WIDE, options, { bits: 8 });
      const rows = samples.get(language).flatMap((text) => wordWrap(text, 40, options));
      // Two rows at a time compete for the slots.
      for (let first = 0; first < rows.length; first += 2) {
        const pair = rows.slice(first, first + 2);
        await lcd.show(pair);
        pair.forEach((text, row) => {
          const line = wire.lines()[row];
          const what = `${language}: ${text} shows as ${line}`;
          assert.doesNotMatch(line, /[?▒]/, what);
          assert.ok(line.trim() !== "" && measure(text, options) <= 40, what);
          for (const word of line.match(/\p{L}+/gu) ?? []) {
            assert.ok(isOfOneScript(word, text), what);
          }
        });
      }
    }
  });
}
