import assert from "node:assert/strict";
import { test } from "node:test";
import {
  defineProfile,
  hd44780,
  MOI_AL202C,
  MOP_AL242A,
  openDisplay,
  scroll,
} from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { HEART, open, trimmed } from "../../support/displays.ts";
import { eventually, fails } from "../../support/helpers.ts";
import { spyOnTimers, spyOnTraffic, track } from "../../support/spies.ts";

const PANEL = hd44780({ cols: 8, rows: 2 });

test("a layer covers its box from its first drawing, and the newest is on top", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["12345678", "abcdefgh"]);
  const [older, newer] = [lcd.layer({ col: 2, cols: 4 }), lcd.layer({ row: 1, col: 4 })];
  await older.at(1, 1).cursor("off");
  assert.deepEqual([older.rows, older.cols, newer.rows, newer.cols], [2, 4, 1, 4]);
  assert.deepEqual(wire.lines(), ["12345678", "abcdefgh"]);
  await newer.show("NEW");
  await older.write("old");
  assert.deepEqual(wire.lines(), ["12    78", "ab oNEW "]);
  await newer.close();
  assert.deepEqual(wire.lines(), ["12    78", "ab oldgh"]);
});

test("text that is too long for a layer stays within its box", async () => {
  for (
    const [overflow, rows] of [
      ["wrap", [" 123", " 456"]],
      ["clip", [" 123", ""]],
      ["scroll", [" 456", " 78"]],
    ]
  ) {
    const { lcd, wire } = await open(PANEL, { overflow });
    await lcd.layer({ col: 1, cols: 3 }).write("12345678");
    assert.deepEqual(trimmed(wire), rows);
  }
});

test("what is beneath keeps changing at no cost, and shows when the time is up", async () => {
  const { lcd, wire, device } = await open(PANEL);
  const popUp = lcd.layer({ ms: 2000 });
  const closed = track(popUp.closed);
  await wire.advance(5000);
  await popUp.show("Volume");
  const traffic = spyOnTraffic(device);
  await lcd.show(["Łódź", [scroll("0123456789", { pauseMs: 0 })]]);
  await wire.advance(1000);
  await popUp.show("Volume");
  await wire.advance(900);
  assert.deepEqual([traffic(), closed.state], [0, "pending"]);
  await wire.advance(150);
  assert.deepEqual([trimmed(wire), closed.state], [["Łódź", "6789   0"], "resolved"]);
});

test("the glyph slots go to what is visible", async () => {
  const { lcd, wire } = await open(PANEL);
  await lcd.show(["ąćęłńśźż"]);
  await using layer = lcd.layer({ rows: 1 });
  await layer.show(["ĄĆĘŁŃŚŹŻ"]);
  assert.equal(wire.lines()[0], "ĄĆĘŁŃŚŹŻ");
  await layer[Symbol.asyncDispose]();
  assert.equal(wire.lines()[0], "ąćęłńśźż");
});

test("a controller with fewer glyph slots is given no more pictures than that", async () => {
  const { lcd, wire } = await open(defineProfile({ ...PANEL, limits: { glyphs: 2 } }));
  await lcd.show("ą ć ę ł");
  assert.equal(wire.lines()[0].replace(/[ -~]/g, "").length, 2);
  assert.equal(lcd.snapshot().slots.length, 8);
});

test("a glyph that is given later reaches a layer", async () => {
  const { lcd, wire } = await open(PANEL, {}, { glyphs: { "北": HEART } });
  await lcd.layer({ row: 1 }).show("北!");
  await lcd.glyph("北", HEART);
  assert.deepEqual(trimmed(wire), ["", "北!"]);
});

test("layers open and close while the display is gone, and come back with it", async () => {
  const { lcd, wire, errors } = await open(MOI_AL202C);
  const [first, second] = [lcd.layer({ rows: 1 }), lcd.layer({ row: 1 })];
  await lcd.show(["base", "base"]);
  await first.show("first");
  wire.unplug();
  await fails(second.show("second"), "NO_ACK");
  await first.close();
  await eventually(() => errors.map(({ code }) => code), ["NO_ACK"]);
  wire.plug();
  await wire.advance(2000);
  assert.deepEqual(trimmed(wire), ["base", "second"]);
});

test("the cursor that shows is the top one that nothing covers", async () => {
  const { lcd, device } = await open(PANEL);
  const look = () => Object.values(device.cursor);
  await lcd.cursor("underline").at(1, 1);
  const corner = lcd.layer({ col: 6 });
  await corner.show("c");
  assert.deepEqual(look(), [1, 1, true, false]);
  const editor = lcd.layer({ row: 1, col: 1, cols: 3 });
  await editor.cursor("block");
  assert.deepEqual(look(), [1, 1, true, false]);
  await editor.cursor("off").show("e");
  assert.deepEqual(look().slice(2), [false, false]);
  await editor.cursor("block").at(0, 2);
  assert.deepEqual(look(), [1, 3, false, true]);
  await editor.write("too long");
  assert.deepEqual(look(), [1, 3, false, true]);
  await editor.close();
  assert.deepEqual(look(), [1, 1, true, false]);
});

test("cells that the SDK did not draw are blank once a layer has been over them", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  await lcd.show("earlier").then(() => lcd.close());
  const again = await openDisplay(MOP_AL242A, wire, { clear: false });
  const layer = again.layer({ col: 1, cols: 3, rows: 1 });
  await layer.show("123");
  await again.native.setDdramAddress(3);
  await again.native.writeData("NN");
  await again.line(1, "x");
  assert.equal(trimmed(wire)[0], "e123Ner");
  await layer.close();
  assert.equal(trimmed(wire)[0], "e   Ner");
});

test("closing a layer ends all that it started, and later calls get CLOSED", async () => {
  for (const closing of ["layer", "display"]) {
    const wire = memory({ timers: "manual" });
    const timers = spyOnTimers(wire);
    const lcd = await openDisplay(PANEL, wire);
    const layer = lcd.layer({ ms: 60_000 });
    const marquee = layer.marquee(0, "0123456789");
    layer.every(100, () => {});
    layer.onKey(() => {});
    await wire.advance(150);
    await (closing === "layer" ? layer : lcd).close();
    await Promise.all([marquee, layer.closed, layer.close()]);
    layer.after(1, () => assert.fail("It ran"));
    assert.deepEqual(timers.pending(), []);
    assert.equal(trimmed(wire)[0], "");
    await fails(layer.show("late"), "CLOSED", /layer is closed/);
    await lcd.close();
    await lcd.layer().closed;
  }
});

test("calls on a layer that is closed in the same turn still take their place", async () => {
  const { lcd, wire, errors } = await open(PANEL);
  const layer = lcd.layer({ ms: 100 });
  await Promise.all([layer.show("brief"), lcd.show("base"), layer.close()]);
  await wire.advance(1000);
  assert.deepEqual([trimmed(wire)[0], errors], ["base", []]);
});

test("a box off the screen is named, with the nearest value that fits", async () => {
  const { lcd } = await open(PANEL);
  for (
    const [options, message] of [
      [{ row: 2 }, /layer: row.*not 2; did you mean 1\?/],
      [{ col: -1 }, /layer: col.*not -1; did you mean 0\?/],
      [{ col: 8 }, /did you mean 7\?/],
      [{ col: 5, cols: 4 }, /cols, from col 5.*not 4; did you mean 3\?/],
      [{ row: 1, rows: 2 }, /rows, from row 1.*did you mean 1\?/],
      [{ cols: 0 }, /did you mean 1\?/],
      [{ ms: -1 }, /layer: ms/],
      [{ width: 3 }, /unknown option "width"/],
    ]
  ) await fails(() => lcd.layer(options), "INVALID_ARGUMENT", message);
  await fails(lcd.layer({ rows: 1 }).line(1, "x"), "INVALID_ARGUMENT", /line: row must be 0/);
});

test("timers run on the display's clock, and one that throws goes on", async () => {
  const { lcd, wire, errors } = await open(PANEL);
  const log = [];
  const stop = lcd.every(100, () => {
    log.push("every");
    throw new Error("broken");
  });
  lcd.after(150, () => log.push("after"));
  lcd.after(50, () => log.push("cancelled"))();
  const once = lcd.every(120, () => [log.push("once"), once()]);
  await wire.advance(250);
  stop();
  await wire.advance(1000);
  assert.deepEqual(log, ["every", "once", "after", "every"]);
  assert.deepEqual(errors.map(({ code, message, cause }) => [code, message, cause.message])[1], [
    "INVALID_ARGUMENT",
    "A timer's callback threw: broken",
    "broken",
  ]);
  for (
    const [name, ...args] of [["every", 0, stop], ["every", 1], ["after", -1, stop], ["after", 1]]
  ) {
    await fails(() => lcd[name](...args), "INVALID_ARGUMENT", new RegExp(`^${name}: `));
  }
});

test("lines, snapshot and onChange follow the wanted screen, while the display is gone too", async () => {
  const { lcd, wire, errors } = await open(MOI_AL202C);
  const seen = [];
  const stop = lcd.onChange(() => seen.push(trimmed(lcd).join("/")));
  lcd.onChange(() => Promise.reject(new Error("broken")));
  wire.unplug();
  await fails(
    lcd.glyph("♡", HEART).at(1, 1).write("♡北").cursor("block").backlight(false),
    "NO_ACK",
  );
  stop();
  await fails(lcd.line(0, "later"), "NO_ACK");
  assert.deepEqual(seen, ["/ ♡北"]);
  const { codes, slots, ...rest } = lcd.snapshot();
  assert.deepEqual(codes.slice(20, 26), [0x20, 0, 0x42, 0x65, 0x69, 0x20]);
  assert.deepEqual(slots.slice(0, 2), [[0, 10, 31, 31, 31, 14, 4, 0], new Array(8).fill(0)]);
  assert.deepEqual(rest, {
    cursor: { row: 1, col: 5, underline: false, block: true },
    backlight: false,
    color: undefined,
  });
  await eventually(() => errors[0]?.message, "A change listener threw: broken");
});

test("what a native command drew is blank in a snapshot, and its cursor has no place", async () => {
  const { lcd } = await open(MOI_AL202C);
  await lcd.show("abc");
  let changes = 0;
  lcd.onChange(() => changes++);
  await lcd.native.setCursor(0, 1);
  await lcd.native.write("N");
  const { codes, cursor, backlight } = lcd.snapshot();
  assert.deepEqual([codes.slice(0, 3), trimmed(lcd)[0], changes], [[0x61, 0x20, 0x63], "a c", 2]);
  assert.deepEqual([cursor, backlight], [
    { row: -1, col: -1, underline: false, block: false },
    true,
  ]);
});

test("can() tells which calls a display has", async () => {
  const names = [
    "show",
    "marquee",
    "layer",
    "backlight",
    "contrast",
    "gpo",
    "color",
    "eeprom",
    "toString",
  ];
  const abilities = (lcd) => names.filter((name) => lcd.can(name)).slice(3).join();
  assert.equal(abilities((await open(MOI_AL202C)).lcd), "backlight,contrast,gpo,eeprom");
  assert.equal(abilities((await open(MOP_AL242A)).lcd), "backlight");
  const unlit = await openDisplay(MOP_AL242A, {
    open: () => ({ kind: "parallel", width: 8, write() {}, close() {} }),
  });
  assert.deepEqual(names.filter((name) => unlit.can(name)), ["show", "marquee", "layer"]);
  await fails(unlit.backlight(true), "UNSUPPORTED", /backlight pin/);
});

test("a layer hides the cursor beneath it in exactly its own cells", async () => {
  const { lcd, device } = await open(hd44780({ cols: 8, rows: 4 }));
  await lcd.cursor("block");
  await lcd.layer({ row: 1, col: 2, rows: 2, cols: 3 }).clear();
  const picture = ["", "", "", ""];
  for (let cell = 0; cell < 32; cell++) {
    await lcd.at(cell >> 3, cell & 7);
    picture[cell >> 3] += device.cursor.block ? "." : "#";
  }
  assert.deepEqual(picture, ["........", "..###...", "..###...", "........"]);
});

test("a layer stays on top of what a native command draws", async () => {
  for (const profile of [MOI_AL202C, MOP_AL242A]) {
    const { lcd, wire, device } = await open(profile);
    const isModule = profile === MOI_AL202C;
    await lcd.layer({ rows: 1, cols: 3 }).show("Up☀");
    await lcd.native.clear();
    assert.deepEqual(trimmed(wire), ["Up☀", ""]);
    await (isModule
      ? lcd.native.write("native")
      : lcd.native.writeData([...new TextEncoder().encode("native")]));
    assert.deepEqual(trimmed(wire), ["Up☀ive", ""]);
    await (isModule ? lcd.native.write("!") : lcd.native.writeData([0x21]));
    assert.deepEqual([trimmed(wire), device.violations], [["Up☀ive!", ""], []]);
  }
});

test("onChange needs a change, so a call in it that changes nothing ends there", async () => {
  for (
    const call of [
      (lcd) => lcd.backlight(true),
      (lcd) => lcd.backlight(true, { minutes: 5 }),
      (lcd) => lcd.show("Łódź"),
      (lcd) => lcd.contrast(100),
      (lcd) => lcd.glyph("♡", HEART),
      (lcd) => lcd.refresh(),
      (lcd) => lcd.gpo(1, true),
      (lcd) => lcd.native.readVersion(),
      (lcd) => lcd.layer().close(),
    ]
  ) {
    const { lcd, wire } = await open(MOI_AL202C);
    await lcd.contrast(100);
    let changes = 0;
    lcd.onChange(() => ++changes < 9 && call(lcd));
    await lcd.show("Łódź");
    await wire.advance(1000);
    assert.equal(changes, 1, `${call}`);
  }
});
