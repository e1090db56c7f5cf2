// The limits of what the text functions and widgets take, and the names in their errors.
import assert from "node:assert/strict";
import { test } from "node:test";
import { checkBitmap } from "../../../core/glyphs/bitmap.ts";
import { checkRomTable, toRom } from "../../../core/profile/rom_table.ts";
import { checkLanguage } from "../../../core/text/language.ts";
import { bigDigitRows } from "../../../core/widgets/big_digits.ts";
import { bar, bigDigits, sparkline } from "../../../mod.ts";
import { fails } from "../../support/helpers.ts";

async function refuses(cases) {
  for (const [call, message] of cases) await fails(call, "INVALID_ARGUMENT", message);
}

test("a language tag may have each part of BCP 47, at its right length", async () => {
  const good = `de fil zh-yue sr-Latn de-AT es-419 sl-rozaj de-1901 sl-rozaj-biske-1994 de-abcdefgh
    ja-u-ca-japanese en-a-bb-1-cc en-x-a en-x-a-12345678 zh-yue-Hant-HK`;
  for (const tag of good.split(/\s+/)) assert.equal(checkLanguage("tag", tag), tag);
  const bad = `d germ 12 de-1 de-12 de-a de-u-c de-x de-x-123456789 de-abcdefghi de-AT-AT de-AT-1!!!
    de-Latn-Latn de-u-abcdefghi !de de! de-!!! de-AT-123 de-AT-abcd`;
  const ofLength = (length) => `de-x${"-a".repeat(125)}`.padEnd(length, "a");
  assert.equal(checkLanguage("tag", ofLength(255)).length, 255);
  for (const tag of [...bad.split(/\s+/), ofLength(256), ["de"]]) {
    await fails(() => checkLanguage("tag", tag), "INVALID_ARGUMENT", /^tag must be a BCP 47/);
  }
});

test("a ROM table reaches from 0x10 to 0xFF, and is kept composed and frozen", () => {
  const table = checkRomTable("rom", {
    16: "e\u0301x",
    "0X20": " ",
    "0x7d": [""],
    "0xFE": ["e\u0301", "x\u0301\u0302\u0303"],
  });
  assert.deepEqual(table, {
    16: "éx",
    "0X20": " ",
    "0x7d": [""],
    "0xFE": ["é", "x\u0301\u0302\u0303"],
  });
  assert.ok(Object.isFrozen(table) && Object.isFrozen(table["0xFE"]));
  assert.deepEqual(checkRomTable("rom", { 255: "a" }), { 255: "a" });
  const bytes = [0x10, 0x11, 0x1f, 0x20, 0x7c, 0x7d, 0x7e];
  const shows = (rom) => bytes.map((code) => rom.get(code) ?? "none").join();
  assert.equal(shows(toRom(table)), "é,x,none, ,|,none,none");
  assert.equal(shows(toRom({})), "none,none,none, ,|,},none");
  assert.equal(toRom({ 0x80: ["", "a"] }).get(0x81), "a");
});

test("a wrong ROM table is refused with the entry and the reason", () => {
  const check = (table) => () => checkRomTable("rom", table);
  return refuses([
    [check(new Map()), /^rom must be an object such as/],
    ...["15", "256", "1e2", " 32", "32 ", "0x", "0b100000"].map((key) => [
      check({ [key]: "a" }),
      /^rom: each key must be a byte from 0x10 to 0xFF/,
    ]),
    [check({ 254: "abc" }), /^rom\["254"\].length must be at most 2, to end at 0xFF, not 3/],
    [check({ 31: "ab" }), /^rom\["31"\]\[1\] must be " ", as 0x20 blanks a cell/],
    [check({ 64: "ab", 65: "c" }), /^rom\["65"\]\[0\] must be left out, as 0x41 is listed/],
    ...[5, ["a"], "\u0301", "\u200b", "\ud800", "x\u0301\u0302\u0303\u0304"].map((char) => [
      check({ 64: [char] }),
      /^rom\["64"\]\[0\] must be one visible character/,
    ]),
  ]);
});

test("a bitmap is eight rows of five dots, as numbers, bytes or strings", () => {
  const rows = [0, 31, 1, 16, 0, 0, 0, 0];
  const check = (bitmap) => checkBitmap("glyph", bitmap);
  assert.equal(check(Uint8Array.from(rows)), check(rows));
  assert.equal(check(rows.with(2, "....#").with(3, "#....")), check(rows));
  return refuses([
    [() => check("12345678"), /^glyph: bitmap must be an array of 8 rows/],
    [() => check([...rows, 0]), /^glyph: bitmap must be an array of 8 rows/],
    [() => check(rows.with(7, -1)), /^glyph: row 7 of the bitmap .* 0 to 31/],
    ...["x#####", "#####x", "##x##"].map((
      row,
    ) => [() => check(rows.with(1, row)), /row 1 .* five of/]),
  ]);
});

test("a bar grows by one column of dots", () => {
  const bars = [0, 1, 2, 3, 4, 5, 6, 10].map((dots) => bar(dots / 10, 2));
  assert.deepEqual(bars, ["  ", "▎ ", "▍ ", "▋ ", "▊ ", "█ ", "█▎", "██"]);
  assert.deepEqual([bar(1, 0), bar(1, 1000).length], ["", 1000]);
});

test("a sparkline scales to its values, or to the ends that it is given", () => {
  for (
    const [values, scale, wanted] of [
      [[10, 11, 12, 13, 14, 15, 16, 17], undefined, "▁▂▃▄▅▆▇█"],
      [new Set([-7, -4, 0]), {}, "▁▄█"],
      [[5, 5], { min: undefined }, "▁▁"],
      [[5, 5], { max: 5 }, "██"],
      [[6, 9], { max: 5 }, "██"],
      [[3, 7], { min: 0 }, "▄█"],
      [[1, 2], { min: 5 }, "▁▁"],
      [[0, 3], { max: 7 }, "▁▄"],
      [[-Infinity, 0, 3, 7, Infinity], {}, "▁▁▄██"],
      [[-Number.MAX_VALUE, 0, Number.MAX_VALUE], {}, "▁▅█"],
    ]
  ) assert.equal(sparkline(values, scale), wanted);
});

test("big digits have a blank only between two wide characters", () => {
  assert.equal(bigDigits("-1.7°"), "▂▂ ⎺█  ⎺⎺█⚬\n   ▂█▂⬝  █ ");
  assert.equal(bigDigits("1: 7", { rows: 4 }), "▄█   ▀▀█\n █ ▪   █\n █ ▪  █ \n▄█▄   █ ");
  assert.equal(bigDigits(""), "\n");
});

test("only what bigDigits made is taken for big digits", () => {
  for (const rows of [2, 4]) {
    const text = bigDigits("0123456789:.-° ", { rows });
    assert.deepEqual(bigDigitRows(text), text.split("\n"));
  }
  for (
    const text of ["\n", " ", " \n \n ", " \n  ", "  \n ", "██\n██", "▪█\n▪█", "a\nb", "▪\n▪\n"]
  ) {
    assert.equal(bigDigitRows(text), undefined, JSON.stringify(text));
  }
});

test("widgets name the argument that is wrong", () =>
  refuses([
    [() => bar("1", 4), /^bar: fraction/],
    [() => bar(1, -1), /^bar: width .* 0 to 1000/],
    [() => bar(1, 1001), /^bar: width/],
    ...["12", null, {}, 5].map((values) => [() =>
      sparkline(values), /^sparkline: values must be an array/]
    ),
    [() => sparkline([1, "2"]), /^sparkline: values\[1\] must be a number/],
    [() => sparkline([], { top: 1 }), /^sparkline: unknown option "top"; the options are min, max/],
    [() => sparkline([], { min: -Infinity }), /^sparkline: min must be a finite number/],
    [() => sparkline([], { min: 2, max: 2 }), /^sparkline: max must be above 2, not 2/],
    [() => bigDigits(true), /^bigDigits: text/],
    [() => bigDigits("NaN"), /^bigDigits: each character/],
    [() => bigDigits("1", { size: 4 }), /^bigDigits: unknown option "size"/],
    [() => bigDigits("1", { rows: 1 }), /^bigDigits: rows/],
    [() => bigDigits("x"), /^bigDigits: each character must be a digit, ":"/],
  ]));
