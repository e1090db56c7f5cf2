import assert from "node:assert/strict";
import { test } from "node:test";
import { PAGES, read } from "./pages.ts";

/** Words that only we know. "Wire" is ours where it means a transport, and not a piece of copper. */
const PRIVATE_WORDS = {
  ruling: /\brulings?\b/i,
  glass: /\bglass\b/i,
  spelt: /\bspelt\b/i,
  speller: /\bspeller\b/i,
  rig: /\brig\b/i,
  peer: /\bpeers?\b(?! dependenc)/i,
  haste: /\bhaste\b/i,
  wire:
    /\b(?:(?:on|over|across|cross|crosses) (?:the|an?|any|its) (?:\S+ )?|(?:real|emulated|serial|I²C|GPIO|every|any) )wires?\b/i,
};

/**
 * The private words in a page's prose, each as it stands there. A page explains a word by putting
 * its first use in italics or bold, in the sentence that says what it means.
 */
function unexplainedWords(page) {
  const prose = page.replace(/^```[^]*?^```|`[^`\n]*`|(?<=\])\([^)]*\)/gm, "").replace(/\s+/g, " ");
  return Object.entries(PRIVATE_WORDS).flatMap(([word, pattern]) => {
    const use = pattern.exec(prose.replaceAll("_", " "));
    const explained = prose.search(new RegExp(`(_|\\*\\*)(\\w+ )?${word}s?\\1`, "i"));
    return use && !(explained >= 0 && explained < use.index) ? [use[0]] : [];
  });
}

test("the search for private words finds them, and lets explained and ordinary ones be", () => {
  assert.deepEqual(unexplainedWords("The glass shows what is on the\nwire."), [
    "glass",
    "on the wire",
  ]);
  assert.deepEqual(unexplainedWords("In the rig. The _rig_ is QEMU."), ["rig"]);
  assert.deepEqual(unexplainedWords("The _rig_ is QEMU. In the rig, it is slow."), []);
  assert.deepEqual(unexplainedWords("Wire it with short wires: `glass`, [this](rulings.md)."), []);
});

for (const page of PAGES) {
  test(`${page} explains each private word that it uses`, () => {
    assert.deepEqual(unexplainedWords(read(page)), []);
  });
}
