// Text that went wrong in the field, and the kind of text that each case stands for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bigDigits, field, measure, MOI_AL202C, scroll, wordWrap } from "../../../mod.ts";
import { HEART, open, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import { ALL_ROMS, alone, fold, PANEL, shown, starved, WIDE } from "../../support/words.ts";

const reversed = (text) => [...text].reverse().join("");

test("kana are Hepburn on a ROM without them, and katakana on one with them", async () => {
  assert.equal((await shown(["コーヒー ショップ"], {}, MOI_AL202C))[0], "ko-hi- shoppu");
  for (
    const [text, latin, katakana] of [
      ["ｺｰﾋｰ ｼｮｯﾌﾟ", "ko-hi- shoppu", "ｺｰﾋｰ ｼｮｯﾌﾟ"],
      ["まっちゃ きょう しんや", "matcha kyou shin'ya", "ﾏｯﾁｬ ｷｮｳ ｼﾝﾔ"],
      ["ファイル パーティー ウェブ", "fairu pa-ti- webu", "ﾌｧｲﾙ ﾊﾟｰﾃｨｰ ｳｪﾌﾞ"],
      ["ヴァイオリン いすゞ ゐ", "vaiorin isuzu i", "ｳﾞｧｲｵﾘﾝ ｲｽｽﾞ ｲ"],
      ["「はい」、ジュース。", "[hai],ju-su.", "｢ﾊｲ｣､ｼﾞｭｰｽ｡"],
    ]
  ) {
    assert.equal(await alone(text, { charset: "st0b" }), latin);
    assert.equal(await alone(text.normalize("NFD"), { charset: "a00" }), katakana);
  }
});

test("the signs of dates, times and money are pictures on every ROM", async () => {
  for (const charset of ALL_ROMS) {
    for (const text of ["2026年9月17日 木曜日", "午後3時5分7秒 100円", "9月17日星期四 下午3点"]) {
      assert.equal(await alone(text, { charset }), text);
    }
  }
  assert.equal(await starved("2026年9月17日 木曜日", { charset: "st0b" }), "2026Y9M17D mokuyoubi");
});

test("kanji are read as Japanese beside kana or when told, and otherwise as Chinese", async () => {
  const st0b = { charset: "st0b" };
  assert.equal(await alone("今日は晴れ 東京 設定", st0b), "kyouhahare toukyou settei");
  assert.equal(await alone("今日は晴れ 17日です"), "ｷｮｳﾊﾊﾚ 17日ﾃﾞｽ");
  assert.equal(await alone("東京 温度", st0b), "DongJing WenDu");
  assert.equal(await alone("東京 温度", { ...st0b, language: "ja-JP" }), "toukyou ondo");
  assert.equal(await alone("北京の", { ...st0b, language: "zh" }), "BeiJingno");
  assert.equal(await alone("饕です", st0b), "toudesu");
  assert.equal(measure("東京", { ...st0b, language: "ja" }), 7);
});

test("no letter of a living script is a question mark", async () => {
  assert.equal(await alone("السلام ١٢٣"), "alslam 123");
  assert.equal(await alone("नमस्ते ﺍﻟﺴﻼﻡ"), "namaste alslam");
  const { lcd, wire } = await open(WIDE);
  const blocks = [[0x386, 0x3ce], [0x400, 0x52f], [0x531, 0x587], [0x5d0, 0x6d5], [0x904, 0xeff]];
  for (const [first, last] of blocks) {
    const letters = Array.from({ length: last - first + 1 }, (_, at) => first + at)
      .map((point) => String.fromCharCode(point)).filter((char) => /\p{L}/u.test(char));
    while (letters.length > 0) {
      const text = letters.splice(0, 8).join(" ");
      await lcd.show([text]);
      assert.doesNotMatch(wire.lines()[0], /\?/, text);
    }
  }
});

test("Hebrew is in its own letters from right to left, and its numbers are not", async () => {
  assert.equal(await alone("שלום"), reversed("שלום"));
  assert.equal(await alone("שָׁלוֹם"), reversed("שלום"));
  for (const number of ["-5", "+5", "-.5", "-5/-2", "-₪50", "₪-50", "10-20"]) {
    for (const gap of [" ", ":", "="]) {
      assert.equal(await alone(`חום${gap}${number}`), `${number}${gap}${reversed("חום")}`);
    }
  }
  assert.equal(await alone("ב-5"), "5-ב");
  assert.equal(await alone("א'-5"), "5-'א");
  assert.equal(await alone("[א]-5"), "5-[א]");
  assert.equal(await alone("חום -12.5°C"), `-12.5°C ${reversed("חום")}`);
  assert.equal(await alone("שלום (עולם) 12:30"), `12:30 (${reversed("עולם")}) ${reversed("שלום")}`);
  assert.equal(await alone("Hi שלום עולם!"), `Hi ${reversed("שלום עולם")}!`);
  assert.equal(await alone("\u200fOK שלום"), `${reversed("שלום")} OK`);
  assert.equal(await alone("חום ██▍"), `██▍ ${reversed("חום")}`);
  assert.equal(await starved("שלום 5"), "5 shlom");
});

test("one's own glyphs for Hebrew and Arabic letters run from right to left", async () => {
  for (const word of ["שלום", "سلام"]) {
    const { lcd, device } = await open(PANEL);
    [...word].forEach((letter, at) => lcd.glyph(letter, new Array(8).fill(at + 1)));
    await lcd.write(word);
    assert.deepEqual([0, 1, 2, 3].map((col) => device.bitmap(0, col)[0]), [4, 3, 2, 1]);
  }
});

test("right-to-left text is cut, wrapped and scrolled from its start", async () => {
  const text = "שלום לול שש מול שלום לול מול";
  const { lcd, wire } = await open(PANEL);
  await lcd.show([text, [field(text, { width: 8, ellipsis: "~" })], [scroll(text, { width: 6 })]]);
  assert.deepEqual(trimmed(wire).slice(0, 3), [
    reversed(text.slice(0, 20)),
    `~${reversed(text.slice(0, 7))}`,
    reversed(text.slice(0, 6)),
  ]);
  await wire.advance(1000 + 2 * 300);
  assert.equal(trimmed(wire)[2], reversed(text.slice(2, 8)));
  assert.deepEqual(wordWrap(text, 12), ["שלום לול שש", "מול שלום לול", "מול"]);
});

test("Vietnamese keeps its marks, and without slots the ones that the ROM has", async () => {
  for (const charset of ALL_ROMS) {
    for (const text of ["Nhiệt độ", "Tiếng Việt ở Mỹ", "MỘT ẨM Thứ Tư"]) {
      assert.equal(await alone(text.normalize("NFD"), { charset }), text);
    }
  }
  assert.equal(await starved("Nhiệt độ", { charset: "a02" }), "Nhiêt dô");
});

test("each Russian word is wholly in its own script or wholly transliterated", async () => {
  const rows = await shown(["Температура 23°C", "Влажность: 45%", "Напряжение 12 В", "Шум низкий"]);
  const wanted = ["Температура 23°C", "Vlazhnost: 45%", "Напряжение 12 В", "Шум nizkiy"];
  assert.deepEqual(rows.map(fold), wanted.map(fold));
});

test("ß on a00 is a true one while a slot is free, and else the ROM's β", async () => {
  const { lcd, device } = await open(PANEL);
  await lcd.show(["Grüße"]);
  assert.deepEqual([device.codes()[0][3], device.lines()[0][3]], [0, "ß"]);
  await lcd.show(["Grüße", "▁▂▃▄▅▆▇▀"]);
  assert.equal(device.codes()[0][3], 0xe2);
});

test("a stress mark or a variant letter does not cost a word its script", async () => {
  assert.equal(fold(await alone("за\u0301мок ϕῶς")), fold("замок φως"));
});

test("status signs are pictures, with a variation selector too", async () => {
  for (const charset of ALL_ROMS) {
    for (const signs of ["☀☁🌧❄⛈", "⏹⏭⏮🔊🔇♫", "☑☐⏰", "₹₽₩₴", "🔋🪫📶🛜", "╔╦╗├┼┤"]) {
      assert.equal(await alone(signs, { charset }), signs);
      assert.equal(await alone([...signs].join("\ufe0f") + "\ufe0e", { charset }), signs);
    }
  }
  assert.equal(await alone("⬆️🌞✔️"), "↑☀✓");
});

test("a Braille pattern shows its dots", async () => {
  assert.equal(await alone("⠋⠙⠹⠀|"), "⠋⠙⠹ |");
  const { lcd, device } = await open(PANEL);
  await lcd.write("⠋⣤");
  assert.deepEqual(device.bitmap(0, 0), [0b11011, 0, 0b11000, 0, 0, 0, 0, 0]);
  assert.deepEqual(device.bitmap(0, 1), [0, 0, 0, 0, 0b11011, 0, 0b11011, 0]);
});

test("a glyph of one's own shows within a word that is transliterated", async () => {
  const { lcd, wire } = await open(PANEL, {}, { glyphs: { "北": HEART } });
  await lcd.show(["北京"]).glyph("北", HEART);
  assert.equal(trimmed(wire)[0], "北Jing");
});

/** Which of the seven segments of a big digit are lit, read from the dots. */
function segmentsOf(pixels) {
  const [height, middle] = [pixels.length, pixels.length / 2 - 1];
  const places = [[7, 0], [12, 4], [12, height - 6], [7, height - 1], [2, height - 6], [2, 4]];
  return [...places, [7, middle]].map(([x, y], at) => pixels[y][x] === "#" ? "abcdefg"[at] : "")
    .join("");
}

test("big digits have the strokes of a seven-segment display, on two rows and on four", async () => {
  const strokes = {
    0: "abcdef",
    2: "abdeg",
    3: "abcdg",
    4: "bcfg",
    5: "acdfg",
    6: "acdefg",
    8: "abcdefg",
    9: "abcdfg",
  };
  for (const rows of [2, 4]) {
    const { lcd, device } = await open(PANEL, { charset: "st0b" });
    for (const [digit, lit] of Object.entries(strokes)) {
      await lcd.show(bigDigits(digit, { rows }));
      assert.equal(segmentsOf(device.pixels().slice(0, rows * 8)), lit, `${digit} on ${rows} rows`);
    }
  }
});

test("every big character fits the slots at once, and keeps its width", async () => {
  for (const rows of [2, 4]) {
    const lines = bigDigits("-2.0:4°", { rows }).split("\n");
    const glass = await shown(lines, { charset: "st0b" });
    assert.deepEqual(glass.slice(0, rows), lines.map((line) => line.trimEnd()));
    const widths = ["8", "12:34", "-1.5", "1 2"].map((text) => measure(bigDigits(text, { rows })));
    assert.deepEqual(widths, [3, 15, 10, 7]);
  }
  assert.deepEqual(["1", "2"].map(bigDigits), [bigDigits("1"), bigDigits("2")]);
  await fails(() => bigDigits("1", { rows: 3 }), "INVALID_ARGUMENT", /rows.*2, 4, not 3/);
});

test("big digits stay one above the other, in a row of show and at any column", async () => {
  const [top, bottom] = bigDigits("12:34").split("\n").map((line) => line.trimEnd());
  assert.deepEqual(await shown([bigDigits("12:34"), "Mon"]), [top, bottom, "Mon", ""]);
  const beside = await shown([[bigDigits("12:34"), " Mon\n 17"]]);
  assert.deepEqual(beside.slice(0, 2), [`${top} Mon`, `${bottom} 17`]);
  const { lcd, wire } = await open(PANEL);
  await lcd.at(1, 2).write(bigDigits("12:34"));
  assert.deepEqual(trimmed(wire), ["", `  ${top}`, `  ${bottom}`, ""]);
});

test("big digits take a number as they take its text", () => {
  assert.equal(bigDigits(-12.5, { rows: 4 }), bigDigits("-12.5", { rows: 4 }));
});
