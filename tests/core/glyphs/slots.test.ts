// Which pictures get the eight glyph slots, and which slot each one gets.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Allocator } from "../../../core/glyphs/allocator.ts";
import { choosePictures, worthOf } from "../../../core/words/choose_pictures.ts";
import { field, romByte } from "../../../mod.ts";
import { HEART, open, trimmed } from "../../support/displays.ts";
import { EVERY_SLOT, fold, PANEL, shown, starved } from "../../support/words.ts";

function allocator(slots, { held = [], shown = [], hasStrangers = false } = {}) {
  const whole = slots.map((slot) => ({ loaded: true, native: false, lastUsed: 0, ...slot }));
  return new Allocator(whole, {
    held: new Set(held),
    shown: new Map(shown.map((slot) => [slot])),
    hasStrangers,
  });
}

/** Pieces of widgets that leave `free` slots. */
const leaving = (free) => EVERY_SLOT.slice(free);

/** The first row of each of several screens, shown one after another. */
async function firstRows(screens, options) {
  const { lcd, wire } = await open(PANEL, options);
  const rows = [];
  for (const screen of screens) {
    await lcd.show(screen);
    rows.push(fold(trimmed(wire)[0]));
  }
  return rows;
}

test("a new picture takes the slot that is least likely to be missed", () => {
  for (
    const [slots, use, order] of [
      [[{}, {}, {}], {}, [0, 1, 2]],
      [[{}, {}, {}], { hasStrangers: true }, [2, 1, 0]],
      [[{ lastUsed: 2 }, { lastUsed: 3 }, { lastUsed: 1 }], {}, [2, 0, 1]],
      [[{}, { lastUsed: 9 }, {}], { shown: [0] }, [2, 1, 0]],
      [[{ native: true }, {}, {}], { shown: [1] }, [2, 1, 0]],
      [[{}, { native: true }, {}], { shown: [2] }, [0, 2, 1]],
      [[{ bitmap: "c" }, {}, { bitmap: "a" }], {}, [2, 1, 0]],
      [[{}, {}, {}], { held: [0] }, [1, 2, undefined]],
      [[{ bitmap: "c" }, {}, {}], { held: [0] }, [1, 2, 0]],
    ]
  ) {
    const sharing = allocator(slots, use);
    for (const picture of "aabc") sharing.grant(picture);
    assert.deepEqual([..."abc"].map((picture) => sharing.assign().get(picture)), order);
    assert.equal(sharing.left, 0);
  }
});

test("an allocator knows which pictures are visible", () => {
  const slots = [{ bitmap: "a" }, { bitmap: "b" }, { bitmap: "c" }, {}];
  const sharing = allocator(slots, { shown: [0, 3, 7], held: [2] });
  sharing.grant("a");
  assert.deepEqual([[...sharing.visible], sharing.left], [["a"], 2]);
});

test("the pictures chosen complete the words that are worth the most", () => {
  for (
    const [words, budget, wanted] of [
      [{ ab: 1, cd: 2 }, 2, "cd"],
      [{ ab: 1, cd: 1 }, 2, "ab"],
      [{ abc: 1 }, 2, ""],
      [{ a: 3, bc: 4 }, 2, "bc"],
      [{ a: 3, bc: 2, cb: 2 }, 2, "bc"],
      [{ ab: 2, bc: 2, d: 3, ca: 2 }, 3, "abc"],
      [{ ab: 1, c: 1, d: 1 }, 2, "cd"],
    ]
  ) {
    const claims = Object.entries(words).map(([word, worth]) => ({ pictures: [...word], worth }));
    assert.equal([...choosePictures(claims, budget)].sort().join(""), wanted);
  }
});

test("a search that is cut short has taken the cheapest words", () => {
  const claim = (at, length) => ({
    pictures: Array.from({ length }, (_, n) => `${at}.${n}`),
    worth: 1,
  });
  const claims = Array.from({ length: 80 }, (_, at) => claim(at, at < 72 ? 2 : 1));
  assert.deepEqual([...choosePictures(claims, 8)], claims.slice(72).flatMap((c) => c.pictures));
});

test("each merit of a word outweighs all later ones", () => {
  const worths = [
    { letters: 1 },
    { keepsScript: true, isStaying: true, isTight: true, letters: 2 },
    { keepsScript: true, isStaying: true, letters: 1 },
    { keepsScript: true, isTight: true, letters: 1 },
    { keepsScript: true, letters: 200 },
    { keepsScript: true, letters: 1 },
  ].map(worthOf);
  worths.slice(1).forEach((worth, at) => assert.ok(worth < worths[at], `${at}`));
});

test("the last slot goes to a glyph, a widget, a symbol, a word and an accent, in that order", async () => {
  for (
    const [text, glass] of [
      ["é … да € ▔ ♡", "e . da E - ♡"],
      ["é … да €", "e . da €"],
      ["é … да", "e . да"],
      ["é ё", "e ë"],
      ["é", "é"],
    ]
  ) {
    const { lcd, wire } = await open(PANEL, {}, { glyphs: { "♡": HEART } });
    await lcd.glyph("♡", HEART).show([text, leaving(1), leaving(1)]);
    assert.equal(fold(trimmed(wire)[0]), fold(glass));
  }
});

test("a word with one's own glyph comes before widgets, and only that word", async () => {
  const { lcd, wire } = await open(PANEL, {}, { glyphs: { "ж": HEART } });
  await lcd.glyph("ж", HEART).show(["жар да", EVERY_SLOT]);
  assert.equal(fold(trimmed(wire)[0]), fold("жар da"));
});

test("among symbols, one that is on screen stays, and then the most frequent wins", async () => {
  assert.deepEqual(await firstRows([["€₽₽", leaving(1)]]), ["E₽₽"]);
  assert.deepEqual(await firstRows([["€", leaving(1)], ["€₽₽", leaving(1)]]), ["€", "€RR"]);
  assert.deepEqual(await firstRows([["ά", leaving(1)], ["έ ά", leaving(1)]]), ["ά", "ε ά"]);
});

test("among words, one that is on screen stays, then one that is short of room, then the longest", async () => {
  const screens = (...rows) => rows.map((row) => [row, leaving(1)]);
  assert.deepEqual(await firstRows(screens("да роса раз")), [fold("da роса раз")]);
  assert.deepEqual(await firstRows(screens("раз уж")), [fold("raz уж")]);
  assert.deepEqual(await firstRows(screens("да", "уж  да")), ["да", "uzh да"].map(fold));
  const a02 = await firstRows(screens("уж φ"), { charset: "a02" });
  assert.deepEqual(a02, [fold("УЖ φ")]);
});

test("a word does not take the slots of icons that may come back, but takes those of another word", async () => {
  const rest = "₽₩₴₹₪₺";
  const after = async (first, second) => (await firstRows([first, second, second])).slice(1);
  for (
    const [first, second, wanted] of [
      [["да", `${rest}☀⏰`], ["да", `${rest}☀`], "da"],
      [["да", `${rest}☀⏰`], ["да", rest], "da"],
      [["да", `${rest}☀⏰`], ["раз", `${rest}☀`], "раз"],
      [["да", `${rest}☀ уж`], ["да", `${rest}☀`], "да"],
      [["да", EVERY_SLOT], ["да", leaving(3)], "da"],
    ]
  ) assert.deepEqual(await after(first, second), [fold(wanted), fold(wanted)], `${second}`);
});

test("a piece of a widget with no slot is the nearest piece, a blank or its plain sign", async () => {
  const twice = (pieces) => pieces + pieces;
  assert.equal((await shown(["▄▍", twice("▁▂▃▅▆▇▀")]))[0], "▅▍");
  const { lcd, wire } = await open(PANEL);
  for (let at = 0; at < 8; at++) lcd.glyph(`${at}`, new Array(8).fill(at + 1));
  await lcd.show(["▁▇", "01234567"]);
  assert.equal(trimmed(wire)[0], "_#");
  await lcd.show(["▋▋▉▏", "0123456"]);
  assert.equal(trimmed(wire)[0], "▋▋▋");
  await lcd.show(["▔▔▇", "0123456"]);
  assert.equal(trimmed(wire)[0], "▔▔#");
});

test("a slot that a raw byte shows is not given away", async () => {
  const { lcd, device } = await open(PANEL);
  await lcd.show(["д"]);
  await lcd.show([`${romByte(8)} € да`]);
  assert.deepEqual(device.codes()[0].slice(0, 6), [8, 0x20, 1, 0x20, 0, 0x61]);
});

test("a longer spelling shifts words and punctuation, and takes only spare blanks", async () => {
  for (
    const [row, glass] of [
      ["Щи", "Shchi"],
      ["Щи, ok!", "Shchi, ok!"],
      ["Щи   5", "Schi 5"],
      ["Щи ok  5", "Shi ok 5"],
      ["Щи(   x", "Si(   x"],
      ["Щи Щи    5", "Shchi Si 5"],
      ["Щи".padStart(39), "Shi".padStart(40)],
      ["Щи".padStart(40), "Si".padStart(40)],
      [[field("Щи", { width: 4 }), "5"], "Shi 5"],
      [[field("Щи", { width: 2 }), "щи"], "Sishchi"],
      ["жφ", "zhf"],
    ]
  ) assert.equal(await starved(row), glass);
});

test("a shortened word stays so while a number beside it changes its length", async () => {
  const rows = ["Щи  100", "Щи   99", "Щи"].map((row) => [row, EVERY_SLOT]);
  assert.deepEqual(await firstRows(rows), ["Shi 100", "Shi  99", "Shchi"]);
});

test("words in different rows are apart, and a wrapped word is one", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["да".padStart(20), "шум", leaving(1)]);
  assert.deepEqual(trimmed(wire).slice(0, 2).map(fold), [fold("да").padStart(20), "shum"]);
  await lcd.line(0, "").line(1, "").at(0, 18).write("даль");
  assert.deepEqual(trimmed(wire).slice(0, 2), ["da".padStart(20), "l'"]);
  await lcd.line(2, "");
  assert.deepEqual(trimmed(wire).slice(0, 2).map(fold), [fold("да").padStart(20), "ль"]);
});

test("a word that is cut at either end keeps one cell a letter", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["шумы", "шумы", EVERY_SLOT]).at(0, 0).write(" ").at(1, 3).write(" ");
  assert.deepEqual(trimmed(wire).slice(0, 2), [" umy", "sum"]);
});

test("a word takes the last blank before the end of its row, but not before a box", async () => {
  assert.equal(await starved(`${"Шум".padStart(38)}  `), "Shum".padStart(39));
  assert.equal(await starved(["Шум  ", field("x", { width: 1 })]), "Shum x");
  assert.equal(await starved(["Шум ", field("", { width: 36 })]), "Sum");
});

test("a blank with one's own glyph, and a letter with one, stay where they are", async () => {
  for (const [char, text, glass] of [["\u00a0", "Шум \u00a0", "Sum ♡"], ["x", "Шум x", "Sum ♡"]]) {
    const { lcd, wire } = await open(PANEL, {}, { glyphs: { "♡": HEART } });
    await lcd.glyph(char, HEART).show([text, EVERY_SLOT]);
    assert.equal(trimmed(wire)[0], glass);
  }
});

test("a picture that is wanted in two ranks has the higher one", async () => {
  const { lcd, device } = await open(PANEL);
  const euro = ["..###", ".#...", "####.", ".#...", "####.", ".#...", "..###", "....."];
  await lcd.glyph("e", euro).show(["€e€", EVERY_SLOT]);
  assert.equal(device.lines()[0].trimEnd(), "€€€");
});

test("punctuation is part of a word only between two of its letters", async () => {
  const firstRow = async (text) => fold((await shown([text, leaving(1)]))[0]);
  assert.equal(await firstRow("да-уж"), "da-uzh");
  assert.equal(await firstRow("да,уж"), fold("da,уж"));
  assert.equal(await firstRow("да--уж"), fold("da--уж"));
  assert.equal(await firstRow("да-ok да."), fold("да-ok да."));
  assert.equal(await starved("Щи-   x"), "Si-   x");
  assert.equal(await starved("αχ-ψ"), "ach-ps");
});

test("a word that would lose its script comes before one that keeps it in capitals", async () => {
  const rows = await shown(["уж да φ", leaving(1)], { charset: "a02" });
  assert.equal(fold(rows[0]), fold("УЖ ДА φ"));
  assert.equal(fold((await shown(["уж да θ", leaving(1)]))[0]), fold("уж da θ"));
  const german = await shown(["Übung  ужа", leaving(1)], { language: "de" });
  assert.equal(fold(german[0]), fold("Übung  uzha"));
});

test("a word that is cut at the end of a row does not join the word beneath it", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["дар".padStart(21), "шум", leaving(1)]);
  assert.deepEqual(trimmed(wire).slice(0, 2).map(fold), [fold("да").padStart(20), "shum"]);
});

test("a shortest spelling stays too while the number beside it shrinks", async () => {
  const rows = ["Щи 100", "Щи  99"].map((row) => [row, EVERY_SLOT]);
  assert.deepEqual(await firstRows(rows), ["Si 100", "Si  99"]);
});
