// Targets: node-linux deno bun
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { buttons, matrixKeypad, rotaryEncoder } from "../../transports/gpio.ts";
import { eventually, fails, RUNTIME } from "../support/helpers.ts";
import { exportedPins, followTrace, openFileCount, setParameter } from "./support/kernel.ts";
import { flip, flipKeys, listen, PATIENT, readParameter, withKeys } from "./support/switches.ts";

const ROWS = [5, 6, 13, 19];
const COLS = [12, 16, 20, 21];
const maskOf = (lines) => lines.reduce((mask, line) => mask | 1 << line, 0);

/** Runs `body` on a pad that is wired to `cols`. `push("1", "2")` presses or releases keys. */
async function withPad(cols, options, body) {
  setParameter("pad_rows", ROWS.join());
  setParameter("pad_cols", cols.join());
  setParameter("shorts", 0);
  const faces = ["123A", "456B", "789C", "*0#D"].map((row) => row.slice(0, cols.length)).join("");
  const push = (...keys) => flipKeys(...keys.map((key) => faces.indexOf(key)));
  const source = matrixKeypad({ rows: ROWS, cols, ...PATIENT, debounceMs: 100, ...options });
  await withKeys(source, (keys) => body({ ...keys, push, faces }));
  assert.equal(readParameter("shorts"), 0);
}

for (const cols of [COLS, COLS.slice(0, 3)]) {
  test(`each key of a ${cols.length}x4 pad gives one press and one release under bounce`, () =>
    withPad(cols, {}, async ({ push, hears, faces }) => {
      assert.equal(readParameter("pull_ups"), maskOf([...ROWS, ...cols]));
      for (const key of faces) {
        await push(key);
        await hears(`${key} press`);
        await push(key);
        await hears(`${key} release`);
      }
    }));
}

test("keys in one row short nothing, and three corners of a rectangle give no fourth", () =>
  withPad(COLS, {}, async ({ push, hears }) => {
    for (const key of "12") {
      await push(key);
      await hears(`${key} press`);
    }
    await push("5");
    await sleep(200);
    await push("D");
    await hears("D press");
    await push("1");
    await hears("1 release", "5 press");
  }));

test("a held key repeats, and a pad that is let go is scanned no more", () =>
  withPad(COLS, { repeat: true }, async ({ push, events }) => {
    await push("8");
    await eventually(() => events.slice(0, 3), ["8 press", "8 repeat", "8 repeat"]);
    await push("8");
    await eventually(() => events.at(-1), "8 release");
    await sleep(200);
    const newEvents = followTrace();
    await sleep(300);
    assert.deepEqual(newEvents(), []);
  }));

test("a pad's columns may be on a chip with no interrupts, and rows and buttons may not", async () => {
  setParameter("expander", 2);
  try {
    const pins = [0, 1, 2].map((line) => ({ chip: "expander", line }));
    await withPad([28, 29, 30], { cols: pins }, async ({ push, hears }) => {
      await push("#");
      await hears("# press");
    });
    const files = openFileCount();
    const refused = [
      buttons({ up: pins[0] }),
      matrixKeypad({ rows: [5, pins[1]], cols: [6], keys: ["a", "b"] }),
    ];
    for (const source of refused) await fails(listen(source), "UNSUPPORTED", /need interrupts/);
    assert.deepEqual([openFileCount(), readParameter("pull_ups")], [files, 0]);
    if (RUNTIME !== "node") return;
    const throughOnoff = buttons({ up: pins[0] }, { backend: "package", pull: "none" });
    await fails(listen(throughOnoff), "UNSUPPORTED", /need interrupts/);
  } finally {
    setParameter("expander", 0);
  }
});

test("an encoder with a detent at every edge gives one step for each, under bounce", () =>
  withKeys(rotaryEncoder({ a: 20, b: 21, quarterStep: true, ...PATIENT }), async ({ hears }) => {
    await flip(20, 21, 20, 21, 20);
    await hears(...new Array(5).fill("down press"));
    await flip(20, 21);
    await hears("up press", "up press");
  }));

if (RUNTIME === "node") {
  test("through onoff, a pad works with resistors of its own", async () => {
    setParameter("inputs", maskOf(ROWS));
    await withPad(COLS, { backend: "package", pull: "none" }, async ({ push, hears }) => {
      for (const event of ["4 press", "6 press", "4 release", "6 release"]) {
        await push(event[0]);
        await hears(event);
      }
    });
    assert.deepEqual(exportedPins(), []);
  });
}
