// What a program can do to a menu that is open, and what happens when it makes a mistake.
import assert from "node:assert/strict";
import { test } from "node:test";
import { menu } from "../../ui/mod.ts";
import { fails } from "../support/helpers.ts";
import { openKeyed } from "../support/keyed.ts";

const action = (label, more) => ({ label, id: label, action() {}, ...more });
const number = (id, more) => ({ label: id, id, type: "number", value: 1, min: 0, max: 9, ...more });
const list = (label, items, more) => ({ label, id: label, items, ...more });
const throws = (message) => () => {
  throw new Error(message);
};

test("items come, go and hide while it is open, and the selection stays on its item", async () => {
  const { lcd, rows, press } = await openKeyed(8, 2);
  const open = menu(lcd, []);
  const after = (items) => (open.update(items), rows());
  assert.deepEqual(await after([action("A"), action("B")]), [">A", " B"]);
  await press("down");
  assert.deepEqual(await after([action("Z"), action("A"), action("B")]), [" A", ">B"]);
  const items = [action("Z"), action("A"), action("B", { hidden: true }), action("C")];
  assert.deepEqual(await after(items), [" A", ">C"]);
  items[3].label = "New";
  assert.deepEqual(await after(), [" A", ">New"]);
  assert.deepEqual(await after([]), [">Exit", ""]);
});

test("an editor survives an update, follows a new value, and closes if its item goes", async () => {
  const { lcd, rows, press } = await openKeyed(8, 2);
  const tree = (more) => [list("Sub", [number("N", more)])];
  const open = menu(lcd, tree());
  const after = async (items) => (open.update(items), (await rows()).map((row) => row.trim()));
  await press("enter enter up up");
  assert.deepEqual(await after(tree({ label: "Size" })), ["Size", "[3]"]);
  assert.deepEqual(await after(tree({ max: 2 })), ["N", "[2]"]);
  assert.deepEqual(await after(tree({ value: 7 })), ["N", "[7]"]);
  assert.deepEqual(await after([action("Other")]), [">Other", "Exit"]);
  assert.equal(open.current, undefined);
});

test("a wizard leads through hidden items, and each move is announced once", async () => {
  const { lcd, press } = await openKeyed();
  const moves = [];
  const onNavigate = (to, from) => moves.push(`${from?.id ?? ""}>${to?.id ?? ""}`);
  const steps = [
    number("A", { onDone: (menu) => menu.goTo("B") }),
    number("B", { onDone: (menu) => menu.close(), onBack: (menu) => menu.goTo(steps[0]) }),
  ];
  const start = action("Start", { action: (menu) => menu.goTo("A") });
  menu(lcd, [start, list("Steps", steps, { hidden: true })], { onNavigate });
  assert.deepEqual(await press("enter enter back up enter enter"), ["App", ""]);
  assert.deepEqual(moves, [">A", "A>B", "B>A", "A>B", "B>"]);
  assert.deepEqual(steps.map(({ value }) => value), [2, 1]);
});

test("goTo selects an action without running it, and back retraces the tree", async () => {
  const { lcd, rows, press } = await openKeyed(8, 2);
  let left;
  const inner = list("In", [action("X"), action("Y", { action: throws("Ran") })]);
  const open = menu(lcd, [action("A"), list("Out", [inner], { onBack: (_, row) => left = row })]);
  open.goTo("Y");
  assert.deepEqual([await rows(), open.current], [[" X", ">Y"], inner]);
  open.goTo("Out");
  assert.deepEqual(await rows(), [">In    →", " Back"]);
  assert.deepEqual([await press("left left"), left], [[" A", ">Out   →"], inner]);
  await fails(() => open.goTo("Q"), "INVALID_ARGUMENT", /the id "Q" is not in the menu/);
});

test("what a function throws is reported, its value is taken back, and the menu goes on", async () => {
  const { lcd, press, errors } = await openKeyed(16, 4);
  const heard = [];
  lcd.onKey(({ key }) => heard.push(key));
  menu(lcd, [
    action("Act", { action: throws("one") }),
    {
      label: "Fan",
      type: "toggle",
      value: false,
      onChange: () => Promise.reject(new Error("two")),
    },
    number("N", { onChange: throws("three"), onDone: throws("not reached") }),
    { label: "T", type: "text", value: "", validate: throws("four") },
  ], { exitRow: false });
  assert.deepEqual(await press("enter down enter down enter up enter down enter enter back"), [
    " Act",
    " Fan         Off",
    " N             1",
    ">T",
  ]);
  assert.deepEqual(errors.map((text) => /one|two|three|four/.exec(text)?.[0]), [
    "one",
    "two",
    "three",
    "four",
  ]);
  assert.deepEqual(heard, []);
});

test("a value may live elsewhere, and an async action's changes are shown", async () => {
  const { lcd, press, errors } = await openKeyed();
  let isOn = false;
  const fan = { label: "Fan", type: "toggle", onChange: (value) => isOn = value };
  const scan = action("Scan", { action: async () => scan.label = await "Found 3" });
  menu(lcd, [Object.defineProperty(fan, "value", { get: () => isOn }), scan], { exitRow: false });
  assert.deepEqual(await press("enter down enter"), [" Fan          On", ">Found 3"]);
  assert.deepEqual(errors, []);
});

test("a bad item is refused with its place and label, and nothing changes", async () => {
  const { lcd, rows } = await openKeyed();
  const circle = list("Loop", []);
  circle.items.push(circle);
  const text = { label: "T", type: "text", value: "" };
  const cases = [
    [null, /items\[0\]\.items\[0\] must be an object, not null/],
    [{ action() {} }, /label must be a string, not undefined/],
    [{ label: "A\x1b", min: 0 }, /\("A\\u\{1b\}"\): type must be "toggle", .* action or items/],
    [{ label: "A", type: "switch" }, /type must be .*not "switch"/],
    [action("A", { onchange() {} }), /"onchange" is unknown here; use label, action/],
    [action("A", { action: "reboot" }), /action must be a function/],
    [action("Top"), /another item has the id "Top"/],
    [{ label: "A", type: "toggle", value: 1 }, /value must be true or false, not 1/],
    [{ label: "A", type: "choice", value: "c", choices: ["a", "b"] }, /"a", "b", not "c"/],
    [number("N", { value: 10 }), /\("N"\): value must be from 0 to 9, not 10/],
    [number("N", { value: NaN }), /value must be a finite number/],
    [number("N", { min: 20 }), /max must be 20 or more/],
    [number("N", { step: 0 }), /step must be a number above 0/],
    [{ ...text, minLength: 3, maxLength: 2 }, /maxLength must be 3 or more/],
    [{ ...text, mask: "**" }, /mask must be one character/],
    [circle, /\("Loop"\) contains itself/],
  ];
  for (const [item, pattern] of cases) {
    await fails(() => menu(lcd, [list("Top", [item])]), "INVALID_ARGUMENT", pattern);
  }
  await fails(() => menu(lcd, [], { words: { exti: "" } }), "INVALID_ARGUMENT", /"exti".*exit/);
  assert.deepEqual(await rows(), ["App", ""]);

  const open = menu(lcd, [action("A")]);
  await fails(() => open.update([action("B"), 5]), "INVALID_ARGUMENT", /update: items\[1\]/);
  assert.deepEqual(await rows(), [">A", " Exit"]);
});
