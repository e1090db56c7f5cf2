import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { readLines } from "../../connect.ts";
import { fails } from "../support/helpers.ts";

// The bytes were made with Python's codecs.
const PLAINLY_NOT_WESTERN = [
  ["windows-1251", "Привет, мир", "cff0e8e2e5f22c20ece8f0"],
  ["koi8-r", "Температура воды", "f4c5cdd0c5d2c1d4d5d2c120d7cfc4d9"],
  ["cp866", "Привет, мир", "8fe0a8a2a5e22c20aca8e0"],
  ["windows-1253", "Καλημέρα κόσμε", "cae1ebe7ecddf1e120eafcf3ece5"],
  ["windows-1255", "שלום עולם", "f9ece5ed20f2e5eced"],
  ["windows-1256", "السلام عليكم", "c7e1d3e1c7e320dae1eddfe3"],
  ["windows-874", "อุณหภูมิห้อง", "cdd8b3cbc0d9c1d4cbe9cda7"],
  ["shift_jis", "こんにちは 表示", "82b182f182c982bf82cd20955c8ea6"],
  ["euc-jp", "コーヒーの温度", "a5b3a1bca5d2a1bca4ceb2b9c5d9"],
  ["gbk", "你好，温度 21", "c4e3bac3a3accec2b6c8203231"],
  ["big5", "你好，今天的溫度", "a741a66ea141a4b5a4d1aabab7c5abd7"],
  ["cp437", "╔════╗", "c9cdcdcdcdbb"],
  ["cp437", "┌────┐", "dac4c4c4c4bf"],
  ["euc-kr", "안녕하세요 온도", "bec8b3e7c7cfbcbcbfe420bfc2b5b5"],
  ["windows-1250", "Zażółć gęślą jaźń", "5a61bff3b3e62067ea9c6cb9206a619ff1"],
];
const OTHERS = [
  ["cp437", "Größe ½ ░▓", "477294e16520ab20b0b2"],
  ["CP850", "Ærø São", "92729b2053c66f"],
  ["ibm852", "Příliš", "50fda16c69e7"],
  ["latin2", "Příliš", "50f8ed6c69b9"],
  ["Latin-1", "Grüße 5 €", "4772fcdf6520352080"],
  ["ISO_8859-15", "Œuf 5 €", "bc7566203520a4"],
  ["iso-8859-16", "București Țară", "427563757265ba746920de6172e3"],
  ["cp1254", "Işık ğ", "49fefd6b20f0"],
  ["MacRoman", "Grüße", "47729fa765"],
  ["uhc", "똠방각하 쌰 힣", "8c63b9e6b0a2c7cf209b5820c652"],
  ["gb2312", "5 € 温度", "3520a2e320cec2b6c8"],
  ["ISO-2022-JP", "こんにちは", "1b244224332473244b2441244f1b2842"],
  ["utf16be", "Привет", "041f04400438043204350442"],
  ["utf8", "Привет", "d09fd180d0b8d0b2d0b5d182"],
  ["koi8-u", "їў", "a7ae"],
];

async function linesOf(bytes, options, size = Infinity) {
  const [chunks, lines] = [[], []];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  for await (const batch of readLines(chunks, options)) lines.push(...batch);
  return lines;
}

function windows1252(text) {
  const high = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  return Buffer.from(
    [...text].map((char) => high.includes(char) ? 0x80 + high.indexOf(char) : char.charCodeAt(0)),
  );
}

test("a named encoding gives the text, wherever the chunks end", async () => {
  for (const [encoding, text, hex] of [...PLAINLY_NOT_WESTERN, ...OTHERS]) {
    const bytes = Buffer.from(hex + (encoding === "utf16be" ? "000a" : "0d0a") + hex, "hex");
    for (const size of [1, 3, Infinity]) {
      assert.deepEqual(await linesOf(bytes, { encoding }, size), [text, text], encoding);
    }
  }
});

test("a byte-order mark overrules the named encoding", async () => {
  for (const form of ["utf8", "utf16le"]) {
    const bytes = Buffer.from("\ufeffПривет\nмир", form);
    assert.deepEqual(await linesOf(bytes, { encoding: "koi8-r" }, 1), ["Привет", "мир"]);
  }
});

test("text that is plainly not Windows-1252 is refused, with its line and likely encoding", async () => {
  for (const [encoding, , hex] of PLAINLY_NOT_WESTERN) {
    await fails(
      linesOf(Buffer.from(`4f4b0a${hex}0a`, "hex"), { name: "news.txt" }),
      "INVALID_ARGUMENT",
      new RegExp(
        `^news.txt is not UTF-8 or Windows-1252 \\(line 2\\).*--encoding.*may be .*${encoding}`,
      ),
    );
  }
  // One word is enough: "Привет" in Windows-1251, "你好" in GBK and "日本語" in Shift_JIS.
  for (const hex of ["cff0e8e2e5f2", "c4e3bac3", "93fa967b8cea"]) {
    await fails(linesOf(Buffer.from(hex, "hex")), "INVALID_ARGUMENT", /not UTF-8/);
  }
});

test("Western text raises no alarm, however many accents and signs it has", async () => {
  for (
    const text of [
      "Größe: 5 µm, 3 m², ±0,5 °C, ½ l",
      "Ça a été créée à l’été… « Où ça ? »",
      "¿Qué año? ¡Ñandú! 1.º, 2ª",
      "Ação, coração, põe, NÃO",
      "Þú þýðir óþægileg orð á ísöld",
      "Hääyö, jäääär, õueäär",
      "Blåbærsyltetøy på Ærø",
      "ÄÖÜäöüß",
      "àéîõü ÀÉÎÕÜ",
      "äöüéèàñç",
      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
      "€£¥¢ ©®™ §¶†‡ ¼½¾ ¹²³ ‰",
      "“é”—“à”—‘ü’ „Öl“ ‹ça› •a•b•c",
      "——————— ……… ¯¯¯¯ »»» °°°",
      "é",
      "JÄÄÄÄR, «×» 3×4÷2, »Größe«, «¡Él!», «2ª»",
      "Menü×3 Café×2 Thé×1",
      "3×Äpfel 2×Öl",
      "Qté×Prix, Maße Ø×H",
      "Taste »×« drücken",
      "»Ä«·»Ö«·»Ü«",
      "ÄÖÜäöüß×÷",
      "ÄÄÄÄ ÖÖÖÖ ÜÜÜÜ ßßßß ÍÍÍ",
    ]
  ) assert.deepEqual(await linesOf(windows1252(text)), [text]);
});

test("ISO-2022-JP announces itself, and a terminal's escapes do not pass for it", async () => {
  assert.deepEqual(await linesOf(Buffer.from("\x1b$B29EY\x1b(B 23\nOK")), ["温度 23", "OK"]);
  assert.deepEqual(await linesOf(Buffer.from("\x1b(B\x1b[mOK")), ["\x1b(B\x1b[mOK"]);
});

test("UTF-16 needs no byte-order mark in other scripts either", async () => {
  for (
    const text of [
      "温度湿度\n",
      "你好世界\r\n",
      "Привет",
      "שלום עולם",
      "こんにちは\n",
      "안녕하세요\n",
    ]
  ) {
    const bytes = Buffer.from(text, "utf16le");
    assert.deepEqual(await linesOf(bytes), [text.trim()]);
    assert.deepEqual(await linesOf(bytes.swap16()), [text.trim()]);
  }
});

test("8-bit text that ends in a zero byte is not taken for UTF-16", async () => {
  for (const line of ["Temperatures", "cpu_temp", "[done]", "a=b/c+d?", "Tür_zu", "\x1b[mdone!"]) {
    for (const bytes of [Buffer.from(`${line}\n\0`), windows1252(`${line}\n\0`)]) {
      assert.deepEqual(await linesOf(bytes), [line, "\0"]);
    }
  }
});

test("UTF-8 with a few broken bytes stays UTF-8", async () => {
  const bytes = Buffer.concat([Buffer.of(0xd0, 0x20, 0xff), Buffer.from("Привет, мир")]);
  assert.deepEqual(await linesOf(bytes), ["\ufffd \ufffdПривет, мир"]);
});

test("with onError, unreadable lines are left out and the rest goes on", async () => {
  const errors = [];
  const bytes = Buffer.from("one\n\xcf\xf0\xe8\xe2\xe5\xf2\nK\xf6ln\n", "latin1");
  const lines = await linesOf(bytes, { onError: ({ code }) => errors.push(code) });
  assert.deepEqual([lines, errors], [["one", "Köln"], ["INVALID_ARGUMENT"]]);
});

test("a wrong encoding or source is named", async () => {
  const text = Buffer.from("text");
  await fails(linesOf(text, { encoding: "shift-jiss" }), "INVALID_ARGUMENT", /mean shift_jis\?/);
  await fails(linesOf(text, { encoding: "klingon" }), "INVALID_ARGUMENT", /"klingon".*koi8-r/);
  await fails(readLines(7).next(), "INVALID_ARGUMENT", /source must be/);
  await fails(readLines(text).next(), "INVALID_ARGUMENT", /chunks of bytes/);
});
