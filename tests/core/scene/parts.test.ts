import assert from "node:assert/strict";
import { test } from "node:test";
import {
  bar,
  bigDigits,
  field,
  gauge,
  hd44780,
  LCD0821,
  MOI_AL202C,
  scroll,
} from "../../../mod.ts";
import { open, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import { spyOnTraffic } from "../../support/spies.ts";

const PANEL = hd44780({ cols: 16, rows: 2 });
const ABC = "abcdefghijklmnopqrstuvwxyz";

async function rowOf(row, options) {
  const { lcd, wire } = await open(PANEL);
  await lcd.line(0, row, options);
  return wire.lines()[0];
}

test("strings take what they need, and parts their width or an equal share", async () => {
  for (
    const [row, shown, options] of [
      [["a", 12, "b"], "a12b            "],
      [["a", 12], "             a12", { align: "right" }],
      [["a", field("b", { width: 2 })], "      ab        ", { align: "center" }],
      [-1.5, "-1.5            "],
      [field("r", { align: "right" }), "               r"],
      [[field("a"), "|", field("b"), "|", field("c"), "|"], "a    |b   |c   |"],
      [["[", field(7, { width: 4, align: "center" }), "]"], "[ 7  ]          "],
      [[field(ABC), "|", field(ABC, { width: 3 })], "abcdefghijkl|abc"],
      [[field("gone"), ABC, field("too", { width: 3 })], "abcdefghijklmnop"],
      [["0123456789ab", field("r", { width: 8, align: "right" })], "0123456789ab   r"],
      [[field("x", { width: 0 }), "a\nb", scroll("ok"), "!"], "a bok          !"],
      [[], "                "],
    ]
  ) assert.equal(await rowOf(row, options), shown);
});

test("an ellipsis ends only text that is too long", async () => {
  for (
    const [text, options, shown] of [
      ["abcdef", { width: 5, ellipsis: true }, "abcd…"],
      ["abcde", { width: 5, ellipsis: true }, "abcde"],
      ["abcdef", { width: 5, ellipsis: ".." }, "abc.."],
      ["abcdef", { width: 2, ellipsis: ".." }, ".."],
      ["abcdef", { width: 1, ellipsis: ".." }, "a"],
      ["abcdef", { width: 5, ellipsis: false }, "abcde"],
    ]
  ) assert.equal((await rowOf([field(text, options), "|"])).trimEnd(), `${shown}|`);
});

test("a character of several cells is never cut in half", async () => {
  assert.equal((await rowOf([field("aガギ", { width: 4 }), "|"])).trimEnd(), "aｶﾞ |");
  assert.equal(await rowOf(["x".repeat(15), "ガ"]), `${"x".repeat(15)} `);
  const { lcd, wire } = await open(PANEL);
  await lcd.line(0, [scroll("ガaギb", { width: 4, pauseMs: 0, gap: 1 }), "|"]);
  for (const shown of ["ｶﾞa |", " aｷﾞ|", "aｷﾞb|", "ｷﾞb |", " b  |", "b ｶﾞ|"]) {
    assert.equal(trimmed(wire)[0], shown);
    await wire.advance(301);
  }
});

test("a gauge is a bar of its width, and NaN is empty", async () => {
  for (const [fraction, like] of [[0.3, 0.3], [NaN, 0], [-1, 0], [Infinity, 1]]) {
    assert.equal(await rowOf(["[", gauge(fraction), "]"]), `[${bar(like, 14)}]`);
  }
  assert.equal((await rowOf([gauge(1, { width: 2 }), "|"])).trimEnd(), "██|");
});

test("a scroll pauses, steps and comes round within its box, beside parts that stay", async () => {
  const { lcd, wire } = await open(LCD0821);
  await lcd.line(0, ["<", scroll("01234567", { stepMs: 1000, pauseMs: 5000, gap: 1 }), ">"]);
  for (
    const [ms, row] of [
      [5900, "<012345>"],
      [200, "<123456>"],
      [3000, "<4567 0>"],
      [5000, "<012345>"],
      [5500, "<012345>"],
      [500, "<123456>"],
    ]
  ) {
    await wire.advance(ms);
    assert.equal(wire.lines()[0], row);
  }
});

test("a scroll keeps moving however often it is shown, and restarts for new text", async () => {
  const { lcd, wire } = await open(PANEL);
  const render = (text, count) =>
    lcd.clear().show([[scroll(text, { pauseMs: 0 }), "|", count], [
      scroll(text),
      "|",
      scroll(text, { pauseMs: 0 }),
    ]]);
  for (let count = 0; count <= 10; count++) {
    await render(ABC, count);
    await wire.advance(100);
  }
  assert.deepEqual(wire.lines(), ["defghijklmnop|10", "abcdefgh|defghij"]);
  await render(`_${ABC}`, 1);
  assert.equal(wire.lines()[0], "_abcdefghijklm|1");
});

test("showing an unchanged screen of parts costs no byte", async () => {
  const { lcd, device } = await open(MOI_AL202C);
  const render = () =>
    lcd.show([["▶ ", scroll(ABC)], ["1:05 ", gauge(0.33), field(42, { width: 4 })]]);
  await render();
  const traffic = spyOnTraffic(device);
  await render();
  assert.equal(traffic(), 0);
});

test("a write stops the scroll that it lands on, and no other", async () => {
  const { lcd, wire } = await open(PANEL);
  const moving = () => scroll(ABC, { width: 4, pauseMs: 0 });
  await lcd.line(0, [moving(), "|", moving(), "|", moving()]);
  await lcd.at(0, 4).write("!").at(0, 8).write("*!");
  await wire.advance(310);
  assert.equal(trimmed(wire)[0], "bcde!abc*!bcde");
});

test("scrolling the screen stops the text that was moving on it, merged or not", async () => {
  for (const isAwaited of [true, false]) {
    const { lcd, wire } = await open(PANEL, { overflow: "scroll" });
    const shown = lcd.line(1, scroll(ABC, { pauseMs: 0 }));
    if (isAwaited) await shown;
    await lcd.at(1, 0).write("\nnew");
    await wire.advance(1000);
    assert.deepEqual(trimmed(wire), [ABC.slice(0, 16), "new"]);
  }
});

test("a marquee that is stopped or aborted beforehand shows its start, and ends", async () => {
  const { lcd, wire } = await open(PANEL);
  const marquee = lcd.marquee(0, ABC, { pauseMs: 0 });
  marquee.stop();
  await Promise.all([marquee, lcd.marquee(1, ABC, { pauseMs: 0, signal: AbortSignal.abort() })]);
  await wire.advance(1000);
  assert.deepEqual(wire.lines(), [ABC.slice(0, 16), ABC.slice(0, 16)]);
});

test("big digits keep their rows one above the other, wherever they are put", async () => {
  const [top, bottom] = bigDigits("1:2").split("\n");
  const digits = bigDigits("1:2");
  for (
    const [draw, rows] of [
      [(lcd) => lcd.show([digits, "Mon"]), [top, bottom, "Mon", ""]],
      [(lcd) => lcd.line(1, digits).line(3, digits), ["", top, bottom, top]],
      [(lcd) => lcd.at(1, 2).write(digits).write("s"), ["", `  ${top}`, `  ${bottom}s`, ""]],
      [
        (lcd) => lcd.at(0, 14).write(digits),
        [top, bottom].map((row) => row.slice(0, 2).padStart(16)),
      ],
      [(lcd) => lcd.show([["Mo\nn ", digits, "|"]]), [`Mo${top}|`, `n ${bottom}`]],
      [
        (lcd) => lcd.show([[scroll("s", { width: 2 }), field(digits, { align: "right" })]]),
        [`s${top.padStart(15)}`, bottom.padStart(16)],
      ],
    ]
  ) {
    const { lcd, wire } = await open(hd44780({ cols: 16, rows: 4 }));
    await draw(lcd);
    assert.deepEqual(
      trimmed(wire),
      [0, 1, 2, 3].map((row) => rows[row]?.trimEnd() ?? ""),
      `${draw}`,
    );
  }
});

test("a wrong part or row is named, and nothing is drawn", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  for (
    const [call, message] of [
      [() => field("x", { width: -3 }), /field: width.*not -3; did you mean 0\?/],
      [() => scroll("x", { width: 2.6 }), /scroll: width.*not 2.6; did you mean 3\?/],
      [() => gauge(0, { width: 1001 }), /gauge: width.*did you mean 1000\?/],
      [() => gauge(0, { width: "3" }), /gauge: width.*not "3"$/],
      [() => gauge(0, { width: NaN }), /gauge: width.*not NaN$/],
      [() => gauge("half"), /gauge: fraction/],
      [() => field({}), /field: text/],
      [() => field("x", { align: "top" }), /field: align/],
      [() => field("x", { ellipsis: 1 }), /field: ellipsis/],
      [() => field("x", { widht: 1 }), /unknown option "widht"/],
      [() => scroll("x", { stepMs: 0 }), /scroll: stepMs/],
      [() => scroll("x", { pauseMs: -1 }), /scroll: pauseMs/],
      [() => scroll("x", { gap: -1 }), /scroll: gap/],
      [() => lcd.marquee(2, "x"), /marquee: row/],
      [() => lcd.marquee(0, "x", { loops: 0 }), /marquee: loops/],
      [() => lcd.marquee(0, "x", { signal: {} }), /marquee: signal/],
      [() => lcd.line(0, ["a", { kind: "field", text: "forged" }]), /line: text\[1\].*field\(\)/],
      [() => lcd.show([["a"], ["b", ["nested"]]]), /rows\[1\]\[1\]/],
      [() => lcd.show({}), /show: rows/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  const long = "x".repeat(600_000);
  await fails(lcd.line(0, [long, field(long)]), "LIMIT");
  await fails(lcd.show([[scroll(long)], [gauge(1), long]]), "LIMIT");
  assert.equal(sent(), "");
});

test("controls mean the same in a row that stands and in one that scrolls", async () => {
  for (
    const [text, shown] of [
      ["\na\n\nb\n", "a b"],
      ["a\tb\t\tc", "a   b       c"],
      ["a\n\tb", "a   b"],
      ["\b\bab\bc", "ac"],
      ["a\n\rb", "b"],
    ]
  ) {
    for (const row of [text, scroll(text)]) assert.equal((await rowOf(row)).trimEnd(), shown, text);
  }
  assert.equal((await rowOf("abc\rx")).trimEnd(), "xbc");
});

test("a character that is wider than its box still scrolls through it", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.line(0, [
    scroll("北", { width: 2, pauseMs: 0 }),
    "|",
    scroll("a北", { width: 3, pauseMs: 0 }),
  ]);
  for (const shown of ["Be|a", "ei|Bei", "i |"]) {
    assert.equal(trimmed(wire)[0], shown);
    await wire.advance(301);
  }
});

test("right-to-left text keeps its right end in a field, and scrolls to the right", async () => {
  const { lcd, wire } = await open(PANEL);
  const [text, width] = ["אבגדה", 3];
  await lcd.show([
    [field(text, { width }), "|", field(text, { width, ellipsis: "." })],
    scroll(text, { width, pauseMs: 0 }),
  ]);
  assert.deepEqual(trimmed(wire), ["גבא|.בא", "גבא"]);
  await wire.advance(301);
  assert.equal(trimmed(wire)[1], "דגב");
});

test("a scroll that is shown again with a shorter gap starts afresh if it was within it", async () => {
  const { lcd, wire } = await open(PANEL);
  const show = (gap) => lcd.line(0, scroll("abc", { width: 2, gap, pauseMs: 0 }));
  await show(5);
  await wire.advance(1550);
  await show(1);
  assert.equal(trimmed(wire)[0], "ab");
});

test("a marquee that takes over counts its own loops, and its end waits for its last frame", async () => {
  const { lcd, wire } = await open(LCD0821);
  const options = { stepMs: 100, pauseMs: 0, gap: 1 };
  lcd.marquee(0, "012345678", options);
  await wire.advance(1550);
  const rows = [];
  lcd.marquee(0, "012345678", { ...options, loops: 2 }).then(() => rows.push(wire.lines()[0]));
  await wire.advance(1400);
  assert.deepEqual(rows, []);
  await wire.advance(1000);
  assert.deepEqual([...rows, wire.lines()[0]], ["01234567", "01234567"]);
});
