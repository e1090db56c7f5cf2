// How words share the glyph slots, and what they read as when they get none.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bar, bigDigits, field, gauge, measure, MOI_AL202C, wordWrap } from "../../../mod.ts";
import { forAll, open, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import { alone, EVERY_SLOT, fold, PANEL, shown, starved, WIDE } from "../../support/words.ts";

/** Words whose transliteration has one letter for each of theirs. */
const RUSSIAN = new Map(Object.entries({
  вода: "voda",
  газ: "gaz",
  дом: "dom",
  зима: "zima",
  лето: "leto",
  фон: "fon",
  быт: "byt",
  пуск: "pusk",
  это: "eto",
  мир: "mir",
  бак: "bak",
  Фаза: "Faza",
  Дым: "Dym",
}));

const picturesOf = (words) => new Set(words.join("").replace(/[аеорсух]/g, ""));

function mostNativeWords([first, ...rest], kept = []) {
  if (picturesOf(kept).size > 8) return 0;
  if (first === undefined) return kept.length;
  return Math.max(mostNativeWords(rest, kept), mostNativeWords(rest, [...kept, first]));
}

test("no other choice keeps more words native, whatever was on the screen before", () => {
  const screen = fc.array(fc.constantFrom(...RUSSIAN.keys()), { minLength: 8, maxLength: 8 });
  return forAll([screen, screen], async (before, words) => {
    const { lcd, wire } = await open(PANEL);
    const rowsOf = (all) => [0, 2, 4, 6].map((at) => all.slice(at, at + 2).join(" "));
    await lcd.show(rowsOf(before));
    await lcd.show(rowsOf(words));
    const glass = wire.lines().join(" ").trim().split(/ +/);
    const isNative = words.map((word, at) => fold(glass[at]) === fold(word));
    words.forEach((word, at) => isNative[at] || assert.equal(glass[at], RUSSIAN.get(word)));
    assert.equal(isNative.filter(Boolean).length, mostNativeWords(words));
  }, 40);
});

test("a changing number, bar, big digit or icon does not make words change form", async () => {
  for (
    const rowsAt of [
      (n) => [`Влажность ${n * 7}%`, `Шум ${String(n ** 3).padStart(5)}`, `${n ** 2} минут фаза`],
      (n) => ["вода газ дом", "зима лето фон", bar(n / 20, 6)],
      (n) => ["вода газ дом", "зима лето фон", bigDigits(String(n % 10))],
      (n) => ["вода газ дом", "зима лето фон", n % 2 ? "⏰" : ""],
    ]
  ) {
    const { lcd, wire } = await open(PANEL);
    const wordsAt = async (n) => {
      await lcd.show(rowsAt(n));
      return wire.lines().join(" ").match(/\p{L}+/gu);
    };
    // The first round lets widgets take the most slots that they will ever need.
    for (let n = 0; n <= 20; n++) await wordsAt(n);
    const settled = await wordsAt(0);
    assert.match(settled.join(" "), /\b[a-zA-Z]{3,}\b/);
    for (let n = 1; n <= 20; n++) assert.deepEqual(await wordsAt(n), settled, `${rowsAt(n)}`);
  }
});

test("words come back when slots do", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["Влажность", EVERY_SLOT]);
  assert.equal(trimmed(wire)[0], "Vlazhnost");
  await lcd.line(1, "");
  assert.equal(fold(trimmed(wire)[0]), fold("Влажность"));
});

test("a word takes free slots even if its transliteration is on the screen already", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["voda"]);
  await lcd.show(["вода"]);
  assert.equal(fold(trimmed(wire)[0]), fold("вода"));
});

test("a word is one word when several calls write it, and when it wraps", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.line(3, EVERY_SLOT).write("Ро").write("ждество").at(1, 16).write("Рождество");
  assert.deepEqual(trimmed(wire).slice(0, 3), ["Rozhdestvo", "Rozd".padStart(20), "estvo"]);
});

test("a longer spelling takes blanks, and never moves a number or leaves its box", async () => {
  assert.equal(await starved("Шум: тихий"), "Shum: tikhiy");
  assert.equal(await starved("Шум   45 дБ"), "Shum  45 dB");
  assert.equal(await starved("Шум 45"), "Sum 45");
  assert.equal(await starved("Напряжение  9"), "Naprazhenie 9");
  assert.equal(await starved([field("Шум", { width: 3 }), "   x"]), "Sum   x");
  assert.equal(await starved([field("Шум", { width: 5 }), "x"]), "Shum x");
  assert.equal(await starved(["Шум", gauge(0, { width: 5 })]), "Sum");

  const { lcd, wire } = await open(PANEL);
  await lcd.show(["Шум", "", EVERY_SLOT]);
  lcd.layer({ row: 0, col: 3, rows: 1, cols: 5 }).show([""]);
  await lcd.layer({ row: 1, col: 1, rows: 1, cols: 3 }).show(["Шум"]);
  assert.deepEqual(trimmed(wire).slice(0, 2), ["Sum", " Sum"]);
});

test("a line with too many letters for the slots has room for its transliterations", async () => {
  const text = "Щедрый жук: чай 5, фляжки 7|";
  const row = await alone(text);
  assert.equal(fold(row), fold("Щедрый жук: чай 5, flyazhki 7|"));
  assert.equal(measure(text), row.length);
  assert.equal(measure("Щедрый"), 6);
});

test("the language picks the spelling, and without one the letters do", async () => {
  for (
    const [text, language, wanted] of [
      ["Grüße zur Übung ÖL", "de-AT", "Gruesse zur Uebung OEL"],
      ["Übung", undefined, "Ubung"],
      ["Blåbærgrød", "da", "Blaabaergroed"],
      ["Гриша Юля", "ru", "Grisha Yulya"],
      ["Гриша Юля", "uk", "Hrysha Yulia"],
      ["Гриша Київ", undefined, "Hrysha Kyiv"],
      ["Гриша Київ", "en", "Hrysha Kyiv"],
      ["Щука ЩУКА день", undefined, "Shchuka SHCHUKA den'"],
      ["нощ в България", undefined, "nosht v Balgariya"],
      ["Ђорђе Љубић", undefined, "Djordje Ljubic"],
      ["Ευχαριστώ φίλου", undefined, "Efcharisto filou"],
    ]
  ) assert.equal(await starved(text, { language }), wanted);
  assert.equal(await alone("Grüße zur Übung", { language: "de" }), "Grüße zur Übung");
});

test("a ROM that has nearly enough keeps a word in its script without slots", async () => {
  assert.equal(fold(await starved("Напряжение", { charset: "a02" })), fold("НАПРЯЖЕНИЕ"));
  assert.equal(fold(await starved("Καλημέρα", { charset: "st0b" })), fold("Καλημερα"));
});

test("a wrong language tag is refused by name", async () => {
  for (const language of ["", "de_DE", "d", "german!", "de-", 7, null]) {
    await fails(open(PANEL, { language }), "INVALID_ARGUMENT", /openDisplay: language.*BCP 47/);
    await fails(() => measure("a", { language }), "INVALID_ARGUMENT", /measure: language/);
  }
  await fails(() => wordWrap("a", 5, { language: "?" }), "INVALID_ARGUMENT", /wordWrap: language/);
  for (const language of ["zh-Hant-TW", "DE-ch-1901", "ja-u-ca-japanese", "es-419", "und"]) {
    assert.equal(measure("ab", { language }), 2);
  }
});

test("a native write, which has no slots, spells whole words too", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.native.write("Привет, сор");
  assert.equal(trimmed(wire)[0], "Privet, cop");
});

test("wrapped rows fit, and lose no word", () => {
  const word = fc.constantFrom(
    "Щедрый",
    "фляжки",
    "чай",
    "東京",
    "ショップ",
    "שלום",
    "abc",
    "السلام",
  );
  return forAll(
    [fc.array(word, { size: "max", maxLength: 14 }), fc.integer({ min: 8, max: 30 })],
    async (words, width) => {
      const options = { charset: "st0b" };
      const rows = wordWrap(words.join(" "), width, options);
      assert.equal(rows.join(" "), words.join(" "));
      for (const row of rows) assert.ok(measure(row, options) <= width, row);
      const glass = await shown(rows.slice(0, 1), options, WIDE);
      assert.ok(glass[0].length <= width);
    },
  );
});
