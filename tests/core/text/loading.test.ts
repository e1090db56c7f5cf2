import assert from "node:assert/strict";
import { test } from "node:test";
import * as tables from "../../../core/text/tables.lazy.ts";
import { TABLES } from "../../../core/text/tables.ts";
import { openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { PANEL } from "../../support/words.ts";

/** The tables that showing a text reads, each of which the built package loads by itself. */
async function tablesFor(text) {
  const lcd = await openDisplay(PANEL, memory({ timers: "manual" }), { language: "de" });
  const read = new Set();
  TABLES.supply(new Proxy({}, { get: (_, name) => read.add(name) && tables[name] }));
  try {
    await lcd.show([text]).write(text);
  } finally {
    TABLES.supply(tables);
  }
  return [...read].sort().join(" ");
}

test("plain ASCII reads no table, and other text only those that it needs", async () => {
  for (
    const [text, wanted] of [
      ["Load\t0.42 [ok]\n", ""],
      ["21.5°C", "speller"],
      ["██▍ € Łódź", "font speller"],
      ["Влажность", "font speller words"],
      ["שלום", "bidi font speller words"],
      ["コーヒー", "speller"],
      ["晴れ", "font kanji speller"],
      ["北京", "font speller transliteration"],
    ]
  ) assert.equal(await tablesFor(text), wanted, text);
});
