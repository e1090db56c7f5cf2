// A fallback never reads as another number.
import assert from "node:assert/strict";
import { test } from "node:test";
import { builtInGlyphs } from "../../../core/glyphs/font.lazy.ts";
import { field, measure } from "../../../mod.ts";
import { open, trimmed } from "../../support/displays.ts";
import { ALL_ROMS, alone, PANEL, starved, starvedDisplay } from "../../support/words.ts";

test("a power, an index or a fraction stays apart from its number", async () => {
  for (
    const [text, wanted] of [
      ["33⅓ rpm", "33 1/3 rpm"],
      ["10⁶ 10⁻³ 2¹⁰ 2ⁿ", "10^6 10^-3 2^10 2^n"],
      ["101₂ ①② ⅓5", "101_2 1 2 1/3 5"],
      ["10³ 1½ m² H₂O ⅔", "10³ 1½ m² H2O 2/3"],
    ]
  ) {
    assert.equal(await alone(text), wanted);
    assert.equal(measure(text), wanted.length);
  }
});

test("a sign that has no slot does not change the number beside it", async () => {
  assert.equal(await starved("≥5 ≤5 ±5 0.5‰ 10³ 10¹² 1…5 ~5"), "?5 ?5 ?5 0.5? 10? 10?? 1?5 ?5");
  assert.equal(await starved("m² Wait… ~/a"), "m2 Wait. -/a");
  assert.equal(await starved(["10", "³"]), "10?");
  assert.equal(await alone("10³ 1…5", { glyphs: false }), "10? 1?5");
  const { lcd, wire } = await open(PANEL);
  await lcd.native.writeData("10³");
  assert.equal(trimmed(wire)[0], "10?");
});

test("no sign between two digits joins them into one number", async () => {
  const signs = [...builtInGlyphs().keys()].filter((char) => /[^\p{L} -~▀-▟⎺⬝]/u.test(char));
  for (let point = 0x2070; point < 0x24ff; point++) {
    if (/\p{No}/u.test(String.fromCharCode(point))) signs.push(String.fromCharCode(point));
  }
  signs.push(..."㎡㎥");
  for (const charset of ALL_ROMS.slice(0, 2)) {
    const show = await starvedDisplay({ charset });
    for (let at = 0; at < signs.length; at += 3) {
      const some = signs.slice(at, at + 3);
      const row = await show(some.map((sign) => `7${sign}7`).join("x"));
      for (const text of row.split("x")) {
        assert.doesNotMatch(text, /^7[\d.,]|[\d.]7$|^7e7$/i, `${some}`);
      }
    }
  }
});

test("a sign keeps apart from a number that another call or piece drew", async () => {
  assert.equal(await starved("5㎥2 1€5 €5 ≠5 5㎥"), "5m?2 1?5 E5 ?5 5m3");
  const { lcd, wire } = await open(PANEL);
  for (const [sign, wanted] of [["⁶", "10?"], ["₂", "10?"], ["⁻⁶", "10?6"], ["⅓", "10?/3"]]) {
    await lcd.clear().write("10").write(sign).line(1, [10, sign]);
    assert.deepEqual(trimmed(wire).slice(0, 2), [wanted, wanted]);
  }
});

test("a number sign that is cut leaves a mark, whatever cuts it", async () => {
  const { lcd, wire } = await open(PANEL, { overflow: "clip" });
  for (const text of ["10⁶", "33⅓", "10⅒"]) {
    for (let cols = 3; cols < measure(text); cols++) {
      const layer = lcd.layer({ rows: 1, cols });
      for (
        const draw of [
          () => layer.show(text),
          () => layer.show([[text, "x"]]),
          () => layer.show([field(text)]),
          () => layer.clear().write(text),
        ]
      ) {
        await draw();
        assert.equal(trimmed(wire)[0], `${text.slice(0, 2)}?`, `${draw} in ${cols}`);
      }
      await layer.close();
    }
  }
});
