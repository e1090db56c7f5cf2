import assert from "node:assert/strict";
import { test } from "node:test";
import { defineProfile, measure, MOI_AL202C, MOP_AL242A } from "../../mod.ts";
import { open, trimmed } from "../support/displays.ts";
import { bytesOf, fails } from "../support/helpers.ts";
import { WIDE } from "../support/words.ts";

async function codesOf(profile, text, options) {
  const { lcd, device } = await open(profile, options);
  await lcd.write(text);
  return device.codes()[0].slice(0, lcd.measure(text));
}

test("the Cyrillic ROM has every Russian letter where other drivers put it", async () => {
  const options = { charset: "cyrillic" };
  assert.deepEqual(
    await codesOf(WIDE, "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ", options),
    bytesOf(`41 A0 42 A1 E0 45 A2 A3 A4 A5 A6 4B A7 4D 48 4F A8 50 43 54 A9 AA 58 E1 AB AC E2 AD
      AE 62 AF B0 B1`),
  );
  assert.deepEqual(
    await codesOf(WIDE, "абвгдеёжзийклмнопрстуфхцчшщъыьэюя", options),
    bytesOf(`61 B2 B3 B4 E3 65 B5 B6 B7 B8 B9 BA BB BC BD 6F BE 70 63 BF 79 E4 78 E5 C0 C1 E6 C2
      C3 C4 C5 C6 C7`),
  );
});

test("the ASCII that the Cyrillic ROM lacks comes from pictures", async () => {
  assert.deepEqual(await codesOf(WIDE, "\\{|}~", { charset: "cyrillic" }), [0, 1, 2, 3, 4]);
});

test("a profile's own table replaces its ROM, also from a file", async () => {
  const rom = { "0x80": "אבג", 200: ["€", "", "한"], "0x5C": [""] };
  const profile = defineProfile(JSON.parse(JSON.stringify({ ...MOP_AL242A, rom })));
  assert.deepEqual(await codesOf(profile, "אבג"), [0x82, 0x81, 0x80]);
  assert.deepEqual(await codesOf(profile, "a€한\\ä"), [0x61, 200, 202, 0, 1]);
  assert.deepEqual([measure("한", profile), measure("한", { rom }), measure("한")], [1, 1, 3]);
  assert.deepEqual(await codesOf(profile, "ä", { charset: "a00" }), [0xe1]);

  const { lcd, wire } = await open(profile);
  await lcd.write("5€ カ");
  assert.equal(trimmed(wire)[0], "5€ ka");
});

test("a table cannot make text a command", async () => {
  const profile = defineProfile({ ...MOI_AL202C, rom: { 0xfe: "€" } });
  assert.deepEqual(await codesOf(profile, "€X"), [0, 0x58]);
});

test("a wrong table is refused, with its entry named", async () => {
  for (
    const [rom, message] of [
      ["a00", /rom must be an object/],
      [["a"], /rom must be an object/],
      [null, /rom must be an object/],
      [{ 8: "a" }, /rom: each key.*0x10 to 0xFF, not "8"/],
      [{ high: "a" }, /rom: each key.*"high"/],
      [{ 256: "a" }, /rom: each key/],
      [{ "0xA0": 5 }, /rom\["0xA0"\] must be a string or an array/],
      [{ "0xFF": "ab" }, /rom\["0xFF"\].length must be at most 1/],
      [{ "0xA0": ["a", "bc"] }, /rom\["0xA0"\]\[1\] must be one visible character/],
      [{ "0xA0": "a\n" }, /rom\["0xA0"\]\[1\]/],
      [{ 160: "ab", "0xA1": "c" }, /0xA1 is listed already/],
      [{ 32: "x" }, /rom\["32"\]\[0\] must be " "/],
    ]
  ) {
    await fails(() => defineProfile({ ...MOP_AL242A, rom }), "INVALID_ARGUMENT", message);
    await fails(() => measure("a", { rom }), "INVALID_ARGUMENT", /^measure: rom/, message);
  }
});
