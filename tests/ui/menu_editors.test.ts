import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { menu } from "../../ui/mod.ts";
import { openKeyed } from "../support/keyed.ts";

const number = (more) => ({ label: "N", type: "number", value: 1, min: 0, max: 30, ...more });
const text = (more) => ({ label: "T", type: "text", value: "a", ...more });

/** Gives what `call` returns or throws, 100 ms of the display's time later. */
const slowly = (lcd, call) => (value) =>
  new Promise((resolve) => lcd.after(100, resolve)).then(() => call(value));

function refuse() {
  throw new Error("refused");
}

test("an async validate is awaited, and may complain, accept or reject", async () => {
  const { lcd, rows, press, errors } = await openKeyed();
  const validate = (value) => value === "a" ? "Taken" : value === "ab" ? refuse() : undefined;
  const item = text({ validate: slowly(lcd, validate) });
  menu(lcd, [item]);
  assert.deepEqual(await press("enter enter"), ["...", "a✓"]);
  assert.deepEqual(await rows(200), ["Taken", "a✓"]);
  await press("b enter");
  assert.deepEqual(await rows(200), ["T           Save", "ab✓"]);
  assert.match(errors.join(), /refused/);
  await press("c enter");
  assert.deepEqual(await rows(200), [">T           abc", " Exit"]);
});

test("an async validate saves nothing once the user has typed on or left", async () => {
  for (const key of ["b", "back", undefined]) {
    const { lcd, rows, press } = await openKeyed();
    const item = text({ validate: slowly(lcd, () => undefined) });
    const open = menu(lcd, [item]);
    await press("enter b enter");
    await (key ? press(key) : open.close());
    await rows(200);
    assert.equal(item.value, "a");
  }
});

test("overlapping changes end on the newest value that was not refused", async () => {
  for (const [accepted, value] of [[[], 1], [[2], 2], [[3], 3], [[2, 4], 4]]) {
    const { lcd, rows, press } = await openKeyed();
    const onChange = slowly(lcd, (value) => accepted.includes(value) || refuse());
    const item = number({ live: true, onChange });
    menu(lcd, [item]);
    await press("enter up up up");
    assert.equal((await rows(500))[1].trim(), `[${value}]`);
    assert.equal(item.value, value);
  }
});

test("onDone waits for an async onChange, and does not run if that rejects", async () => {
  const { lcd, rows, press } = await openKeyed();
  const done = [];
  const onChange = slowly(lcd, (value) => value === 2 && refuse());
  const item = number({ onChange, onDone: () => done.push(item.value) });
  menu(lcd, [item]);
  await press("enter up enter");
  await rows(200);
  await press("enter down enter");
  assert.deepEqual(done, []);
  await rows(200);
  assert.deepEqual(done, [0]);
});

test("a number shows the decimals that it has, and no endless ones", async () => {
  for (
    const [more, shown] of [
      [{ value: 21.5 }, "21.5"],
      [{ value: 0.25, step: 0.1 }, "0.25"],
      [{ value: 1 / 3, step: 1 / 3 }, "0.3333"],
      [{ max: Math.PI, step: 0.1 }, "1.0"],
      [{ value: Math.PI, step: 0.1 }, "3.1"],
      [{ value: -0.0123456789, min: -1 }, "0"],
    ]
  ) {
    const { lcd, press } = await openKeyed();
    menu(lcd, [number(more)]);
    assert.equal((await press("enter"))[1].trim(), `[${shown}]`);
  }
});

test("a narrow row shows a value whole or not at all, until it is selected", async () => {
  const { lcd, rows } = await openKeyed(8, 2);
  menu(lcd, [number(), number({ label: "Temp", value: 1000, max: 1000 })]);
  assert.deepEqual(await rows(), [">N     1", " Temp"]);
});

test("a menu does not time out while the user works another above it", async () => {
  const { lcd, rows, press } = await openKeyed();
  menu(lcd, [{ label: "Reset", action: () => menu(lcd, []) }], { timeoutMs: 1000 });
  for (const key of ["enter", "down", "down"]) {
    await press(key);
    await rows(600);
  }
  assert.deepEqual(await press("enter"), [">Reset", " Exit"]);
  assert.deepEqual(await rows(1100), ["App", ""]);
});

test("a password may have any printable ASCII", async () => {
  const { lcd, wire, press } = await openKeyed();
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const item = text({ value: "", mask: "*" });
  menu(lcd, [item]);
  await press("enter");
  for (const key of ascii) wire.press(key);
  await press("enter");
  assert.equal(item.value, ascii.join(""));
});

test("erasing takes a whole character, with its accents or its skin tone", async () => {
  for (const char of ["e\u0301", "👍🏽", "🇩🇪", "👩\u200d🔧"]) {
    const { lcd, press } = await openKeyed();
    const item = text({ value: `a${char}` });
    menu(lcd, [item]);
    await press("enter down enter up enter");
    assert.equal(item.value, "a");
  }
});

test("an action that closes the display ends the menu without an error", async () => {
  const { lcd, press, errors } = await openKeyed();
  const { closed } = menu(lcd, [{ label: "Quit", action: () => lcd.close() }]);
  await press("enter");
  await closed;
  await lcd.close();
  await sleep(5);
  assert.deepEqual(errors, []);
});

test("for an encoder, down goes on in lists, numbers, choices and texts alike", async () => {
  const { lcd, press } = await openKeyed();
  const choice = { label: "C", type: "choice", value: "a", choices: ["a", "b", "c"] };
  const items = [number(), choice, text({ value: "" })];
  menu(lcd, items, { encoder: true });
  await press("enter down down down up right enter");
  await press("down enter down enter");
  await press("down enter down down enter enter");
  assert.deepEqual(items.map(({ value }) => value), [4, "b", "B"]);
});
