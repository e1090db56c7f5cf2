// Where lines break, and in which order right-to-left text stands.
import assert from "node:assert/strict";
import { test } from "node:test";
import { visualOrder } from "../../../core/text/spelling/bidi.lazy.ts";
import { Typesetter } from "../../../core/text/typesetter.ts";
import { romOf } from "../../../devices/roms/rom.ts";
import { LCD0821, measure, wordWrap } from "../../../mod.ts";
import { HEART, open, trimmed, written } from "../../support/displays.ts";
import { alone, PANEL } from "../../support/words.ts";

const reversed = (text) => [...text].reverse().join("");

test("wordWrap fills each row, keeps the first indent and splits only what cannot fit", () => {
  for (
    const [text, width, rows] of [
      ["", 5, []],
      ["a b c d e f g h", 5, ["a b c", "d e f", "g h"]],
      ["a b c d e f ghijklmnop q r s", 11, ["a b c d e f", "ghijklmnop", "q r s"]],
      ["  ab  cd   ef", 8, ["  ab  cd", "ef"]],
      ["a\tb\bc", 9, ["a bc"]],
      ["a \n\n b\rc\n", 9, ["a", "", "cb"]],
      ["abcdefgh i", 3, ["abc", "def", "gh", "i"]],
      ["abcdef", 3, ["abc", "def"]],
      ["abcd e", 3, ["abc", "d e"]],
      ["℃℃", 1, ["℃", "℃"]],
      ["a\u200f b", 9, ["a b"]],
      ["של\u200e \u200fab", 3, ["של\u200e", "\u200fab"]],
    ]
  ) assert.deepEqual(wordWrap(text, width), rows, text);
});

test("write wraps right-to-left text from its start, at spaces", async () => {
  for (
    const [text, rows] of [
      ["שלום לול מול", ["שלום לול", "מול"]],
      ["שלום מולים", ["שלום", "מולים"]],
      ["של שלום מול", ["של שלום", "מול"]],
      ["שלוםשלוםלול", ["שלוםשלום", "לול"]],
      ["שלום לול\nמול", ["שלום לול", "מול"]],
    ]
  ) assert.deepEqual(await written(LCD0821, text), rows.map(reversed), text);
  assert.deepEqual(await written(LCD0821, "שלום 12345"), [reversed("שלום"), "12345"]);
  const mixed = await written(PANEL, "של\nabcdefghijklmnopqrs tu");
  assert.deepEqual(mixed, ["לש", "abcdefghijklmnopqrs", "tu", ""]);
  const { lcd, wire } = await open(LCD0821);
  await lcd.write("12345678").write("של מול");
  assert.deepEqual(trimmed(wire), ["12345678", reversed("של מול")]);
});

test("signs stay left of their numbers, and spaces and controls where they were", async () => {
  for (
    const [text, glass] of [
      ["של +5 (−3)", "(-3) +5 לש"],
      ["-5 של", "לש -5"],
      ["של - 5", "5 - לש"],
      ["של-5", "5-לש"],
      ["  של לו", "  ול לש"],
      [["של לו  ", "|"], "ול לש  |"],
      ["של\tלו", "לש  ול"],
      ["של 🔔 לו", "ול 🔔 לש"],
      ["של ▂▄ לו", "ול ▂▄ לש"],
      ["\u200eשל ok", "לש ok"],
      ["של عربي", "'rbi לש"],
    ]
  ) assert.equal(await alone(text), glass);
});

test("a bracket with one's own glyph is not mirrored", async () => {
  const { lcd, wire } = await open(PANEL, {}, { glyphs: { "♡": HEART } });
  await lcd.glyph("«", HEART).show(["של « לו"]);
  assert.equal(trimmed(wire)[0], "ול ♡ לש");
});

test("the first letter gives a text its direction", () => {
  const typesetter = new Typesetter(romOf({ charset: "a00" }));
  const texts = ["של a", "12 של", "\u061ca של", "a של", "a\nשל", "سلام", "é", "a", "־"];
  assert.deepEqual(texts.filter((text) => typesetter.isRightToLeft(text)), texts.slice(0, 3));
});

test("a long line is ordered as a short one is", () => {
  const phrase = "אא ab c 12 אא ";
  const order = (text) => visualOrder(text).order.map((at) => text[at]).join("");
  assert.equal(order(phrase.repeat(99)), " אא ab c 12 אא".repeat(99));
  assert.equal(order("a א, א ".repeat(99)), "a א ,א ".repeat(99));
});

test("only a line that needs more than eight pictures gets room for transliterations", () => {
  // These words need 3, 3 and 2 pictures, and `щ` one more.
  assert.equal(measure("жечь шюя цф"), 11);
  assert.equal(measure("жечь шюя цф щ"), "жечь шюя цф shch".length);
  // Beyond twelve words, every word gets its room.
  assert.equal(measure("ж ч ш ю я ц ф б д ж ж ж"), 23);
  assert.equal(measure("ж ч ш ю я ц ф б д ж ж ж ж"), 25 + 10);
  assert.equal(measure("ж ".repeat(20)), 40);
});
