import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { readTerms } from "../../server/messages/terms.ts";
import { LIMITS } from "../../server/model/limits.ts";
import { utf8, withServer } from "../support/server.ts";

const JSON_TYPE = { "content-type": "application/json" };

test("line breaks count as rows, except at the end", () =>
  withServer({}, async ({ http, put, shows }) => {
    const { status, text } = await http("PUT", "/screens/a", `${"\n".repeat(32_000)}x`);
    assert.deepEqual([status, text], [400, "The screen has 32001 rows, and the display only 4\n"]);
    await put("a", `\nx${"\r\n".repeat(16_000)}`);
    await shows("", "x");
  }));

test("a number of seconds may have a fraction, and is refused at any length", () => {
  const ttlOf = (ttl) => readTerms(new URLSearchParams({ ttl }), { rows: 2, profile: {} }).ttl;
  assert.deepEqual(["5", ".5", "0.5", "007"].map(ttlOf), [5, 0.5, 0.5, 7]);
  // A pattern that backtracks would never get to the end of the last one.
  for (const wrong of ["5.", ".", "1.2.3", `${"1".repeat(3_000_000)}x`]) {
    assert.throws(() => ttlOf(wrong), /ttl must be a number of seconds/);
  }
});

test("of a long row only the start reaches the display, and it looks the same", () =>
  withServer({}, async ({ lcd, http, put }) => {
    const drawn = [];
    const makeLayer = lcd.layer.bind(lcd);
    lcd.layer = () => {
      const layer = makeLayer();
      const show = layer.show.bind(layer);
      return Object.assign(layer, { show: (rows, how) => (drawn.push(rows), show(rows, how)) });
    };
    const coloured = "\x1b[38;2;100;100;100mé\x1b[39m".repeat(1000);
    const hebrew = ["שלום (a) ", "של ", "שלם ", "שלום "].map((word) => word.repeat(2400).trim());
    for (const row of ["中文天气".repeat(2500), ...hebrew, coloured]) {
      await lcd.show([row]);
      const whole = lcd.lines();
      await lcd.clear();
      await put("a", row);
      assert.equal(drawn.at(-1)[0].length, LIMITS.stillLength);
      assert.deepEqual(lcd.lines(), whole);
      await http(
        "PUT",
        "/screens/a",
        JSON.stringify({ rows: [{ field: row.slice(0, 9000) }] }),
        JSON_TYPE,
      );
      assert.equal(drawn.at(-1)[0].text.length, LIMITS.stillLength);
      await http("DELETE", "/screens/a");
    }
  }));

test("a screen's texts that are not all ASCII have one limit, however they are split", () =>
  withServer({}, async ({ http }) => {
    const statusOf = async (...rows) =>
      (await http("PUT", "/screens/a", JSON.stringify({ rows }), JSON_TYPE)).status;
    const half = { scroll: "я".repeat(LIMITS.speltLength / 2) };
    assert.equal(await statusOf(half, half, { scroll: "x".repeat(20_000) }), 204);
    assert.equal(await statusOf(half, half, "я"), 413);
    assert.equal(await statusOf(Array(LIMITS.parts).fill("я".repeat(100))), 413);
  }));

const bytes = (text) => Buffer.from(text, "latin1");
const wide = (text) => Buffer.from(text, "utf16le");

/** Checks the rows that each body leaves, given as [body, Content-Type, ...rows]. */
function checkBodies(cases) {
  return withServer({}, async ({ lcd, http }) => {
    for (const [body, type, ...rows] of cases) {
      await lcd.show(rows);
      const wanted = lcd.lines();
      await lcd.clear();
      const answer = await http("PUT", "/screens/a", body, { "content-type": type });
      assert.deepEqual([answer.status, answer.text, lcd.lines()], [204, "", wanted]);
      await http("DELETE", "/screens/a");
    }
  });
}

test("a declared charset is honoured, and a byte-order mark overrules it", () =>
  checkBodies([
    [
      bytes("\xcf\xf0\xe8\xe2\xe5\xf2\r\n\n2"),
      "text/plain; charset=windows-1251",
      "Привет",
      "",
      "2",
    ],
    [bytes("\xf0\xd2\xc9"), 'Text/Plain;format=fixed;CHARSET="KOI8-R"', "При"],
    [bytes("5 \x80 \xc3\xa9"), "text/plain; charset=iso-8859-1", "5 € Ã©"],
    [bytes("\xaa"), "text/plain; charset=iso-8859-16", "Ș"],
    [bytes("\x83\x65\x83\x58\x83\x67"), "text/plain; charset=Shift_JIS", "テスト"],
    [bytes('{"rows":["\xe4\xe0"]}'), "application/json; charset=cp1251", "да"],
    [wide("Привет"), "text/plain; charset=utf-16le", "Привет"],
    [wide("Привет").swap16(), "text/plain; charset=utf-16be", "Привет"],
    [wide(`\ufeffA\nB${"\n".repeat(5000)}`).swap16(), "text/plain", "A", "B"],
    [wide('\ufeff{"rows":["да"]}'), "application/json", "да"],
    [wide("\ufeffда"), "text/plain; charset=utf-8", "да"],
    ["\ufeffда", "text/plain; charset=windows-1251", "да"],
    ["да", "text/plain; charset=us-ascii", "да"],
    ["21°C", "text/plain; charset=ASCII", "21°C"],
    [wide("Hi да"), "text/plain; charset=utf-16", "Hi да"],
    [wide("Hi да").swap16(), "text/plain; charset=utf-16", "Hi да"],
    ["", "text/plain; charset=koi8-r", ""],
  ]));

test("a charset that is unknown, or a body that is not in it, changes nothing", () =>
  withServer({}, async ({ http, put, shows }) => {
    await put("a", "before");
    const send = (body, charset) =>
      http("PUT", "/screens/a", body, { "content-type": `text/plain; charset=${charset}` });
    for (const charset of ["utf-32", "utf-7", "x-user-defined", "klingon", "x".repeat(5000)]) {
      const { status, text } = await send("x", charset);
      assert.equal(status, 415);
      assert.match(text, /^The charset ".{1,60}" is unknown/);
    }
    assert.equal((await send(bytes("\xff\xfe\0\0A\0\0\0"), "utf-16")).status, 400);
    await shows("before");
  }));

test("a line of ISO-8859-1, a stray byte or a cut character leaves the UTF-8 whole", () =>
  checkBodies([
    [bytes(`${utf8("Grüße")}\nM\xfcnchen\ncaf\xe9`), "text/plain", "Grüße", "München", "café"],
    [bytes(`${utf8("Grüße")} M\xfcnchen`), "text/plain", "Grüße München"],
    [bytes(utf8("Grüße").slice(0, 5)), "text/plain", "Grü"],
    [bytes(`${utf8("ü €").slice(0, -1)}\r\n${utf8("é😀").slice(0, -1)}`), "text/plain", "ü", "é"],
    [bytes(utf8("Kö").slice(0, -1)), "text/plain; charset=utf-8", "K"],
    [bytes("\xabFu\xdf\xbb"), "text/plain", "«Fuß»"],
    [
      bytes("CAF\xc9\xa0: ferm\xe9\nGru\xdf\xab Andr\xe9"),
      "text/plain",
      "CAFÉ\xa0: fermé",
      "Gruß« André",
    ],
    [bytes(utf8("Привет").slice(0, -1)), "text/plain", "Приве"],
  ]));

test("an LCDproc client that cuts its text by bytes loses only the last character", () =>
  withServer({}, async ({ client, shows }) => {
    await (await client()).addScreen("s", utf8("Grüße").slice(0, 5));
    await shows("Grü");
  }));
