// A word keeps its form while numbers and widgets change, and while it scrolls.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bar, field, gauge, hd44780, measure, scroll, sparkline } from "../../../mod.ts";
import { forAll, open, trimmed } from "../../support/displays.ts";
import { alone, fold } from "../../support/words.ts";

const NARROW = hd44780({ cols: 16, rows: 4 });
const RUSSIAN = ("Температура Влажность Давление Шум Жар Свет Заряд Ошибка Люди Цель Файл Режим " +
  "Мощность Улица Щит День загружено свободна низкий жёлтый").split(" ");
const HEBREW = "טמפרטורה מעלות לחות לחץ גבוה רוח שגיאה קובץ".split(" ");
const rom = fc.constantFrom("a00", "a02", "st0b");
const wordsOf = (all, length) =>
  fc.array(fc.constantFrom(...all), { minLength: length, maxLength: length });

/** The distinct things that `read` finds on the glass, as `rowsAt` is shown for each value. */
async function readings(charset, rowsAt, values, read) {
  const { lcd, wire } = await open(NARROW, { charset }, { bits: 8 });
  const found = new Set();
  for (const value of values) {
    await lcd.show(rowsAt(value));
    found.add(read(wire.lines()).join("|"));
  }
  return [...found];
}

test("a gauge or a bar that touches zero changes no word", () =>
  forAll([wordsOf(RUSSIAN, 4), rom, fc.boolean()], async ([a, b, c, d], charset, isPart) => {
    const rowsAt = (n) => [a, b, c, isPart ? [d[0], " ", gauge(n)] : `${d[0]} [${bar(n, 9)}]`];
    const values = [0.3, 0, 0.3, 0, 0, 1, 0.02, 0, 0.5];
    const found = await readings(charset, rowsAt, values, (rows) => rows.slice(0, 3));
    assert.equal(found.length, 1, found.join("\n"));
  }, 30));

test("a number that pushes a word past an edge changes no word in other rows", () => {
  const words = fc.oneof(wordsOf(RUSSIAN, 5), wordsOf(HEBREW, 5));
  const values = fc.shuffledSubarray([9, 10, 1000, 12345678, 123456789012345], { minLength: 5 });
  return forAll([words, rom, values, fc.boolean()], async (all, charset, numbers, isBoxed) => {
    const [a, b, ...rest] = all;
    const rowsAt = (n) => [
      isBoxed ? [field(`${n} ${a} ${b}`, { width: 12, ellipsis: "." }), "|"] : `${n} ${a} ${b}`,
      ...rest,
    ];
    const values = [...numbers, ...numbers];
    const found = await readings(charset, rowsAt, values, (rows) => rows.slice(1));
    assert.equal(found.length, 1, found.join("\n"));
  }, 40);
});

test("words get the slots of a bar that text has replaced, and of words that have gone", async () => {
  const { lcd, wire } = await open(NARROW, { charset: "st0b" });
  const bars = [0.1, 0.2, 0.3, 0.9].map((fraction) => bar(fraction, 2)).join("");
  for (const [crowd, after] of [[bars, "done"], ["Фляга 5 Щуки", "5"]]) {
    await lcd.show([crowd]);
    await lcd.show([crowd, "Влажность"]);
    assert.equal(trimmed(wire)[1], "Vlazhnost");
    await lcd.line(0, after);
    assert.equal(fold(trimmed(wire)[1]), fold("Влажность"));
  }
});

test("words get the slots of a row that a clock or a bar has replaced", async () => {
  for (
    const [crowd, after] of [
      ["Фляга Щуки", "23.12.2026 20:14"],
      [sparkline([1, 2, 3, 4, 5, 6, 7, 8]), bar(0.33, 8)],
    ]
  ) {
    const { lcd, wire } = await open(NARROW);
    await lcd.show([crowd]);
    await lcd.show([crowd, "Влажность"]);
    assert.equal(trimmed(wire)[1], "Vlazhnost");
    await lcd.line(0, after);
    assert.equal(fold(trimmed(wire)[1]), fold("Влажность"));
  }
});

/** Scrolls a text for two passes, and returns all that went by. No cell may change as it moves. */
async function scrolled(text, below, options, isRightToLeft = false) {
  const { lcd, wire } = await open(NARROW, options, { bits: 8 });
  await lcd.show([scroll(text, { stepMs: 100, pauseMs: 0 }), below]);
  // The dots of `ё` are an accent, which rightly gives its slot to a word that enters.
  const row = (index) => wire.lines()[index].replaceAll("ë", "e");
  const glass = () => isRightToLeft ? [...row(0)].reverse().join("") : row(0);
  let passed = glass();
  const still = row(1);
  for (let step = 0; step < 2 * text.length; step++) {
    await wire.advance(100);
    assert.equal(glass().slice(0, -1), passed.slice(-15));
    assert.equal(row(1), still);
    passed += glass().at(-1);
  }
  await lcd.close();
  return passed;
}

test("a word that scrolls keeps its form and its spelling, and so do the others", () =>
  forAll([wordsOf(RUSSIAN, 6), wordsOf(HEBREW, 5), rom], async (russian, hebrew, charset) => {
    await scrolled(russian.slice(1).join(", "), russian[0], { charset });
    await scrolled(hebrew.join(" "), russian[0], { charset }, true);
  }, 8));

test("scrolling words stay in their script while the letters in view fit the slots", async () => {
  for (
    const text of [
      "Осторожно, двери закрываются, следующая станция Пушкинская",
      "Καλώς ήρθατε στο κατάστημά μας, σήμερα έχουμε εκπτώσεις",
    ]
  ) {
    const passed = (await scrolled(text, "")).replace(/ +/g, " ");
    assert.ok(fold(passed).startsWith(fold(`${text} ${text.slice(0, 20)}`)), passed);
  }
});

test("a word that is in the box twice keeps each of its forms", () =>
  forAll([wordsOf(RUSSIAN.slice(3), 3), rom], async ([a, b, c], charset) => {
    await scrolled(`${a} ${b} ${a} ${c} ${a} 12345`, "", { charset });
    await scrolled(`${a} ${b} ${c}`.padEnd(17, "."), "", { charset });
  }, 12));

test("a word that scrolls has room for its whole transliteration, and keeps its comma", async () => {
  const title = "Сейчас играет: Чайковский — Щелкунчик, вальс цветов";
  assert.match(await scrolled(title, "Громкость 5"), /Chaykovskiy - Shchelkunchik, /);
  const passed = await scrolled("Щелкунчик, 1892, ballet: увертюра, адажио, финал", "");
  assert.ok(fold(passed).startsWith(fold("Щелкунчик, ")), passed);
});

test("a line whose symbols take the slots has room for its transliterations", async () => {
  const icons = "☀☁❄⏰☑€♥★";
  for (const [word, spelt, language] of [["Übung", "Uebung", "de"], ["Шум", "Shum"]]) {
    assert.equal(await alone(`${word} ${icons}`, { language }), `${spelt} ${icons}`);
    assert.equal(measure(`${word} ${icons}`, { language }), spelt.length + 9);
    assert.equal(measure(`${word} ${icons.slice(2)}`, { language }), word.length + 7);
  }
});

test("a word that wraps to the next row has one form in both", async () => {
  for (const crowd of ["", "▁▂▃", "▁▂▃▄▅", "▁▂▃▄▅▆▇"]) {
    const { lcd, wire } = await open(NARROW);
    await lcd.line(3, crowd);
    await lcd.at(0, 0).write("12345678901 Влажность");
    const word = fold(trimmed(wire).slice(0, 2).join("").slice(12));
    assert.equal(word, fold(crowd.length > 3 ? "Vlazhnost" : "Влажность"), crowd);
  }
});
