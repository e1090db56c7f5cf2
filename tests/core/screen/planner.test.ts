// The planner as a function: screens in, commands and a screen out.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { plan } from "../../../core/screen/planner.ts";
import { afterClear, afterSetUp, unknownScreen } from "../../../core/screen/screens.ts";
import { costModelOf } from "../../../devices/matrix_orbital/encoder.ts";
import { LCD0821 } from "../../../mod.ts";
import { forAll } from "../../support/displays.ts";

const COST_MODEL = costModelOf(LCD0821);
const NO_CURSOR = { underline: false, block: false };
const BLANK_SCREEN = afterClear(afterSetUp(unknownScreen(LCD0821), {}, NO_CURSOR), 0);

/** A capital letter has a picture, with its small letter as the fallback. A "_" is left alone. */
function wanting(text, rest = {}) {
  const cells = Array.from(text.padEnd(16), (key) => {
    const code = key.toLowerCase().charCodeAt(0);
    return key === "_"
      ? undefined
      : { key, code, bitmap: /[A-Z]/.test(key) ? key.repeat(8) : undefined };
  });
  const caret = { kind: "ours", cell: 0 };
  const defaults = { glyphs: new Map(), mayLoadGlyphs: true, settings: NO_CURSOR, modes: {} };
  return { cells, cols: 8, caret, ...defaults, ...rest };
}

function spell({ type, codes, ...rest }) {
  if (type === "text") {
    return `"${codes.map((code) => code < 8 ? code : String.fromCharCode(code)).join("")}"`;
  }
  if (type === "modes") return `modes ${Object.keys(rest.to)}`.trim();
  return [type, ...Object.values(rest).map((value) => value[7] ? value[0] : value)].join(" ");
}

/** Plans each screen in turn, and holds it to the commands beside it. */
function holds(steps, shown = BLANK_SCREEN) {
  for (const [wanted, commands, now = 0] of steps) {
    const result = plan(
      typeof wanted === "string" ? wanting(wanted) : wanted,
      shown,
      COST_MODEL,
      now,
    );
    assert.equal(result.commands.map(spell).join(", "), commands);
    shown = result.shown;
  }
  return shown;
}

function deepFreeze(value) {
  if (typeof value === "object" && value) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

test("planning changes neither screen, and planning again finds nothing to do", () => {
  const text = fc.string({
    unit: fc.constantFrom(..."  ab_ABCDEFGHIJ"),
    maxLength: 16,
    size: "max",
  });
  return forAll([fc.array(text)], (texts) => {
    let shown = BLANK_SCREEN;
    for (const wanted of texts.map((text) => deepFreeze(wanting(text)))) {
      const result = plan(wanted, deepFreeze(shown), COST_MODEL, 0);
      assert.deepEqual(plan(wanted, shown, COST_MODEL, 0), result);
      shown = result.shown;
      assert.deepEqual(plan(wanted, shown, COST_MODEL, 0).commands, []);
    }
    return Promise.resolve();
  });
});

test("cells that are left alone are stepped over, and rule out a clear", () => {
  holds([
    ["a_b_____", '"a", right, "b"'],
    ["c__d____", '"d", home, "c"'],
    ["________x_y", 'move 8, "x", right, "y"'],
    ["________", 'move 8, "   "'],
  ]);
});

test("a clear is used only where it is cheaper, and nothing that stays would blink", () => {
  holds([
    ["abcdefghijklmnop", '"abcdefgh", move 8, "ijklmnop"'],
    ["a", 'home, "a       ", move 8, "        "'],
    ["bbbbbbbb", 'home, "bbbbbbbb"'],
    ["cccccccc", 'home, "cccccccc"'],
    ["ddddddd", 'clear, "ddddddd"'],
    [wanting("", { modes: { wrapOn: 1 } }), 'modes wrapOn, home, "       "'],
  ]);
  holds([["a", 'home, "a       ", move 8, "        "']], {
    ...unknownScreen(LCD0821),
    settings: NO_CURSOR,
  });
});

test("a slot is taken off the screen before it gets another picture", () => {
  const loads = [..."ABCDEFGH"].map((letter, slot) => `glyph ${slot} ${letter}`).join(", ");
  holds([
    ["ABCDEFGH", `${loads}, home, "01234567"`],
    ["ABCDEFGI", "glyph 7 I"],
    ["ABCDEFGxJ", 'move 7, "x", glyph 7 J, move 8, "7"'],
    ["AB     xJ", 'move 2, "     "'],
    ["AB     xJC", 'move 9, "2"'],
    ["AB     xJCK", 'glyph 3 K, move 10, "3"'],
    [wanting("AB     xJCK", { mayLoadGlyphs: false }), 'home, "ab", move 8, "jck"'],
  ]);
});

test("after a set-up everything is sent again, with each picture in its old slot", () => {
  const shown = holds([["A", 'glyph 0 A, home, "0"'], ["B", 'glyph 1 B, home, "1"']]);
  holds(
    [["B", 'glyph 1 B, home, "1       ", move 8, "        ", cursor false false']],
    afterSetUp(shown, {}, {}),
  );
});

test("a hindering mode is lifted only while text is written", () => {
  const scrolling = (text, rest) => wanting(text, { modes: { autoScroll: 1, wrapOn: 1 }, ...rest });
  holds([
    [scrolling(""), "modes autoScroll,wrapOn"],
    [scrolling(""), ""],
    [scrolling("a"), 'modes wrapOn, home, "a", modes autoScroll,wrapOn'],
    ["a", "modes"],
  ]);
});

test("a cursor that shows ends at its caret, whoever placed that", () => {
  const at = (text, caret, settings = { underline: true, block: false }) =>
    wanting(text, { caret, settings });
  const native = (address) => ({ kind: "native", address });
  holds([
    [at("a", { kind: "ours", cell: 2 }), '"a ", cursor true false'],
    [
      at("a", { kind: "ours", cell: 1 }, { underline: true, block: true }),
      "left, cursor true true",
    ],
    [at("a", native(1)), "return 1, cursor true false"],
    [at("a", native(1)), ""],
    [at("a", native(5), { underline: false, block: true }), "return 5, cursor false true"],
    [at("b", native(5), { underline: false, block: true }), 'home, "b", return 5'],
    [at("c", native(5), {}), 'home, "c", cursor false false'],
  ]);
});

test("a setting is sent when it differs, and a timed light with the minutes that it has left", () => {
  const set = (settings) => wanting("", { settings: { ...NO_CURSOR, ...settings } });
  const timed = () => set({ backlight: { on: true, until: 180_000 } });
  holds([
    [
      set({ contrast: 0, brightness: 1, color: [1, 2, 3] }),
      "contrast 0, brightness 1, color 1,2,3",
    ],
    [set({ contrast: 0, brightness: 2, color: [1, 2, 3] }), "brightness 2"],
    [set({ color: [1, 2, 4] }), "color 1,2,4"],
    [set({ backlight: { on: false } }), "backlight false 0"],
    [timed(), "backlight true 3"],
    [timed(), "backlight true 2", 60_000],
    [timed(), "backlight true 2", 119_999],
    [timed(), "backlight true 1", 179_999.5],
  ]);
});
