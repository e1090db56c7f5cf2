import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bar, MOI_AL202C, MOP_AL242A } from "../../../mod.ts";
import { forAll, HEART, MODELS, open, trimmed, watchDevice } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";

for (const profile of MODELS) {
  test(`${profile.name}: no cell that stays changes its picture during an update`, () => {
    const edit = fc.tuple(
      fc.nat(profile.rows - 1),
      fc.nat(7),
      fc.constantFrom(..."ąćęłńśźżŘŠЖЯ€▂▄▎ ab"),
    );
    const frames = fc.array(fc.tuple(fc.array(edit, { maxLength: 12, size: "max" }), fc.boolean()));
    return forAll([frames], async (frames) => {
      const { lcd, device } = await open(profile, {}, { bits: 8 });
      const cells = Array.from({ length: 16 }, (_, cell) => [cell >> 3, cell & 7]);
      const look = () => cells.map(([row, col]) => device.bitmap(row, col).join());
      const glimpses = [];
      watchDevice(device, () => glimpses.push(look()));
      for (const [edits, refreshes] of frames) {
        const before = look();
        for (const [row, col, char] of edits) lcd.at(row, col).write(char);
        await (refreshes ? lcd.refresh() : lcd.home());
        const after = look();
        for (const glimpse of glimpses.splice(0)) {
          before.forEach((picture, cell) => {
            if (picture === after[cell]) assert.equal(glimpse[cell], picture);
          });
        }
      }
    }, 25);
  });

  test(`${profile.name}: a bar, a degree sign and an accented word share the screen`, async () => {
    const { lcd, wire, device } = await open(profile);
    await lcd.show(["Žár 21°C", bar(0.55, 4)]);
    assert.deepEqual(trimmed(wire), ["Žár 21°C", "██▎"]);
    assert.equal(device.pixels()[8].slice(0, 20), "#".repeat(11).padEnd(20, "."));
  });
}

test("a glyph that is already there is not uploaded again", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  await lcd.show(["Ł"]);
  assert.match(sent(), /^FE 4E 00/);
  await lcd.show(["x"]);
  await lcd.show(["xŁ"]);
  assert.equal(sent(), "FE 48 78 00");
});

test("beyond eight, user glyphs and widgets come first, and the layout stays", async () => {
  const { lcd, wire } = await open(MOP_AL242A, {}, { glyphs: { "♡": HEART } });
  await lcd.glyph("♡", HEART).show(["ąćęłńśźż|", "▁▂▃▄▅♡|"]);
  const [top, bottom] = trimmed(wire);
  assert.equal(bottom, "▁▂▃▄▅♡|");
  assert.match(top, /^[ąa][ćc][ęe][łl][ńn][śs][źz][żz]\|$/);
  assert.equal(top.replace(/[ -~]/g, "").length, 2);
  await lcd.line(1, "");
  assert.equal(trimmed(wire)[0], "ąćęłńśźż|");
});

test("a user's glyph beats the ROM, and changes what is on screen already", async () => {
  const { lcd, device } = await open(MOP_AL242A);
  await lcd.write("A");
  await lcd.glyph("A", [1, 2, 3, 4, 5, 6, 7, 8]);
  assert.deepEqual(device.bitmap(0, 0), [1, 2, 3, 4, 5, 6, 7, 8]);
});

test("a bitmap of the wrong shape is refused with the row named", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  await fails(lcd.glyph("x", HEART.slice(1)), "INVALID_ARGUMENT", /8 rows, not an array of 7/);
  await fails(lcd.glyph("x", HEART.with(3, "####")), "INVALID_ARGUMENT", /row 3.*"####"/);
  await fails(lcd.glyph("x", [0, 0, 32, 0, 0, 0, 0, 0]), "INVALID_ARGUMENT", /row 2.*0 to 31/);
  await fails(lcd.glyph("xy", HEART), "INVALID_ARGUMENT", /one visible character/);
  assert.equal(sent(), "");
});
