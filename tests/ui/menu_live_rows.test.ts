// Read-only rows, values that a function gives, and lists that are made on opening.
import assert from "node:assert/strict";
import { test } from "node:test";
import { menu } from "../../ui/mod.ts";
import { openKeyed } from "../support/keyed.ts";

const named = (...labels) => labels.map((label) => ({ label }));
const after = (lcd, ms) => new Promise((resolve) => lcd.after(ms, resolve));

function refuse() {
  throw new Error("No radio");
}

test("read-only rows, actions and sub-menus show a value, and enter leaves the first alone", async () => {
  const { lcd, rows, press, errors } = await openKeyed(20, 4);
  const log = [];
  menu(lcd, [
    { label: "About" },
    { label: "Version", value: 0 },
    { label: "Update", value: "1.2", action: () => log.push("update") },
    { label: "Disks", value: () => 2, items: named("sda") },
  ], { exitRow: false });
  const shown = [" Version           0", " Update          1.2", " Disks            2→"];
  assert.deepEqual(await rows(), [">About", ...shown]);
  assert.equal((await press("enter right down enter down enter down enter"))[0], "Disks");
  assert.deepEqual([log, errors], [["update"], []]);
});

test("a value is read each second, but only while its row is in sight", async () => {
  const { lcd, rows, press } = await openKeyed();
  let [celsius, reads] = [20, 0];
  const open = menu(lcd, [{ label: "CPU", value: () => (reads++, celsius) }, ...named("A", "B")]);
  celsius = 21;
  assert.equal((await rows(1100))[0], ">CPU         21");
  celsius = undefined;
  assert.equal((await rows(1000))[0], ">CPU");
  await press("down down");
  const before = reads;
  await rows(10_000);
  assert.equal(reads, before);
  await press("up up");
  await open.close();
  reads = 0;
  assert.deepEqual([await rows(10_000), reads], [["App", ""], 0]);
});

test("a value that fails shows as unknown, and is reported once while it lasts", async () => {
  const { lcd, rows, errors } = await openKeyed();
  let read = refuse;
  menu(lcd, [{ label: "A", value: () => read() }, {
    label: "B",
    value: async () => await refuse(),
  }]);
  assert.deepEqual(await rows(5000), [">A            ?", " B            ?↓"]);
  read = () => "ok";
  assert.equal((await rows(1000))[0], ">A           ok");
  assert.equal(errors.length, 2);
  assert.match(errors.join("\n"), /"A": value threw: No radio\n.*"B": value\(\).*never a promise/);
});

test("a selected row scrolls on while its value changes, and the next row starts afresh", async () => {
  const { lcd, rows, press } = await openKeyed(8, 1);
  let count = 0;
  menu(
    lcd,
    [1, 2].map((n) => ({ label: `Sensor ${n}`, value: () => count++ % 2 ? "wet end" : "dry end" })),
  );
  const seen = [];
  for (let step = 0; step < 14; step++) seen.push(...await rows(300));
  assert.match(seen.join("\n"), /end/);
  assert.deepEqual([await press("down"), await press("up")], [[">Sensor"], [">Sensor"]]);
});

test("a list is made once for each opening, and its items work like any others", async () => {
  const { lcd, rows, press, errors } = await openKeyed();
  const made = [];
  const items = () => {
    made.push({ id: "n", label: `N${made.length}`, type: "number", value: 1, min: 0, max: 9 });
    return [made.at(-1)];
  };
  const open = menu(lcd, [{ id: "list", label: "List", items }]);
  assert.deepEqual([await rows(), made], [[">List          →", " Exit"], []]);
  await press("enter enter up");
  open.update([{ id: "list", label: "New", items }]);
  assert.deepEqual(await press("enter"), [">N0            2", " Back"]);
  open.goTo("n");
  assert.equal(open.current, made[0]);
  assert.deepEqual(await press("back back enter"), [">N1            1", " Back"]);
  assert.deepEqual([made.length, errors], [2, []]);
});

test("an async list shows that it waits, and an answer to an earlier opening is dropped", async () => {
  const { lcd, rows, press } = await openKeyed();
  const answers = [];
  menu(lcd, [{ label: "Scan", items: () => new Promise((resolve) => answers.push(resolve)) }]);
  assert.deepEqual(await press("enter enter"), [">...", " Back"]);
  await press("down enter enter");
  answers[0](named("Old"));
  assert.deepEqual(await rows(10), [">...", " Back"]);
  answers[1](named("Home", "Office"));
  assert.deepEqual(await rows(10), [">Home", " Office        ↓"]);
});

test("a list that throws, rejects, hangs or is bad is reported, and can be left", async () => {
  for (
    const [items, pattern] of [
      [refuse, /"Scan": items threw: No radio/],
      [async () => await refuse(), /"Scan": items threw: No radio/],
      [() => new Promise(() => {}), /"Scan": items did not answer within 10000 ms/],
      [() => {}, /"Scan": items must be an array of items, not undefined/],
      [() => Promise.resolve([{ label: 5 }]), /"Scan": items\[0\]: label must be a string/],
    ]
  ) {
    const { lcd, rows, press, errors } = await openKeyed();
    const left = [];
    menu(lcd, [{ label: "Scan", items, onBack: (_, selected) => left.push(selected) }]);
    await press("enter");
    assert.deepEqual(await rows(60_000), [">Failed", " Back"]);
    assert.deepEqual([await press("back down enter"), left], [["App", ""], [undefined]]);
    assert.equal(errors.length, 1);
    assert.match(errors[0], pattern);
  }
});

test("a list that comes after its report still shows", async () => {
  const { lcd, rows, press } = await openKeyed();
  menu(lcd, [{ label: "Scan", items: () => after(lcd, 12_000).then(() => named("Home")) }]);
  await press("enter");
  assert.deepEqual(await rows(13_000), [">Home", " Back"]);
});

test("a list may make itself, as a folder does", async () => {
  const { lcd, press, errors } = await openKeyed();
  const folder = { label: "Folder", items: () => [folder] };
  const open = menu(lcd, [folder]);
  await press("enter enter enter");
  assert.throws(() => open.goTo("none"), /not in the menu/);
  assert.deepEqual([(await press("back back back"))[1], errors], [" Exit", []]);
});
