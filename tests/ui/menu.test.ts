import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { menu } from "../../ui/mod.ts";
import { openKeyed } from "../support/keyed.ts";

function settings(log = []) {
  const onChange = (value) => log.push(value);
  return [
    { label: "Light", type: "toggle", value: true, onChange },
    { label: "Mode", type: "choice", value: "Heat", choices: ["Heat", "Cool", "Off"], onChange },
    {
      label: "Target",
      type: "number",
      value: 21,
      min: 5,
      max: 22,
      step: 0.5,
      unit: "°C",
      onChange,
    },
    { label: "More", items: [{ label: "Name", type: "text", value: "AB", onChange }] },
    { label: "Reboot", action: () => log.push("reboot") },
  ];
}

async function opened(item, cols = 16, rows = 2) {
  const display = await openKeyed(cols, rows);
  menu(display.lcd, [item]);
  await display.press("enter");
  return display;
}

test("a list shows its values, scrolls and wraps round", async () => {
  const { lcd, rows, press } = await openKeyed();
  menu(lcd, settings());
  assert.deepEqual(await rows(), [">Light       On", " Mode      Heat↓"]);
  assert.deepEqual(await press("down down down"), [" Target  21.0°C↑", ">More         →↓"]);
  assert.deepEqual(await press("down down"), [" Reboot        ↑", ">Exit"]);
  assert.deepEqual(await press("down"), [">Light       On", " Mode      Heat↓"]);
});

test("four rows have a heading, and eight columns scroll what does not fit", async () => {
  const large = await openKeyed(20, 4);
  menu(large.lcd, settings(), { title: "Settings", words: { back: "Zurück" } });
  assert.deepEqual((await large.rows()).slice(0, 2), ["Settings", ">Light           On"]);
  assert.deepEqual(await large.press("up up up enter"), [
    "More",
    ">Name             AB",
    " Zurück",
    "",
  ]);

  const small = await openKeyed(8, 2);
  menu(small.lcd, settings());
  assert.deepEqual(await small.press("down"), [" Ligh On", ">Mode He"]);
  const seen = new Set();
  for (let step = 0; step < 20; step++) seen.add((await small.rows(150))[1]);
  assert.ok(seen.has(">de Heat"), [...seen].join("\n"));
});

const SIZES = [[8, 1], [8, 2], [16, 1], [16, 2], [16, 4], [20, 2], [20, 4], [40, 2], [40, 4]];
for (const [cols, rows] of SIZES) {
  test(`an encoder alone works every kind of item, and leaves, on ${cols}x${rows}`, async () => {
    const { lcd, press, errors } = await openKeyed(cols, rows);
    const log = [];
    const { closed } = menu(lcd, settings(log));
    const shows = async (keys, pattern) => assert.match((await press(keys)).join("\n"), pattern);
    await shows("enter", /^>Lig.* Off/m);
    await shows("down enter down", /\[Cool\]/);
    await shows("enter down enter down", /\[20\.5°C\]/);
    await shows("enter down enter enter", /^AB✓/m);
    await shows("down enter up up up up", /^AC$/m);
    await shows("enter enter down", /^>Back/m);
    await shows("enter down enter down", /^>Exit/m);
    await shows("enter", /^App\n*$/);
    await closed;
    assert.deepEqual([log, errors], [[false, "Cool", 20.5, "AC", "reboot"], []]);
  });
}

test("back drops an edit, and no key reaches the app, not even the last release", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  const [log, heard] = [[], []];
  lcd.onKey(({ key, type }) => heard.push(`${key} ${type}`));
  menu(lcd, settings(log));
  assert.deepEqual(await press("down right right back F1"), [
    " Light       On",
    ">Mode      Heat↓",
  ]);
  wire.press("back");
  await rows();
  wire.repeat("back");
  wire.release("back");
  assert.deepEqual(await press("back"), ["App", ""]);
  assert.deepEqual([log, heard], [[], ["back press", "back release"]]);
});

test("numbers step exactly, meet the steps, and stop at the ends", async () => {
  const item = { label: "Trim", type: "number", value: 0.14, min: -0.2, max: 0.35, step: 0.1 };
  const { press } = await opened(item);
  const seen = [];
  for (const key of "up up up up down down down down down down down".split(" ")) {
    await press(`${key} enter enter`);
    seen.push(item.value);
  }
  assert.deepEqual(seen, [0.2, 0.3, 0.35, 0.35, 0.3, 0.2, 0.1, 0, -0.1, -0.2, -0.2]);
});

test("a held key crosses a wide range quickly, and a held enter does nothing", async () => {
  const { wire, rows } = await opened({
    label: "Port",
    type: "number",
    value: 0,
    min: 0,
    max: 9999,
  });
  for (let count = 0; count < 30; count++) wire.repeat("up");
  wire.repeat("enter");
  assert.deepEqual(await rows(), ["Port", "     [1209]"]);
});

test("a live slider takes effect at each step, and a live choice needs no editor", async () => {
  const log = [];
  const onChange = (value) => log.push(value);
  const volume = { label: "Vol", type: "number", value: 5, min: 0, max: 7, live: true, onChange };
  const slider = await opened({ ...volume, slider: ["-", "+"] });
  assert.deepEqual(await slider.press("right"), ["Vol          [6]", `-${"█".repeat(12)}  +`]);
  assert.deepEqual(await slider.press("up up back"), [">Vol           7", " Exit"]);

  const format = (value) => `[${{ off: " ", on: "x", gray: "?" }[value]}]`;
  const choices = ["off", "on", "gray"];
  const box = { label: "Box", type: "choice", value: "off", choices, live: true, format, onChange };
  assert.equal((await (await opened(box)).press("enter"))[0], ">Box         [?]");
  assert.deepEqual(log, [6, 7, "on", "gray"]);
});

test("text has a cursor, takes typed characters, and keeps its end in sight", async () => {
  const item = { label: "Name", type: "text", value: "Küche", maxLength: 9 };
  const { wire, rows, press } = await opened(item, 8);
  assert.deepEqual(await rows(), ["Name", "Küche✓"]);
  assert.deepEqual(wire.emulator.cursor, { row: 1, col: 5, underline: true, block: false });
  assert.deepEqual(await press("1 é 2 3 4 5"), ["Name", "che1234✓"]);
  assert.deepEqual(await press("up"), ["Cancel", "che1234×"]);
  await press("left left up right right enter");
  assert.deepEqual([item.value, wire.emulator.cursor.underline], ["Küche1244", false]);
  await press("enter down enter enter down enter");
  assert.equal(item.value, "Küche1244");
});

test("a password is masked, and a text that is refused says why", async () => {
  const pin = { label: "PIN", type: "text", value: "7", characters: "0123456789", mask: "*" };
  const { press } = await opened({ ...pin, minLength: 3 });
  assert.deepEqual(await press("up up"), ["PIN", "*1"]);
  assert.deepEqual(await press("enter enter"), ["Too short", "**✓"]);
  assert.deepEqual(await press("left up"), ["PIN", "*0"]);
  assert.deepEqual(await press("enter 5 enter"), [">PIN         ***", " Exit"]);

  const validate = (text) => text.endsWith(".") ? "Incomplete" : undefined;
  const address = await opened({ label: "IP", type: "text", value: "10.0.0.", validate });
  assert.deepEqual(await address.press("enter"), ["Incomplete", "10.0.0.✓"]);
  assert.deepEqual(await address.press("9 enter"), [">IP     10.0.0.9", " Exit"]);
});

test("a menu closes by itself when no key comes, and with the display", async () => {
  const { lcd, rows, press } = await openKeyed();
  const log = [];
  menu(lcd, settings(log), { timeoutMs: 5000 });
  await rows(4000);
  await press("down enter down");
  assert.equal((await rows(4000))[0], "Mode");
  assert.deepEqual([await rows(1100), log], [["App", ""], []]);
  const second = menu(lcd, settings());
  await rows();
  await lcd.close();
  await second.closed;
  second.update();
});

test("whatever is pressed, values stay allowed, and back always leads out", async () => {
  const keys = fc.array(fc.constantFrom(..."up down left right enter enter A".split(" ")), {
    minLength: 15,
    maxLength: 50,
  });
  const property = fc.asyncProperty(fc.constantFrom(...SIZES), keys, async (size, keys) => {
    const { lcd, wire, rows, press, errors } = await openKeyed(...size);
    const items = settings();
    const open = menu(lcd, items, { exitRow: false });
    for (const key of keys) wire.press(key);
    const lines = await rows();
    if (!open.current?.type) assert.equal(lines.filter((line) => line[0] === ">").length, 1);
    assert.ok(items[1].choices.includes(items[1].value));
    assert.ok(items[2].value >= 5 && items[2].value <= 22 && items[2].value % 0.5 === 0);
    assert.deepEqual([(await press("back back back"))[0], errors], ["App", []]);
  });
  await fc.assert(property, { seed: 12, numRuns: 40 });
});

test("odd text stays in its row, in a box of any width", async () => {
  for (const cols of [1, 2, 5, 12]) {
    const { lcd, rows, press, errors } = await openKeyed(16, 4);
    const odd = "北京\n\x1b[2J e\u0301";
    menu(lcd, [
      { label: odd, type: "text", value: odd },
      { label: "", type: "choice", value: odd, choices: [odd, ""] },
      { label: odd, type: "number", value: 0, min: 0, max: 0, unit: odd, slider: [odd, odd] },
    ], { row: 1, rows: 2, col: 2, cols });
    for (const key of "enter left left up back down enter down enter down enter up".split(" ")) {
      const [above, first, second, below] = await press(key);
      assert.deepEqual([above, below], ["App", ""]);
      assert.ok(
        [first, second].every((row) => /^( {2}|$)/.test(row) && [...row].length <= 2 + cols),
      );
    }
    await rows(3000);
    assert.deepEqual(errors, []);
  }
});
