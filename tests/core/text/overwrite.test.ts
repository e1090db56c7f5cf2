// A carriage return and an erase-line escape mean the same in every call that takes text.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { field, hd44780, measure, scroll, wordWrap } from "../../../mod.ts";
import { forAll, open, trimmed } from "../../support/displays.ts";

const PANEL = hd44780({ cols: 20, rows: 2 });

const CALLS = [
  (lcd, text) => lcd.write(text),
  (lcd, text) => lcd.line(0, text),
  (lcd, text) => lcd.show(text),
  (lcd, text) => lcd.show([text]),
  (lcd, text) => lcd.show([[text]]),
  (lcd, text) => lcd.show([field(text)]),
  (lcd, text) => lcd.show([scroll(text)]),
  (lcd, text) => lcd.marquee(0, text),
];

async function assertEveryCallShows(lcd, wire, text, shown) {
  for (const call of CALLS) {
    await lcd.clear();
    await call(lcd, text);
    assert.deepEqual(trimmed(wire), [shown, ""], `${call} with ${JSON.stringify(text)}`);
  }
}

test("CR goes back to the start of the row, and ESC[K erases", async () => {
  const { lcd, wire } = await open(PANEL);
  for (
    const [text, shown] of [
      ["Jazz FM\r", "Jazz FM"],
      ["Jazz FM\r\r\n", "Jazz FM"],
      ["\r30%\r60%", "60%"],
      ["Grüße\rSü", "Süüße"],
      ["Downloading 50%\r\x1b[2KDone", "Done"],
      ["Downloading 50%\rDone\x1b[K", "Done"],
      ["Downloading 50%\x1b[2K\x1b[1GDone", "Done"],
      ["Downloading\rUp\x1b[1K", "   nloading"],
      ["\x1b[01;31m\x1b[Kred\x1b[m\x1b[K rest", "red rest"],
    ]
  ) {
    await assertEveryCallShows(lcd, wire, text, shown);
    assert.deepEqual([measure(text), lcd.measure(text)], [shown.length, shown.length]);
    assert.deepEqual(wordWrap(text, 20), [shown]);
  }
});

test("whatever write() makes of returns and erasures, every other call makes too", async () => {
  const { lcd, wire } = await open(PANEL);
  const piece = fc.constantFrom(
    "ab",
    "ä",
    "X",
    "\r",
    "\b",
    "\x1b[K",
    "\x1b[1K",
    "\x1b[2K",
    "\x1b[G",
  );
  await forAll([fc.array(piece, { maxLength: 9 })], async (pieces) => {
    await lcd.clear().write(pieces.join(""));
    await assertEveryCallShows(lcd, wire, pieces.join(""), trimmed(wire)[0]);
  }, 40);
});

test("a text that scrolls is overwritten as one that stands", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.line(0, scroll("0123456789\rab", { width: 4, pauseMs: 0 }));
  await wire.advance(310);
  assert.equal(trimmed(wire)[0], "b234");
});

test("write() erases what earlier calls left in its row, within its own box", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["x".repeat(20), "second"]);
  const layer = lcd.layer({ col: 2, cols: 6, rows: 1 });
  await layer.write("wait..").write("\r\x1b[Kok");
  assert.deepEqual(trimmed(wire), [`xxok    ${"x".repeat(12)}`, "second"]);
});
