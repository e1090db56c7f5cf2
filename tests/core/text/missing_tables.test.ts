// A browser's fetches are tested in tests/suites/package/browser.test.ts.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as tables from "../../../core/text/tables.lazy.ts";
import { TABLES } from "../../../core/text/tables.ts";
import { LcdError, openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { PANEL } from "../../support/words.ts";

for (
  const [lost, text, wanted] of [
    ["speller", "5°C a\\b", "5?C a?b"],
    ["font", "5°C Łódź", "5°C ??d?"],
    ["words", "5°C Мир", "5°C ???"],
    ["bidi", "5°C אב", "5°C ??"],
    ["kanji", "5°C 晴れ", "5°C ?ﾚ"],
    ["transliteration", "5°C 北京", "5°C ??"],
  ]
) {
  test(`without the ${lost} table, the rest of a text shows and the loss is reported once`, async () => {
    const [wire, codes] = [memory({ timers: "manual" }), []];
    const lcd = await openDisplay(PANEL, wire, { onError: ({ code }) => codes.push(code) });
    TABLES.supply({
      get [lost]() {
        throw new LcdError("NOT_FOUND", "Lost");
      },
    });
    try {
      await lcd.write(text).show([text, "plain"]);
    } finally {
      TABLES.supply(tables);
    }
    assert.deepEqual(wire.lines().slice(0, 2).map((line) => line.trim()), [wanted, "plain"]);
    assert.deepEqual(codes, ["NOT_FOUND"]);
  });
}
