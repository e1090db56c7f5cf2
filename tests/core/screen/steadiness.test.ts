// What the program leaves unchanged keeps its form, and no cell flashes on the way to a new frame.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  adafruitUsbBackpack,
  bar,
  bigDigits,
  CFA635,
  gauge,
  hd44780,
  LK204_25,
  LK204_7T_1U,
  MOI_AL162A,
  romByte,
  scroll,
  sparkline,
  ssd1306,
} from "../../../mod.ts";
import { menu, pages } from "../../../ui/mod.ts";
import { forAll, open, trimmed, watchDevice } from "../../support/displays.ts";
import { OF_DOTS, WITH_GLYPHS } from "../../support/plug_ins.ts";

const PANEL = hd44780({ cols: 20, rows: 4 });
const BACKPACK = adafruitUsbBackpack({ cols: 20, rows: 4 });
const FAMILIES = [PANEL, LK204_25, BACKPACK];
const PLUG_INS = [WITH_GLYPHS, { ...OF_DOTS, rows: 4 }];

/** So slow that text scrolls only when a test waits, which makes each action one frame. */
const STEP_MS = 100_000;

const TITLES = [
  "▶ Příliš žluťoučký",
  "🌡 💧 🔔 ☀ 📶 ✓ €",
  "Влажность Шум ⏰",
  "Zażółć gęślą jaźń",
  "Καλημέρα ☁",
  "♥ Łódź",
];

/** Three rows beneath the title, for a value from 0 to 99. */
const BODIES = [
  (n) => [["CPU ", gauge(n / 99)], [gauge(n % 7 / 6)], `${n ** 2} ${n % 2 ? "MB" : "kB"}`],
  (n) => [bigDigits(`${n}${n % 2 ? ":" : " "}${n % 10}`), n % 3 ? "🔒🔑" : ""],
  (n) => [sparkline([1, 2, 3, 4, 5, 6].map((at) => at * n % 9), { min: 0, max: 8 }), `⚡ ${n}`],
  (n) => [`${n ** 5} Давление Жар`, "⠋⠙⠹⠸"[n % 4], "Čtvrtek"],
  (
    n,
  ) => [scroll("Следующая станция ♪ Пушкинская, Dvořák", { stepMs: STEP_MS, pauseMs: 0 }), `${n}°`],
];

/** The dots of each cell of a row. */
const dotsOf = (device, row) =>
  Array.from({ length: device.profile.cols }, (_, col) => device.bitmap(row, col).join());

/** Calls `look` after each whole character or picture that reaches the device. */
function afterEachUnit(device, look) {
  if (device.dots) {
    const feed = device.feed.bind(device);
    // An OLED's run of characters may take several messages, and ends before the next command.
    device.feed = (bytes) => (bytes[0] === 0x00 && look(), feed(bytes));
    return;
  }
  if (device.protocol !== "hd44780") {
    const feed = device.feed.bind(device);
    // A plug-in sends one picture or one run of characters at a time.
    device.feed = device.profile.plugIn
      ? (bytes) => (feed(bytes), look())
      : (bytes) => bytes.forEach((byte) => (feed([byte]), look()));
    return;
  }
  // An HD44780 takes a picture row by row, up to the next instruction.
  let isInPicture = false;
  watchDevice(device, ({ rs, enable, data }) => {
    if (enable && !rs) {
      look();
      isInPicture = (data & 0xc0) === 0x40;
    } else if (!enable && rs && !isInPicture) look();
  });
}

/** Opens a display. `frame(work)` checks that each cell shows only its old dots, its new or none. */
async function watched(profile) {
  const opened = await open(profile, {}, { bits: 8 });
  const { device, wire } = opened;
  const look = () => {
    const known = [];
    const dots = (code, row, col) =>
      profile.plugIn || device.dots
        ? device.bitmap(row, col).join()
        : known[code] ??= device.bitmap(row, col).join();
    return device.codes().flatMap((codes, row) =>
      codes.map((code, col) => code < 16 ? dots(code, row, col) : code)
    );
  };
  let glimpses;
  afterEachUnit(device, () => glimpses?.push(look()));
  const frame = async (work) => {
    const before = look();
    glimpses = [];
    await work();
    await wire.advance(0);
    const after = look();
    for (const glimpse of glimpses) {
      const cell = glimpse.findIndex((dots, at) => ![before[at], after[at], 0x20].includes(dots));
      assert.equal(cell, -1, `Cell ${cell} flashed on the way to\n${device.lines().join("\n")}`);
    }
    glimpses = undefined;
  };
  return { ...opened, frame };
}

async function powerCut({ lcd, wire }) {
  wire.powerCycle();
  await wire.advance(1000);
  await lcd.refresh();
}

const step = fc.record({
  action: fc.constantFrom(..."value value value wait page popup menu fault".split(" ")),
  n: fc.oneof(fc.constantFrom(0, 99), fc.nat(99)),
});
const steps = fc.array(step, { minLength: 14, maxLength: 14 });
const bodies = fc.shuffledSubarray(BODIES, { minLength: 2, maxLength: 3 });

/** Takes some steps through an app whose top row never changes. `check` hears what happened. */
async function runApp(display, title, bodies, steps, check) {
  const { lcd, wire, frame } = display;
  let value = 0;
  const book = pages(lcd, bodies.map((body) => () => [title, ...body(value)]), { everyMs: 1e9 });
  await wire.advance(0);
  check("uncovered");
  for (const { action, n } of steps) {
    const before = wire.lines();
    value = action === "value" ? n : value;
    if (action === "value") await frame(() => book.update());
    else if (action === "wait") await frame(() => wire.advance(STEP_MS));
    else if (action === "page") await frame(() => book.goTo(n % bodies.length));
    else if (action === "fault") await powerCut(display);
    else if (action === "popup") {
      const popup = lcd.layer({ row: 2, rows: 2 });
      await frame(() => popup.show([[gauge(n / 99)], "⚠ Ошибка ✗"]));
      check("live");
      await frame(() => popup.show("Hi"));
      check("live");
      await frame(() => popup.close());
    } else {
      const items = [..."ąćęłńś"].map((label) => ({ label, action() {} }));
      let opened;
      await frame(() => void (opened = menu(lcd, items)));
      await frame(() => opened.close());
    }
    if (action === "popup" || action === "menu") assert.deepEqual(wire.lines(), before);
    check(action === "page" ? "rewritten" : "live");
  }
  assert.deepEqual(display.errors, []);
  await lcd.close();
}

for (const profile of [...FAMILIES, ...PLUG_INS, CFA635, ssd1306({ height: 32, drift: false })]) {
  test(`${profile.name}: a title keeps its form whatever happens beneath it`, () =>
    forAll([fc.constantFrom(...TITLES), bodies, steps], async (title, bodies, steps) => {
      const display = await watched(profile);
      const { device } = display;
      let last;
      await runApp(display, title, bodies, steps, (change) => {
        const dots = dotsOf(device, 0);
        const pictures = new Set(dots.filter((_, col) => device.codes()[0][col] < 16));
        const text = device.lines()[0];
        // When other text has gone, the title may gain pictures. It never loses one.
        const hasGained = change === "rewritten" && pictures.size > last.pictures.size &&
          [...last.pictures].every((picture) => pictures.has(picture));
        if (change !== "uncovered" && !hasGained) assert.equal(text, last.text);
        last = { pictures, text };
      });
    }, profile.options ? 2 : 4));
}

for (const profile of FAMILIES) {
  test(`${profile.name}: the program's own pictures outlast layers and faults`, () =>
    forAll(
      [fc.subarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 1 }), bodies, steps],
      async (slots, bodies, steps) => {
        const display = await watched(profile);
        const logo = slots.map((slot) => new Array(8).fill(slot + 1));
        for (const [at, slot] of slots.entries()) {
          await display.lcd.native.defineCharacter(slot, logo[at]);
        }
        await runApp(display, slots.map(romByte).join(""), bodies, steps, () => {
          assert.deepEqual(dotsOf(display.device, 0).slice(0, slots.length), logo.map(String));
        });
      },
      2,
    ));
}

test("a layer changes nothing beside it, and what it covered comes back as it was", async () => {
  const rows = [["Café ☀ ą ", gauge(0.3)], ["Привет ", bar(0.33, 4)]];
  for (const boxes of [[{ row: 1 }], [{ rows: 1 }], [{ col: 9 }], [{}], [{ row: 1 }, {}]]) {
    for (const text of ["Hi", "🔔⚠🔋 Жуть", bar(0.5, 3)]) {
      const { lcd, wire } = await open(hd44780({ cols: 16, rows: 2 }));
      await lcd.show(rows);
      const before = wire.lines();
      const layers = boxes.map((box) => lcd.layer(box));
      for (const layer of layers) await layer.show(text);
      if (boxes.at(-1).row) assert.equal(wire.lines()[0], before[0]);
      for (const layer of layers) await layer.close();
      assert.deepEqual(wire.lines(), before, JSON.stringify([boxes, text]));
    }
  }
});

test("a widget that changes beneath a layer takes no slot from the text beside it", async () => {
  const { lcd, wire } = await open(PANEL);
  const draw = (values) => lcd.show(["🌡 Küche é ✓ €", sparkline(values, { min: 0, max: 7 })]);
  await draw([1]);
  const [title] = wire.lines();
  const layer = lcd.layer();
  await layer.show("Menu");
  await draw([1, 2, 3, 4, 5, 6]);
  await layer.close();
  assert.equal(wire.lines()[0], title);
});

test("a native bar has its pictures after a menu, and after a power cut", async () => {
  const display = await open(LK204_7T_1U);
  const { lcd, wire } = display;
  const draw = async () => (await lcd.native.horizontalBar(1, 0, 6), trimmed(wire)[1]);
  await lcd.native.initHorizontalBar();
  assert.equal(await draw(), "█▎");
  await lcd.layer({ ms: 10 }).show("ąćęłńśźż");
  await wire.advance(10);
  assert.equal(await draw(), "█▎");
  await powerCut(display);
  assert.equal(await draw(), "█▎");
});

test("a picture that was written row by row comes back, and the cursor stays", async () => {
  const { lcd, wire, device } = await open(PANEL);
  await lcd.native.setCgramAddress(8);
  await lcd.native.writeData([1, 2, 3, 4]);
  await lcd.native.writeData([5, 6, 7, 8]);
  await lcd.write(romByte(1));
  await lcd.layer({ ms: 10 }).show("ąćęłńśźż");
  await wire.advance(10);
  await lcd.native.writeData("x");
  assert.deepEqual(device.bitmap(0, 0), [1, 2, 3, 4, 5, 6, 7, 8]);
  assert.equal(wire.lines()[0][1], "x");
});

test("a gauge is exact beside a title that wants every slot, and never shows a stand-in", async () => {
  for (const profile of [PANEL, MOI_AL162A]) {
    for (const [rowOf, forms] of [[(n) => [gauge(n, { width: 4 })], 1], [(n) => bar(n, 4), 2]]) {
      const { lcd, wire, frame } = await watched(profile);
      const titles = new Set();
      for (const n of [0, 1, 2, 5, 6, 0, 13, 20, 0, 3]) {
        await frame(() => lcd.show(["☀☁☂❄⏰⌛☺☹", rowOf(n / 20)]));
        assert.equal(trimmed(wire)[1], bar(n / 20, 4).trimEnd());
        titles.add(trimmed(wire)[0]);
      }
      // A `bar` at zero is a string of blanks, so it gets its slots only when it first grows.
      assert.equal(titles.size, forms);
    }
  }
});

test("big digits are whole at every time of day, beside icons that want every slot", async () => {
  const { lcd, wire } = await open(PANEL);
  const icons = new Set();
  for (const time of ["11 11", "12:34", "07 00", "18:59"]) {
    await lcd.show([bigDigits(time), "🌡 💧 🔔 ☀ 📶 ✓ €"]);
    assert.deepEqual(
      trimmed(wire).slice(0, 2),
      bigDigits(time).split("\n").map((row) => row.trimEnd()),
    );
    icons.add(trimmed(wire)[2]);
  }
  assert.equal(icons.size, 1);
});

test("an animation of all eight glyphs sends only its pictures", async () => {
  const { lcd, wire, frame } = await watched(MOI_AL162A);
  for (const n of [1, 2, 3]) {
    wire.clearBytes();
    await frame(() => {
      [..."abcdefgh"].forEach((char, at) => lcd.glyph(char, [n, n, n, n, n, n, n, at + 1]));
      return lcd.show(["abcd WAIT", "efgh"]);
    });
    if (n > 1) assert.equal(wire.bytes().length, 8 * 11);
  }
});

test("a new page does not flash on a backpack when its last cell changes too", async () => {
  const { lcd, frame } = await watched(adafruitUsbBackpack({ cols: 16, rows: 2 }));
  await lcd.native.saveAutoScroll(false);
  // After raw bytes the driver no longer knows whether the backpack scrolls.
  await lcd.native.raw([0xfe, 0x43]);
  await lcd.show(["☀ ☁ ☂ ❄ 🌡 💧 🌙 ⛅", "Weather      1/2"]);
  await frame(() => lcd.show(["Player: ▶ ⏸ ⏭ ♪", "Track 3      2/3"]));
});
