import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { rowsOf } from "../../../core/glyphs/bitmap.ts";
import { builtInGlyphs } from "../../../core/glyphs/font.lazy.ts";
import { Typesetter } from "../../../core/text/typesetter.ts";
import { romOf } from "../../../devices/roms/rom.ts";
import { hd44780, measure, MOI_AL202C, wordWrap } from "../../../mod.ts";
import { forAll, open, trimmed } from "../../support/displays.ts";
import { ALL_ROMS, alone, fold } from "../../support/words.ts";

const PANEL = hd44780({ cols: 40, rows: 4 });
const PICTURED = [...builtInGlyphs().keys()].filter((char) => char > "~");

const HOSTILE = [
  "\ud800",
  "\udc00",
  ..."\u200e\u200f\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069",
  ..."\u0301\u05b8\u064e\u093f\u0e31\u3099".split("").map((mark) => mark.repeat(300)),
];

const piece = fc.oneof(
  fc.constantFrom(
    "Щука",
    "Влажность",
    "їжак",
    "Übung",
    "ευχαριστώ",
    "שלום",
    "עץ",
    "السلام",
    "木曜日",
  ),
  fc.constantFrom("晴れ", "ショップ", "ッ", "độ", "नमस्ते", "한", "abc", "12", "-5", "(", ":"),
  fc.constantFrom(" ", "  "),
  fc.constantFrom(...PICTURED),
  fc.constantFrom(...HOSTILE),
  fc.string({ unit: "binary", maxLength: 1 }).filter((char) => !/[\p{Cc}\u2028\u2029]/u.test(char)),
);
const text = fc.array(piece, { maxLength: 7, size: "max" }).map((pieces) => pieces.join(""));

for (const charset of ALL_ROMS) {
  test(`${charset}: text takes the cells that measure says, however crowded the screen is`, () =>
    forAll([
      fc.array(text, { minLength: 4, maxLength: 4 }),
      fc.constantFrom(undefined, "de", "ja", "uk"),
    ], async (texts, language) => {
      const { lcd, device } = await open(PANEL, { charset, language, overflow: "clip" }, {
        bits: 8,
      });
      texts.forEach((each, row) => lcd.at(row, 0).write(each).write("7"));
      await lcd.home();
      texts.forEach((each, row) => {
        const width = measure(each, { charset, language });
        assert.equal(lcd.measure(each), width);
        if (width >= 40) return;
        assert.deepEqual(device.codes()[row].slice(width), [
          0x37,
          ...new Array(39 - width).fill(0x20),
        ]);
      });
      assert.deepEqual(device.violations, []);
    }, 50));
}

test("a cell that shows a slot shows its own picture, in every frame", () => {
  // Pieces of widgets are left out: when slots run short they take the nearest piece on purpose.
  const char = fc.constantFrom(...PICTURED.filter((each) => !/[▀-▟▪⎺⚌⚬⬝]/.test(each)));
  const frame = fc.array(char, { maxLength: 13, size: "max" });
  return forAll([fc.array(frame, { minLength: 3, maxLength: 3 })], async (frames) => {
    const { lcd, device } = await open(PANEL, { charset: "cyrillic" }, { bits: 8 });
    for (const chars of frames) {
      await lcd.clear();
      chars.forEach((each, at) => lcd.at(0, 3 * at).write(`${each}0`));
      await lcd.home();
      chars.forEach((each, at) => {
        if (device.codes()[0][3 * at] > 7) return;
        assert.deepEqual(device.bitmap(0, 3 * at), rowsOf(builtInGlyphs().get(each)), each);
      });
    }
  }, 40);
});

test("no two characters have one picture, unless they look alike", () => {
  const byPicture = new Map();
  for (const [char, bitmap] of builtInGlyphs()) {
    assert.ok(bitmap.length === 8 && rowsOf(bitmap).every((row) => row < 32), char);
    byPicture.set(bitmap, new Set(byPicture.get(bitmap)).add(fold(char)));
  }
  const shared = [...byPicture.values()].filter(({ size }) => size > 1);
  assert.deepEqual(shared.map((chars) => [...chars].join("")), ["▎▏", "▋▌", "▊▉", "ÈЀ", "èѐ"]);
});

test("broken surrogates, bidi controls and piles of marks neither shift text nor reach the wire", async () => {
  for (const hostile of HOSTILE) {
    const extra = /\p{Cs}/u.test(hostile) ? "?" : "";
    assert.equal(await alone(`q${hostile}b|`), `q${extra}b|`);
    const { lcd, wire } = await open(MOI_AL202C);
    await lcd.show([`ש${hostile}ל ж${hostile}`, "next"]);
    assert.equal(trimmed(wire)[1], "next");
    assert.deepEqual(wire.emulator.violations, []);
    assert.ok(measure(`क${hostile}`) < 12);
  }
});

test("a long text shares its clusters, and is spelt and wrapped to its end", () => {
  const typesetter = new Typesetter(romOf({ charset: "st0b" }));
  for (const unit of ["\ufdfd", "שלום 12 ", "щука, ", "ж", "東京の", "א1"]) {
    const long = unit.repeat(20_000 / unit.length);
    const distinct = new Set();
    typesetter.spell(long, (cluster) => distinct.add(cluster));
    assert.ok(distinct.size < 20, unit);
    const short = long.slice(0, 1200);
    assert.equal(wordWrap(short, 60).join("").replaceAll(" ", ""), short.replaceAll(" ", ""));
  }
});
