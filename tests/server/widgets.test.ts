import assert from "node:assert/strict";
import { test } from "node:test";
import { bigDigits, hd44780, romByte } from "../../mod.ts";
import { ICONS } from "../../server/lcdproc/drawing/shapes.ts";
import { eventually } from "../support/helpers.ts";
import { utf8, withServer } from "../support/server.ts";

/** Runs `body` with a screen "s". `draw` replaces it, with widgets given as "type arguments". */
function withScreen(settings, body) {
  return withServer(settings, async (rig) => {
    const one = await rig.client();
    await one.tell("screen_add s");
    const draw = async (...widgets) => {
      const commands = widgets.flatMap((widget, id) => {
        const [, type, place = "", values] = /^(\w+)( -in \d)? (.*)/s.exec(widget);
        return [`widget_add s ${id} ${type}${place}`, `widget_set s ${id} ${values}`];
      });
      await one.tell("screen_del s", "screen_add s", "screen_set s heartbeat off", ...commands);
      await rig.settled();
    };
    /** What `look` gives in each of the next frames. */
    const film = async (count, look = () => rig.wire.lines()[0].trimEnd()) => {
      const frames = [];
      for (; frames.length < count; await rig.wire.advance(125)) frames.push(look());
      return frames;
    };
    await body({ ...rig, one, draw, film });
  });
}

test("strings clip, hide at 0, and cover earlier ones", () =>
  withScreen({}, async ({ draw, shows }) => {
    await draw(
      "string 1 1 abcdefgh",
      'string 3 1 "X "',
      "string 18 2 clipped",
      "string 99 3 edge",
      "string 0 4 hidden",
      "string 1 5 below",
    );
    await shows("abX efgh", "cli".padStart(20), "e".padStart(20));
  }));

test("text is UTF-8 where it is valid, ISO-8859-1 otherwise, and never a control or ROM byte", () =>
  withScreen({}, async ({ draw, shows }) => {
    await draw(
      utf8("string 1 1 {21°C cafe\u0301}"),
      "string 1 2 {21\xb0C caf\xe9}",
      "string 1 3 {a\\nb\\tc\x08d\x1b[m\x85e}",
      utf8(`string 1 4 ${romByte(65)}`),
      "string 11 1 |",
    );
    await shows("21°C café |", "21°C café", "a b c d [m e", "?");
  }));

test("a character of several cells shifts no neighbour, and is never shown in part", () =>
  withScreen({}, async ({ draw, shows }) => {
    await draw(
      utf8("string 1 1 a北b"),
      utf8("string 1 2 a北b"),
      "string 2 2 X",
      utf8("string 1 3 a北b"),
      "string 4 3 X",
      utf8("scroller 1 4 4 4 h 0 ab北"),
      "string 5 4 |",
    );
    await shows("aBeib", "aX  b", "a  Xb", "ab  |");
    await draw(utf8("scroller 1 1 4 4 v 0 ab北京"));
    await shows("ab", "Bei", "Jing");
  }));

test("text that has to be measured is cut at its limit", () =>
  withScreen({}, async ({ draw, film }) => {
    await draw(utf8(`scroller 1 1 4 1 h -2044 é${"x".repeat(2046)}yz`));
    assert.deepEqual(await film(2), ["éxxx", "xxxy"]);
  }));

test("bars are exact to a pixel, and both kinds share a screen", () =>
  withScreen({}, async ({ draw, shows }) => {
    await draw("string 1 1 abcde", "hbar 1 1 12", "hbar 19 2 999", "hbar 1 3 -5", "vbar 6 4 11");
    await shows("██▍de", "██".padStart(20), "     ▃", "     █");
  }));

test("every icon has a picture, and the player's take two cells", () =>
  withScreen({}, async ({ wire, draw }) => {
    const pictures = new Set();
    for (const name of Object.keys(ICONS)) {
      await draw("string 1 1 abc", `icon 1 1 ${name.toLowerCase()}`);
      const isWide = /^(STOP|PAUSE|PLAYR?|FF|FR|NEXT|PREV|REC)$/.test(name);
      assert.match(wire.lines()[0], isWide ? /^[^ -~] c / : /^[^?a ]bc /, name);
      pictures.add(String(wire.emulator.bitmap(0, 0)));
    }
    assert.equal(pictures.size, 22);
  }));

test("digits are as high as the display", async () => {
  for (const rows of [1, 2, 4]) {
    await withScreen({ profile: hd44780({ cols: 20, rows }) }, async ({ lcd, draw }) => {
      await draw("num 2 7", "num 5 10", "num 0 1", "num 9 11");
      const wanted = rows === 1 ? ["7  :"] : bigDigits("7:", { rows }).split("\n");
      assert.deepEqual(lcd.lines(), wanted.map((row) => ` ${row}`.padEnd(20)));
    });
  }
});

test("a title stands between blocks, and bounces if it is too long", () =>
  withScreen({}, async ({ draw, film, shows }) => {
    await draw("title Hi");
    await shows(`██ Hi ${"█".repeat(14)}`);
    await draw("title abcdefghijklmnop");
    const seen = (await film(26)).filter((row, at, all) => row !== all[at - 1]);
    assert.deepEqual(seen.map((row) => row[3]).join(""), "abcba");
    assert.equal(seen[2], "██ cdefghijklmnop ██");
  }));

test("scrollers bounce, loop and wrap at their speed", () =>
  withScreen({}, async ({ wire, draw, film }) => {
    for (
      const [widget, wanted] of [
        ["1 1 4 1 h 1 abcdef", "abcd,bcde,cdef,cdef,bcde,abcd,abcd,bcde"],
        ["1 1 4 1 h 2 abcde", "abcd,abcd,bcde,bcde,bcde,bcde,abcd"],
        ["1 1 4 1 m 1 abcde", "  ab, abc,abcd,bcde,cde,de,e  a,  ab"],
        ["1 1 4 1 m -3 abcde", "  ab,bcde,e  a,abcd"],
        ["1 1 4 1 h -99 abcde", "abcd,abcd,bcde,bcde"],
        ["1 1 2 1 v 1 abcde", "ab,cd,e,e,cd,ab"],
        ["1 1 4 1 h 0 abcde", "abcd,abcd"],
        ["1 1 4 1 m 1 abcd", "abcd,abcd"],
      ]
    ) {
      await draw(`scroller ${widget}`);
      assert.equal((await film(wanted.split(",").length)).join(), wanted, widget);
    }
    await draw("scroller 2 2 4 4 v 1 abcdefg");
    assert.deepEqual(wire.lines().map((row) => row.trimEnd()), ["", " abc", " def", " g"]);
  }));

test("a frame places, clips and scrolls its widgets, and so does a tall screen", () =>
  withScreen({}, async ({ wire, one, draw, film, settled }) => {
    const look = () => wire.lines().map((row) => row.trimEnd()).join("|");
    const content = ["string -in 0 1 1 top", "hbar -in 0 2 2 99", "string -in 0 1 3 end"];
    await draw("frame 2 2 4 3 3 3 v 1", ...content);
    assert.deepEqual(await film(3, look), ["| top|  ██|", "|  ██| end|", "| top|  ██|"]);
    await one.tell("widget_del s 0");
    assert.deepEqual(await one.ask("widget_del s 1"), ["huh? Invalid widget id"]);
    await draw("string 1 5 fifth");
    await one.tell("screen_set s -hgt 5 -duration 5");
    await settled();
    assert.deepEqual(await film(2, look), ["|||", "|||fifth"]);
  }));

test("the heart beats unless the screen or the owner turns it off", async () => {
  for (
    const [heartbeat, asked, wanted] of [
      ["open", "open", "♥♥♥♥♥♥♥♥♡♡♡♡♡♡♡♡♥"],
      ["open", "off", " "],
      ["on", "off", "♥"],
      ["off", "on", " "],
    ]
  ) {
    await withScreen({ heartbeat }, async ({ wire, one, film, settled }) => {
      await one.tell(`screen_set s heartbeat ${asked}`, "widget_add s w string");
      await one.tell("widget_set s w 1 1 x");
      await settled();
      assert.equal((await film(wanted.length, () => wire.lines()[0][19])).join(""), wanted);
    });
  }
});

test("the owner's backlight overrides the client's, which overrides the screen's", async () => {
  await withScreen({}, async ({ wire, one, draw, film, settled }) => {
    for (
      const [commands, wanted] of [
        [["screen_set s backlight off"], "0"],
        [["screen_set s backlight off backlight toggle"], "1"],
        [["screen_set s backlight off backlight open"], "1"],
        [["screen_set s backlight on backlight flash"], "111111101"],
        [["screen_set s backlight off", "backlight on"], "1"],
        [["backlight off", "backlight blink"], "00000000000000110"],
      ]
    ) {
      await draw("string 1 1 x");
      await one.tell(...commands);
      await settled();
      const lit = await film(wanted.length, () => Number(wire.emulator.backlight));
      assert.equal(lit.join(""), wanted, String(commands));
    }
    one.send("bye");
    await eventually(() => wire.emulator.backlight, true, 10_000);
  });
  await withScreen({ backlight: "off" }, async ({ wire, one, draw }) => {
    await one.tell("backlight on");
    await draw("string 1 1 x");
    assert.equal(wire.emulator.backlight, false);
  });
});

test("the cursor follows the screen on show", () =>
  withScreen({}, async ({ wire, one, draw, put, settled }) => {
    await draw("string 1 1 x");
    await one.tell("screen_set s -cursor under -cursor_x 20 -cursor_y 3");
    await settled();
    assert.deepEqual(wire.emulator.cursor, { row: 2, col: 19, underline: true, block: false });
    await put("a?priority=alert", "x");
    assert.equal(wire.emulator.cursor.underline, false);
  }));
