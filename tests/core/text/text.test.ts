import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { LCD0821, measure, MOI_AL202C, MOP_AL242A, romByte, wordWrap } from "../../../mod.ts";
import {
  forAll,
  MODELS,
  open,
  recordPulses,
  ROMS,
  trimmed,
  written,
} from "../../support/displays.ts";
import { LANGUAGES } from "../../support/languages.ts";

const hostileText = fc.string({
  maxLength: 40,
  size: "max",
  unit: fc.oneof(
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.string({ unit: "grapheme", maxLength: 1 }),
    fc.nat(0x4ff).map((code) => String.fromCharCode(code)),
    fc.nat(255).map(romByte),
    fc.constantFrom(
      "þX",
      "\xfe",
      romByte(0xfe),
      "\f",
      "\ud800",
      "\x1b[",
      "ガ",
      "é",
      "\u0301",
      "ệ",
      "한",
    ),
  ),
});

/** How many parameters each Matrix Orbital drawing command has. */
const DRAWING = { 0x47: 2, 0x48: 0, 0x4c: 0, 0x4d: 0, 0x4e: 9, 0x58: 0 };

function assertOnlyDrawing(bytes) {
  for (let at = 0; at < bytes.length; at++) {
    assert.ok(bytes[at] < 0x08 || bytes[at] > 0x0f, `control character ${bytes[at]}`);
    if (bytes[at] !== 0xfe) continue;
    assert.ok(bytes[at + 1] in DRAWING, `command ${bytes[at + 1]}`);
    at += 1 + DRAWING[bytes[at + 1]];
  }
}

for (const profile of MODELS) {
  for (const charset of ROMS) {
    test(`${profile.name}, ${charset}: any text only draws, composed and decomposed alike`, () =>
      forAll([hostileText], async (text) => {
        const pictures = [];
        for (const form of [text, text.normalize("NFC"), text.normalize("NFD")]) {
          const { lcd, wire, device } = await open(profile, { charset }, { bits: 8 });
          const pulses = profile.protocol === "hd44780" ? recordPulses(device) : () => "";
          await lcd.write(form).line(1, form);
          assertOnlyDrawing(wire.bytes());
          assert.match(pulses(), /^((d..|[4-9A-F].|01) ?)*$/);
          assert.deepEqual(device.violations, []);
          pictures.push(device.pixels());
        }
        assert.deepEqual(pictures[1], pictures[0]);
        assert.deepEqual(pictures[2], pictures[0]);
      }, 40));
  }
}

async function codesOf(text, charset) {
  const { lcd, device } = await open(MOP_AL242A, { charset });
  await lcd.write(text);
  return device.codes()[0].slice(0, lcd.measure(text));
}

test("true look-alikes come from the ROM", async () => {
  assert.deepEqual(await codesOf("\u00b5\u03bc\u2126\u03a9℃", "a00"), [
    0xe4,
    0xe4,
    0xf4,
    0xf4,
    0xdf,
    0x43,
  ]);
  assert.deepEqual(await codesOf("カｶガｶﾞパ", "a00"), [
    0xb6,
    0xb6,
    0xb6,
    0xde,
    0xb6,
    0xde,
    0xca,
    0xdf,
  ]);
  assert.deepEqual(await codesOf("°ß", "st0b"), [0xb2, 0xe0]);
  assert.deepEqual(await codesOf("°ßЖþ", "a02"), [0xb0, 0xdf, 0x82, 0xfe]);
  assert.equal((await written(MOP_AL242A, "СОРТ ΑΒΕ “a”—‘b’\u00a0Ａ１"))[0], `COPT ABE "a"-'b' A1`);
});

test("what has no picture is transliterated, or else shown as a question mark", async () => {
  assert.equal((await written(MOI_AL202C, "北京 ﬁ 👨‍👩‍👧 \ud800"))[0], "BeiJing fi ? ?");
});

test("a raw ROM byte goes anywhere in text, unless it would be a command", async () => {
  assert.deepEqual(await codesOf(`a${romByte(0xf7)}`, "a00"), [0x61, 0xf7]);
  assert.equal((await written(LCD0821, `${romByte(0xfe)}X${romByte(0x0c)}`))[0], "?X?");
});

test("controls move the cursor, and invisible things take no cell", async () => {
  for (
    const [text, rows] of [
      ["a\tb\nc", ["a   b", "c"]],
      ["abc\rX\r\nd", ["Xbc", "d"]],
      ["abc\b\bX", ["aXc", ""]],
      ["\ufeffa\x1b[1;31mb\x1b[0m\u200bc\u00ad\0\x07d", ["abcd", ""]],
    ]
  ) assert.deepEqual(await written(LCD0821, text), rows);
});

test("text wraps, scrolls or clips", async () => {
  const text = "AAAAAAAABBBBBBBBCC";
  assert.deepEqual(await written(LCD0821, text), ["CCAAAAAA", "BBBBBBBB"]);
  assert.deepEqual(await written(LCD0821, text, { overflow: "scroll" }), ["BBBBBBBB", "CC"]);
  assert.deepEqual(await written(LCD0821, text, { overflow: "clip" }), ["AAAAAAAA", ""]);
});

test("rows are aligned, measured and wrapped by cells", async () => {
  const { lcd, wire } = await open(LCD0821);
  await lcd.line(0, "e\u0301\x1b[0m℃", { align: "right" }).line(1, "ガ", { align: "center" });
  assert.deepEqual(wire.lines(), ["     é°C", "   ｶﾞ   "]);
  assert.deepEqual([measure("e\u0301\u200b"), measure("ガ"), measure("ab\nabcd")], [1, 2, 4]);
  assert.deepEqual(wordWrap("Gru\u0308ße aus Donaueschingen\n\nx", 9), [
    "Grüße aus",
    "Donauesch",
    "ingen",
    "",
    "x",
  ]);
});

for (const charset of ROMS) {
  test(`${charset}: a line of each language is readable`, async () => {
    for (const { name, text, onGlass } of LANGUAGES) {
      const { lcd, wire } = await open(MOI_AL202C, { charset });
      await lcd.write(text);
      const wanted = onGlass?.[charset] ?? onGlass?.all ?? text;
      assert.equal(trimmed(wire)[0], wanted, name);
    }
  });
}
