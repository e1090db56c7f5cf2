import assert from "node:assert/strict";
import { test } from "node:test";
import { bar, bigDigits, field, gauge, hd44780, scroll } from "../../../mod.ts";
import { open, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";

const PANEL = hd44780({ cols: 8, rows: 2 });

test("null, undefined and false show nothing, in a row, as a row and in a part", async () => {
  const { lcd, wire } = await open(PANEL);
  for (const missing of [null, undefined, false]) {
    for (
      const [draw, rows] of [
        [() => lcd.line(0, ["a", missing, 0]), ["a0", "old"]],
        [() => lcd.line(0, missing), ["", "old"]],
        [() => lcd.show([missing, "b"]), ["", "b"]],
        [() => lcd.show(missing), ["", ""]],
        [() => lcd.home().write(missing).write("x"), ["xld", "old"]],
        [() => lcd.show([bigDigits(missing), "below"]), ["", ""]],
        [() => lcd.line(0, `[${bar(missing, 2)}]`), ["[  ]", "old"]],
        [() => lcd.marquee(1, missing), ["old", ""]],
        ...[field, scroll, gauge].map((part) => [
          () => lcd.line(0, ["[", part(missing), "]"]),
          ["[      ]", "old"],
        ]),
      ]
    ) {
      await lcd.show(["old", "old"]);
      await draw();
      assert.deepEqual(trimmed(wire), rows, `${draw} with ${missing}`);
    }
  }
});

test("write takes a number, as the other calls do", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.write(42).write(-0.5).write(0);
  assert.equal(trimmed(wire)[0], "42-0.50");
});

test("bigDigits takes every number", () => {
  for (
    const [number, text] of [
      [NaN, " "],
      [-Infinity, " "],
      [1e-7, "0.0000001"],
      [-2.5e-8, "-0.000000025"],
      [1.5e21, "15" + "0".repeat(20)],
    ]
  ) assert.equal(bigDigits(number), bigDigits(text));
});

test("in an array, a carriage return goes to the start of its own piece", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show([["12", "abcdef\rXY"], ["12", field("abcdef\rXY")]]);
  assert.deepEqual(trimmed(wire), ["12XYcdef", "12XYcdef"]);
});

test("a part that is put into a string says to use an array", async () => {
  for (const part of [gauge(0.5), field("a"), scroll("a")]) {
    const advice = new RegExp(`^${part.kind}\\(\\) .*use an array`);
    for (const join of [() => `CPU ${part}`, () => "CPU " + part, () => ["CPU", part].join(" ")]) {
      await fails(join, "INVALID_ARGUMENT", advice);
    }
  }
});
