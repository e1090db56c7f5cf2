import assert from "node:assert/strict";
import { test } from "node:test";
import { open, trimmed } from "../../support/displays.ts";
import { PANEL } from "../../support/words.ts";

test("drawn letters stand on the same row as those of the ROM", async () => {
  for (const [charset, baseline] of [["a00", 6], ["st0b", 6], ["a02", 7]]) {
    const { lcd, wire, device } = await open(PANEL, { charset }, { charset });
    const text = "Złot€5žŁжяœ";
    await lcd.show(text);
    assert.equal(trimmed(wire)[0], text);
    const lowest = [...text].map((_, col) => device.bitmap(0, col).findLastIndex(Boolean));
    assert.deepEqual(lowest, new Array(text.length).fill(baseline), charset);
  }
});

test("the pieces of widgets, and the program's own glyphs, are not lowered", async () => {
  const { lcd, device } = await open(PANEL, { charset: "a02" }, { charset: "a02" });
  await lcd.glyph("ł", [1, 2, 3, 0, 0, 0, 0, 0]).show("▀ł");
  assert.deepEqual(device.bitmap(0, 0), [31, 31, 31, 31, 0, 0, 0, 0]);
  assert.deepEqual(device.bitmap(0, 1), [1, 2, 3, 0, 0, 0, 0, 0]);
});
