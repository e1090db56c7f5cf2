// Every character of a scrolling text is seen sooner or later, and a new text starts at its start.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import {
  bar,
  CFA533,
  CFA631,
  gauge,
  hd44780,
  LK204_25,
  MOI_AL162A,
  scroll,
  sparkline,
  ssd1306,
  st7032,
} from "../../../mod.ts";
import { menu, pages } from "../../../ui/mod.ts";
import { BACKPACK_16X2 } from "../../support/devices.ts";
import { open, trimmed } from "../../support/displays.ts";
import { PLUG_INS } from "../../support/plug_ins.ts";
import { withServer } from "../../support/server.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 5);
const PANEL = hd44780({ cols: 16, rows: 2 });
const FAMILIES = [
  PANEL,
  st7032({ cols: 8, rows: 2, volts: 5 }),
  MOI_AL162A,
  LK204_25,
  BACKPACK_16X2,
  ...PLUG_INS,
  CFA533,
  CFA631,
  ssd1306({ width: 96, height: 16 }),
];
/** Nothing else on the screen has small letters, so each one that shows is from this text. */
const ABC = "abcdefghijklmnopqrstuvwxyz";
const lettersIn = (row) => row.match(/[a-z]/g) ?? [];

/** The ways in which a program shows screens. `textOf(index)` and `top(index)` change with time. */
const HOSTS = {
  marquee(lcd, { top, textOf, refreshMs }) {
    const draw = () => [lcd.line(0, top(0)), lcd.marquee(1, textOf(0))];
    draw();
    lcd.every(refreshMs, draw);
  },
  "one marquee"(lcd, { top, textOf, refreshMs }) {
    lcd.line(0, top(0));
    lcd.marquee(1, textOf(0)).catch(() => {});
    lcd.every(refreshMs, () => lcd.line(0, top(0)));
  },
  scroll(lcd, { rowsOf, refreshMs }) {
    lcd.show(rowsOf(0));
    lcd.every(refreshMs, () => lcd.show(rowsOf(0)));
  },
  pages(lcd, { rowsOf, count, everyMs, refreshMs }) {
    const renders = Array.from({ length: count }, (_, index) => () => rowsOf(index));
    pages(lcd, renders, { everyMs, refreshMs });
  },
};

const MISHAPS = {
  unplug: (_, wire) => (wire.unplug(), () => wire.plug()),
  refuse: (_, wire) => (wire.refuse({ after: 5, count: 30 }), () => wire.clearFaults()),
  powerCycle: (lcd, wire) => (wire.powerCycle(), () => void lcd.refresh()),
  popUp: (lcd) => (lcd.layer({ ms: 700 }).show("ALERT"), () => {}),
  menu(lcd) {
    const opened = menu(lcd, [{ label: "A LABEL THAT IS TOO LONG TO FIT", action() {} }]);
    return () => void opened.close();
  },
};

const APP = fc.record({
  host: fc.constantFrom("pages", ...Object.keys(HOSTS)),
  count: fc.integer({ min: 2, max: 3 }),
  everyMs: fc.constantFrom(450, 1000, 2500),
  refreshMs: fc.constantFrom(400, 1000),
  numberAt: fc.integer({ min: 1, max: ABC.length }),
  format: fc.constantFrom(
    (n) => n,
    (n) => `${n * 7 % 120}%`.padStart(4),
    (n) => n / 4 - 2,
    (n) => ` ${n} ${n % 2 ? "KB" : "MB"} `,
    (n) => n % 3 ? n : "",
    (n) => bar(n % 5 / 4, 2),
    (n) => sparkline([0, n % 5, 4]),
    (n) => ` ${String.fromCharCode(65 + n % 26, 65 + n % 23)} `,
  ),
  startsUnplugged: fc.boolean(),
  mishaps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(MISHAPS)), fc.nat(2000)), {
    maxLength: 3,
  }),
});

for (const [seed, profile] of FAMILIES.entries()) {
  test(`${profile.name}: each letter of each scrolling text is seen, whatever came before`, () =>
    fc.assert(
      fc.asyncProperty(
        APP,
        async ({ host, numberAt, format, startsUnplugged, mishaps, ...app }) => {
          const { lcd, wire, errors } = await open(profile, {}, { record: false });
          const count = host === "pages" ? app.count : 1;
          let value = 0;
          lcd.every(350, () => value++);
          // The pages' texts differ only in a number, which must not make them one text.
          const textOf = (index) =>
            ABC.slice(0, numberAt) + format(value + index) + ABC.slice(numberAt);
          const top = (index) => [`#${index}`, gauge(value % 9 / 8), sparkline([0, value % 5, 4])];
          const rowsOf = (index) => [top(index), [value % 12, scroll(textOf(index))]];
          if (startsUnplugged) wire.unplug();
          HOSTS[host](lcd, { ...app, top, textOf, rowsOf });

          const seen = Array.from({ length: count }, () => new Set());
          const look = () => {
            const [heading, row] = wire.lines();
            const index = heading.match(/^#(\d)/)?.[1];
            if (index !== undefined) lettersIn(row).forEach((letter) => seen[index].add(letter));
          };
          if (startsUnplugged) {
            await wire.advance(2000);
            wire.plug();
            await lcd.refresh();
          }
          for (let ms = 0; seen.some(({ size }) => size === 0) && ms < 10_000; ms += 100) {
            await wire.advance(100);
            look();
          }
          assert.ok(seen.every((letters) => letters.has("a")), "A text began in its middle");

          for (const [name, ms] of mishaps) {
            const end = MISHAPS[name](lcd, wire);
            await wire.advance(ms);
            end();
          }
          // The first call after a brief unplugging may be the one that notices it.
          await lcd.refresh().catch(() => lcd.refresh());
          for (const letters of seen) letters.clear();
          for (let ms = 0; seen.some(({ size }) => size < ABC.length); ms += 200) {
            assert.ok(
              ms < count * 30_000,
              `Only these were seen: ${seen.map((set) => [...set].join(""))}`,
            );
            await wire.advance(200);
            look();
          }
          assert.deepEqual(errors.filter(({ code }) => !/NO_ACK|DISCONNECTED/.test(code)), []);
          await lcd.close();
        },
      ),
      { seed, numRuns: RUNS },
    ));
}

test("each letter is seen on each of the server's screens, though their turns are short", () =>
  withServer({ profile: PANEL, rotateMs: 2000 }, async ({ wire, http }) => {
    const seen = [new Set(), new Set()];
    for (const index of [0, 1]) {
      const body = JSON.stringify({
        rows: [`${index}`, [{ scroll: `${ABC} ${index} ${ABC.toUpperCase()}` }]],
      });
      const { status } = await http("PUT", `/screens/s${index}`, body, {
        "content-type": "application/json",
      });
      assert.equal(status, 204);
    }
    for (let ms = 0; ms < 30_000; ms += 250) {
      const [heading, row] = wire.lines();
      for (const letter of row.match(/[a-z]/gi) ?? []) seen[heading[0]].add(letter);
      await wire.advance(250);
    }
    assert.deepEqual(seen.map(({ size }) => size), [52, 52]);
  }));

/** The row after each call of `show`, between which the text makes two steps. */
async function rowsAfter(...parts) {
  const { lcd, wire } = await open(PANEL);
  const rows = [];
  for (const [text, key] of parts) {
    await lcd.line(0, scroll(text, { key, width: 4, stepMs: 1000, pauseMs: 0 }));
    rows.push(trimmed(wire)[0]);
    await wire.advance(2100);
  }
  return rows;
}

test("without a key, a text keeps its place while only its numbers change", async () => {
  const texts = [
    "abcdefg 9.5 h",
    "abcdefg 10 h",
    "abcdefg  -1,024 h",
    "abcdefg 9.5 m",
    "abcxefg 9.5 s",
  ];
  assert.deepEqual(await rowsAfter(...texts.map((text) => [text])), [
    "abcd",
    "cdef",
    "efg",
    "abcd",
    "abcx",
  ]);
});

test("a change of a few words restarts a text once, and then not before its end is seen", async () => {
  const texts = ["kB", "MB", "GB", "kB", "MB", "GB", "TB"].map((unit) => [`abc de ${unit}`]);
  assert.deepEqual(await rowsAfter(...texts), [
    "abc",
    "abc",
    "c de",
    "de k",
    "abc",
    "c de",
    "de T",
  ]);
});

test("a text with a widget, a unit or a missing number in it reaches its end", async () => {
  for (const value of [(n) => bar(n % 4 / 3, 3), (n) => n % 2 ? "kB" : "MB", (n) => n % 2 || ""]) {
    const { lcd, wire } = await open(PANEL);
    let [count, isSeen] = [0, false];
    wire.onChange(() => isSeen ||= wire.lines()[0].includes("END"));
    lcd.every(1000, () => lcd.line(0, scroll(`Rx ${value(count++)} on the first link END`)));
    await wire.advance(10_000);
    assert.ok(isSeen, `${value}`);
    await lcd.close();
  }
});

test("with a key, a text keeps its place whatever changes, and a new key starts afresh", async () => {
  const song = {};
  assert.deepEqual(
    await rowsAfter([ABC, song], [ABC.toUpperCase(), song], [ABC.toUpperCase(), 0], [ABC]),
    ["abcd", "CDEF", "ABCD", "abcd"],
  );
});

test("a key that comes back goes on where it left off, until its end has been shown", async () => {
  const [first, second] = [["abcdefg", 1], ["other text", 2]];
  assert.deepEqual(
    await rowsAfter(first, second, first, second, first),
    ["abcd", "othe", "cdef", "her", "abcd"],
  );
});

test("a ticker that is on every page moves on as the pages turn", async () => {
  const { lcd, wire } = await open(PANEL);
  const page = (name) => () => [name, scroll(ABC, { width: 3, stepMs: 1000, pauseMs: 0 })];
  pages(lcd, [page("One"), page("Two")], { everyMs: 2500 });
  await wire.advance(3500);
  assert.deepEqual(trimmed(wire), ["Two", "def"]);
});

test("a page keeps its place though the next page shows the same text for a while", async () => {
  const { lcd, wire } = await open(PANEL);
  let count = 0;
  const rows = () => [scroll(ABC + count, { width: 3, stepMs: 1000, pauseMs: 0 })];
  pages(lcd, [rows, () => (count++, rows())], { everyMs: 2100, refreshMs: Infinity });
  await wire.advance(3 * 2100 + 100);
  assert.equal(trimmed(wire)[0], "cde");
});

test("a marquee's one loop shows all of its text, through an outage and on a slow wire", async () => {
  for (const stepMs of [1, 300]) {
    const { lcd, wire } = await open(BACKPACK_16X2);
    const seen = new Set();
    wire.onChange(() => lettersIn(wire.lines()[0]).forEach((letter) => seen.add(letter)));
    const marquee = lcd.layer({ cols: 2 }).marquee(0, ABC, { loops: 1, stepMs, pauseMs: 0 });
    await wire.advance(3 * stepMs);
    wire.unplug();
    await wire.advance(10 * stepMs);
    wire.plug();
    await wire.advance(50 * stepMs + 3000);
    await marquee;
    assert.equal([...seen].join(""), ABC);
  }
});

test("a marquee that takes over with another number still makes a whole loop", async () => {
  const { lcd, wire } = await open(PANEL);
  const layer = lcd.layer({ cols: 2 });
  const options = { loops: 1, stepMs: 100, pauseMs: 0 };
  layer.marquee(0, "abc1def", options);
  await wire.advance(550);
  const marquee = layer.marquee(0, "abc2def", options);
  let sawNumber = false;
  wire.onChange(() => sawNumber ||= wire.lines()[0].includes("2"));
  await wire.advance(2000);
  await marquee;
  assert.ok(sawNumber);
});
