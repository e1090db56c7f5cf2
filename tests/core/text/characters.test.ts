// Single characters: look-alikes, stand-ins, accents and what takes no cell.
import assert from "node:assert/strict";
import { test } from "node:test";
import { composeLetter } from "../../../core/glyphs/accents.ts";
import { distance, parseRow, rowsOf, toBitmap } from "../../../core/glyphs/bitmap.ts";
import { slotOf } from "../../../core/glyphs/slot_codes.ts";
import { builtInGlyphs, pictureOf } from "../../../core/glyphs/font.lazy.ts";
import { findAlike } from "../../../core/glyphs/look_alikes.ts";
import { findInSheet, parseSheet } from "../../../core/glyphs/sheet.ts";
import { scan } from "../../../core/text/scan.ts";
import { Memo } from "../../../core/text/spelling/memo.ts";
import { measure, MOI_AL202C, romByte } from "../../../mod.ts";
import { open } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import { alone, assertPairs, PANEL, shown, starvedDisplay } from "../../support/words.ts";

const canShowAs = (char, other) => findAlike(char, (alike) => alike === other || undefined);
const dots = (char) => rowsOf(pictureOf(char).bitmap);
const drawn = (rows) => rows.split(" ").map(parseRow);

test("twins can each be shown as the other", () => {
  const groups =
    `AАΑ BВΒ CС EЕΕ HНΗ IІӀΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YҮΥ ZΖ aа cс eе hһ iі jј oоο
    pр sѕ xх yу ËЁ ëё ÏЇΪ ïї ŸΫ óό ÐĐ ĸκ ГΓ ПΠ∏ ФΦ ƏӘ əә ΘӨ \u03bc\u00b5 Δ∆ Σ∑ ·∙⋅･・ ↲↵⏎ ▶► ◀◄ ♥❤
    ✓✔✅ ✗✘❌ ━▬ ★⭐ ↑⬆ ↓⬇ ←⬅ →➡➔➜ ↕⇅ ⇄⇆ ↻⟳🔄🔃 ↺⟲ ▲🔼🔺▴ ▼🔽🔻▾ ●⬤⚫🔴 ○◯⚪ ■◼⬛ □◻⬜ ◉🔘 ⌂🏠🏡
    ⌛⏳ 🕒⌚⏱⏲ ☀☼🌞🔆 ☁🌥 ⛅🌤 🌧🌦 ⛈🌩 ❄❅❆ ☂☔ 🌙☽🌛 🌫🌁 💨🌬 ♪🎵 ♫🎶 ✉📧 ☎📞 ⛔🚫 📁📂 ☑🗹 ☺🙂😊 ☹🙁`;
  for (const [first, ...others] of groups.split(/\s+/)) {
    for (const char of others) assert.ok(canShowAs(char, first) && canShowAs(first, char), char);
  }
  assert.equal(canShowAs("A", "B"), undefined);
});

test("a stand-in serves for its relatives, but they do not serve for it", () => {
  const groups = `'‘’‚‛′ʼʻ´΄׳ "“”„‟″״ -‐‑‒–—―−⁃─־━┄┈╌ <‹⟨ >›⟩ /⁄∕ |│∣┃┆┊╎ *∗ =═ !❗❕ ,、､،٬ .。｡٫।۔
    [「｢『【 ]」｣』】 %٪ ┌┏ ┐┓ └┗ ┘┛ ├┣ ┤┫ ┬┳ ┴┻ ┼╋ ▶▸ ◀◂ :∶ \`ˋ ^ˆ ~∼˜〜 ·\u0387 °º˚ ﾟ°º˚ βß ŞȘ şș ŢȚ ţț`;
  for (const [standIn, ...others] of groups.split(/\s+/)) {
    for (const char of others) {
      assert.ok(canShowAs(char, standIn) && !canShowAs(standIn, char), char);
    }
  }
});

test("without a slot a symbol is one plain character", async () => {
  await assertPairs(
    "€=E ☀=* ✓=v ┌=+ \\=/ ~=- ł=l ∏=P Å=A ệ=e ⠉=' ⠒=' ⠤=. ⣀=. ⠇=: ⢁=: …=.",
    await starvedDisplay(),
  );
  await assertPairs("{=( |=! }=) µ=u", await starvedDisplay({ charset: "cyrillic" }));
  await assertPairs("ế=ê ậ=â ẹ=e ắ=a ő=o", await starvedDisplay({ charset: "a02" }));
  const { lcd, wire } = await open({ ...PANEL, rom: { 0x80: "ă", 0x45: [""] } });
  await lcd.show(["ắ€", "▁▂▃▄▅▆▇▀"]);
  assert.deepEqual(wire.emulator.codes()[0].slice(0, 2), [0x80, 0x3f]);
});

test("a character with no picture is shown in a simpler form", () =>
  assertPairs(
    "℃=°C ﬁ=fi ①=1 ㎡=m2 ǻ=å ḉ=ç q\u0301=q ǆ=dž ☀🏽=☀ ❤\u200d🔥=♥ 1\ufe0f\u20e3=1 ≮=!< ¯=- 🇩🇪=DE",
    alone,
  ));

test("of two bytes for one character the lower is used, and a raw byte is itself", async () => {
  const { lcd, device } = await open({ ...PANEL, rom: { 0x10: "z", 0xe0: "aьЬ", 0xf0: "ß" } });
  await lcd.write(`za Ь ß${romByte(255)}${romByte(0)}\u{10ff00}\u{10fdff}\u3000é`);
  const bytes = [0x10, 0x61, 0x20, 0xe2, 0x20, 0xf0, 0xff, 0, 0x3f, 0x3f, 0x20, 1];
  assert.deepEqual(device.codes()[0].slice(0, 12), bytes);
  assert.deepEqual(await shown([romByte(0xfe)], {}, MOI_AL202C), ["?", ""]);
  for (const code of [-1, 256]) {
    await fails(() => romByte(code), "INVALID_ARGUMENT", /^romByte: code .* 0 to 255/);
  }
});

test("each mark has its own shape above a small letter", () => {
  for (
    const [letter, rows] of Object.entries({
      à: ".#... ..#..",
      á: "...#. ..#..",
      â: "..#.. .#.#.",
      ã: ".##.# #..#.",
      ā: "##### .....",
      ă: "#...# .###.",
      ė: "..#.. .....",
      ä: ".#.#. .....",
      ả: ".##.. ..#..",
      ő: ".#..# #..#.",
      ǎ: ".#.#. ..#..",
      ầ: "#..#. ..#.#",
      ấ: ".#..# #.#..",
      ẫ: "##.## .#.#.",
      ẩ: ".#.## #.#.#",
      ằ: "#.#.# ..###",
      ắ: "#.#.# ###..",
      ẵ: "##.## .###.",
      ẳ: "#..## .##.#",
    })
  ) {
    assert.deepEqual(dots(letter), [...drawn(rows), ...dots(letter.normalize("NFD")[0]).slice(2)]);
  }
});

test("a mark below takes the last row, and i and j lose their dot only to a mark above", () => {
  for (
    const [letter, row] of [["ạ", "..#.."], ["ç", ".##.."], ["ę", "...##"], ["Ç", ".##.."], [
      "ị",
      "..#..",
    ]]
  ) {
    assert.deepEqual(dots(letter), [
      ...dots(letter.normalize("NFD")[0]).slice(0, 7),
      parseRow(row),
    ]);
  }
  for (const [letter, body] of ["íı", "їı", "ĵȷ"]) {
    assert.deepEqual(dots(letter).slice(2), dots(body).slice(2));
    assert.equal(dots(letter)[1], letter === "ї" ? 0 : letter === "í" ? 0b00100 : 0b01010);
  }
});

test("capitals make room for their marks, and a mark stands clear of a horn", () => {
  for (
    const [letter, rows] of Object.entries({
      É: "...#. ..#.. ##### #.... ####. #.... #.... #####",
      Ẹ: "##### #.... ####. #.... #.... ##### ..... ..#..",
      Ệ: "..#.. .#.#. ##### #.... ####. #.... ##### ..#..",
      Ż: "..#.. ..... ##### ...#. ..#.. .#... #.... #####",
      ệ: "..#.. .#.#. .###. #...# ##### #.... .###. ..#..",
      ớ: "..#.. .#..# .##.# #..#. #..#. #..#. .##.. .....",
      ự: "..... ....# #..## #..#. #..#. #..#. .###. ..#..",
    })
  ) assert.deepEqual(dots(letter), drawn(rows), letter);
});

test("letters are composed up to both ends of each range, and not beyond", () => {
  const glyphs = builtInGlyphs();
  for (const char of "ÀžǍǔΆώЀўẀẅẠỹ⠁⣿") assert.ok(pictureOf(char), char);
  for (const char of "ÀžǍǔώЀўẀẅẠỹ⠁⣿") assert.equal(glyphs.get(char), pictureOf(char).bitmap, char);
  for (const char of [..."ǕǧӁṽẆẙΐ⠀⤀", "⠁\u0301", "á\u0301"]) {
    assert.equal(pictureOf(char), undefined, char);
  }
  assert.equal(glyphs.has("Ё"), false);
});

test("each Braille dot has its place", () => {
  [..."⠁⠂⠄⡀"].forEach((char, row) =>
    assert.deepEqual(dots(char), new Array(8).fill(0).with(2 * row, 24))
  );
  [..."⠈⠐⠠⢀"].forEach((char, row) =>
    assert.deepEqual(dots(char), new Array(8).fill(0).with(2 * row, 3))
  );
});

test("text is split into graphemes, without escapes and invisible characters", () => {
  for (
    const [text, wanted] of [
      ["a\r\nb\u0085c\u2028d\u2029e\n", "a \n b \n c \n d \n e \n"],
      ["a\rb\tc\bd\0\u0301", "a \r b \t c \b d"],
      ["\x1b[1;31ma\x9b0mb\x1b[2 qc", "a b c"],
      ["\x1b]0;title\x07a\x1b]8;;x\x1b\\b\x1b(Bc", "a b c"],
      ["🇩🇪🇫🇷ｶﾞｷ", "🇩🇪 🇫🇷 ｶﾞ ｷ"],
      ["👍🏽👨\u200d👩☀\ufe0f", "👍🏽 👨👩 ☀"],
      ["\u0301e\u0301\u200b\u200e\u3164x\u0301", "é x\u0301"],
      [`x${"\u0301".repeat(99)}y`, `x${"\u0301".repeat(30)} y`],
    ]
  ) {
    const graphemes = [];
    scan(text, (grapheme) => graphemes.push(grapheme));
    assert.deepEqual(graphemes, wanted.split(" "));
  }
  const marks = [];
  scan("\u200ea\u200f\u202e\u061c", () => {}, (mark) => marks.push(mark));
  assert.deepEqual(marks, ["\u200e", "\u200f", "\u061c"]);
  assert.equal(measure("é\u200f"), 1);
});

test("codes 8 to 15 show the slots too, and pictures differ by their dots", () => {
  assert.deepEqual([-1, 0, 7, 8, 15, 16].map((code) => slotOf(code, 8) ?? "ROM"), [
    "ROM",
    0,
    7,
    0,
    7,
    "ROM",
  ]);
  assert.equal(distance(toBitmap([31, 0, 0, 0, 0, 0, 0, 5]), toBitmap([1, 2])), 7);
});

test("a memo makes each value once, until it is trimmed while too large", () => {
  const memo = new Memo();
  let made = 0;
  const ask = () => ["a", "b"].map((key) => memo.get(key, () => ++made));
  assert.deepEqual(ask(), [1, 2]);
  memo.trim(2);
  assert.deepEqual(ask(), [1, 2]);
  memo.trim(1);
  assert.deepEqual(ask(), [3, 4]);
});

test("a tall letter with no repeated row loses one near its top to a mark", () => {
  const body = toBitmap([1, 2, 3, 4, 5, 6, 7]);
  const rowsFor = (letter) => rowsOf(composeLetter(letter, () => body));
  assert.deepEqual(rowsFor("É"), [2, 4, 1, 3, 4, 5, 6, 7]);
  assert.deepEqual(rowsFor("Ệ"), [4, 10, 1, 4, 5, 6, 7, 4]);
  assert.deepEqual(rowsFor("Ẹ"), [1, 3, 4, 5, 6, 7, 0, 4]);
  assert.deepEqual(rowsFor("ẹ"), [1, 2, 3, 4, 5, 6, 7, 4]);
  assert.equal(composeLetter("É", () => undefined), undefined);
});

test("a sheet gives each character its rows, and its stand-in if it has one", () => {
  const sheet = "a .....\nb + #.... ....#\nc #####\n";
  assert.deepEqual(findInSheet(sheet, "b"), { bitmap: toBitmap([16, 1]), plain: "+" });
  assert.deepEqual(findInSheet(sheet, "c"), { bitmap: toBitmap([31]), plain: undefined });
  assert.equal(findInSheet(sheet, "d"), undefined);
  assert.deepEqual([...parseSheet(sheet).keys()], ["a", "b", "c"]);
});

test("a compatibility form keeps the marks within it", async () => {
  assert.equal(await alone("\u2103\u0301 \u01c4"), "°Ć DŽ");
});

test("the signs of weather, media, states, arrows and money have pictures", async () => {
  const signs = "☃⛄🌈💦🌊🌅🌟⏫⏬🔂🎧📻🎤⏵⏴♬📡🌐❎✖🛑🚨🔕🔐🕐🕧📅↩↪⤴⤵⟶⇡📈👍💚৳₾֏₡₲₤";
  for (const sign of signs) assert.match(await alone(`${sign}\ufe0f`), /^[^ -~]$/u, sign);
});

test("the states of one indicator differ, and so do full and empty without a slot", async () => {
  for (
    const states of ["🌑🌒🌓🌔🌕🌖🌗🌘", "🔴🟠🟡🟢🔵🟣⚪", "🟥🟧🟨🟩🟦⬜", "○◔◑◕●", "🔁🔂", "🔔🔕"]
  ) {
    assert.equal(new Set(await alone(states)).size, [...states].length, states);
  }
  const starved = await starvedDisplay({ charset: "st0b" });
  for (const pair of ["▰▱", "▮▯", "▬▭", "■□", "●○", "◆◇", "★☆", "☑☒", "☑☐"]) {
    assert.equal(await alone(pair), pair);
    assert.equal(new Set(await starved(pair)).size, 2, pair);
  }
});
