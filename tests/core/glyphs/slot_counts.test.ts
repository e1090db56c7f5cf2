// Displays with no glyph slots, with more than eight, and with no limit.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { pictureOf } from "../../../core/glyphs/font.lazy.ts";
import { slotOf } from "../../../core/glyphs/slot_codes.ts";
import { plan } from "../../../core/screen/planner.ts";
import { unknownScreen } from "../../../core/screen/screens.ts";
import { padRow, rowCells } from "../../../core/text/layout.ts";
import { TABLES } from "../../../core/text/tables.ts";
import { Typesetter } from "../../../core/text/typesetter.ts";
import { romOf } from "../../../devices/roms/rom.ts";
import { bar, bigDigits, measure, romByte } from "../../../mod.ts";
import { forAll } from "../../support/displays.ts";

const [COLS, ROWS] = [21, 16];
const ORDER = Array.from({ length: COLS * ROWS }, (_, cell) => cell);
const COST_MODEL = {
  order: ORDER,
  next: ORDER.map((cell) => ORDER[cell + 1] ?? -1),
  origin: 0,
  costs: { write: 1, move: 4, home: Infinity, step: Infinity, clear: Infinity },
  hinderingModes: [],
};

/** A device that follows the planner. `show` gives each cell as a ROM character or a glyph. */
async function device(slots, charset = "a00") {
  await TABLES.load();
  const rom = romOf({ charset });
  const typesetter = new Typesetter(rom, { slots });
  const [codes, glyphs] = [[], []];
  let shown = unknownScreen({ cols: COLS, rows: ROWS, limits: { glyphs: slots } });
  let cursor;
  const show = (rows) => {
    const cells = Array.from({ length: ROWS }, (_, row) => rows[row] ?? "")
      .flatMap((row) => padRow(rowCells(row, typesetter, COLS), COLS, "left"));
    const rest = { glyphs: new Map(), mayLoadGlyphs: true, settings: {}, modes: {}, caret: {} };
    const result = plan({ cells, cols: COLS, ...rest }, shown, COST_MODEL, 0);
    shown = result.shown;
    for (const command of result.commands) {
      if (command.type === "move") cursor = command.cell;
      if (command.type === "glyph") glyphs[command.slot] = command;
      for (const code of command.codes ?? []) codes[cursor++] = code;
    }
    const all = codes.map((code) => glyphs[slotOf(code, slots)] ?? rom.get(code));
    return rows.map((_, row) => all.slice(row * COLS, (row + 1) * COLS));
  };
  return { show, codes, glyphs };
}

const textOf = (row) => row.join("").trimEnd();
const PICTURED = [..."бгджзийлпфцчшщъыьэюяБДЖЗИЛФЦЧШЩЭЮЯąćęłńśźżřšťčůě☀☁☂❄★♥✓✗€₽₴"];

test("with no slots, nothing below 0x20 is written, and widgets use the ROM", async () => {
  for (const charset of ["a00", "a02"]) {
    const { show, codes, glyphs } = await device(0, charset);
    assert.equal(textOf(show([`Щука ▶ é ↑ ${romByte(1)}`])[0]).slice(-1), "?");
    assert.deepEqual([codes.filter((code) => code < 0x20), glyphs], [[], []]);
  }
  const { show } = await device(0);
  const rows = ["Шум 5", bar(0.55, 4), bar(0.8, 4), ...bigDigits("28").split("\n")];
  assert.deepEqual(show(rows).map(textOf), ["Shum 5", "██", "███", "==█ █=█", "█__ █_█"]);
  assert.equal(measure("Шум", { limits: { glyphs: 0 } }), 4);
});

test("a display uses as many slots as its profile has, and no ROM byte that they hide", async () => {
  const icons = [..."☀☁☂❄★✓✗⏹⏺⏩▶◀⏰⌛☺☹⚡⚠⛔✉☎⚙⏸⏭⏮⏏☐☑☒◆◇△▽▷◁"];
  for (const slots of [1, 6, 8, 16, 20, 32]) {
    const { show, glyphs } = await device(slots, "a02");
    const cells = show([icons.slice(0, COLS).join(""), icons.slice(COLS).join("")]).flat();
    assert.equal(glyphs.length, slots);
    icons.forEach((icon, at) => {
      if (cells[at].bitmap) assert.equal(cells[at].bitmap, pictureOf(icon).bitmap, icon);
    });
  }
});

test("with no limit, every cell has its picture, and the slots are used again", () => {
  const row = fc.array(fc.constantFrom(...PICTURED), { minLength: COLS, maxLength: COLS });
  return forAll([fc.array(fc.array(row, { maxLength: ROWS }), { minLength: 3 })], async (all) => {
    const { show, glyphs } = await device(Infinity);
    for (const rows of all) {
      const found = show(rows.map((chars) => chars.join("")));
      const wanted = rows.flat().map((char) => pictureOf(char).bitmap);
      assert.deepEqual(found.flat().map(({ bitmap }) => bitmap), wanted);
    }
    assert.ok(glyphs.length <= PICTURED.length);
  }, 10);
});

test("the pieces of bars, lines and big digits join their neighbours, and nothing else does", async () => {
  const { show } = await device(Infinity);
  const [joining, apart] = show(["█▎▄⚌⎺─│┌═", "é☀ж▪"]);
  assert.deepEqual(joining.slice(0, 9).map(({ joins }) => joins), new Array(9).fill(true));
  assert.deepEqual(
    apart.slice(0, 4).map(({ type, joins }) => [type, joins]),
    new Array(4).fill(["glyph", undefined]),
  );
});
