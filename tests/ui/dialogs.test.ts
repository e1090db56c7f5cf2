import assert from "node:assert/strict";
import { test } from "node:test";
import { hd44780, openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { confirm, menu, pick, prompt } from "../../ui/mod.ts";
import { fails } from "../support/helpers.ts";
import { keyed, openKeyed } from "../support/keyed.ts";
import { PLUG_INS } from "../support/plug_ins.ts";

const DIALOGS = [
  [(lcd, options) => confirm(lcd, "Sure?", options), false],
  [(lcd, options) => pick(lcd, "Mode", ["Heat", "Cool"], options), undefined],
  [(lcd, options) => prompt(lcd, "Name", { value: "A", ...options }), undefined],
];

test("confirm starts on No, and any arrow switches, once for each push", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  const answer = confirm(lcd, "Erase all?");
  const [onNo, onYes] = [["Erase all?", "   >No   Yes"], ["Erase all?", "    No  >Yes"]];
  assert.deepEqual(await rows(), onNo);
  for (const key of ["up", "down", "left", "right"]) {
    assert.deepEqual([await press(key), await press(`${key} 1`)], [onYes, onNo]);
  }
  for (const send of ["press", "repeat", "release"]) wire[send]("down");
  assert.deepEqual([await press("enter"), await answer], [["App", ""], true]);
});

test("the push that opens a question does not answer it, and back is No even on Yes", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  const answers = [];
  lcd.onPress(async () => answers.push(await confirm(lcd, "Sure?")));
  for (const send of ["press", "repeat", "repeat", "release"]) wire[send]("enter");
  assert.equal((await rows())[0], "Sure?");
  await press("up back");
  assert.deepEqual([await rows(10), answers], [["App", ""], [false]]);
});

test("a question wraps where there is room, and else scrolls above its answers", async () => {
  const question = "Delete all recordings now?";
  for (
    const [size, words, shown] of [
      [[20, 4], {}, ["Delete all", "recordings now?", "", "     >No   Yes"]],
      [[16, 2], {}, ["Delete all recor", "   >No   Yes"]],
      [[8, 2], {}, ["Delete a", ">No  Yes"]],
      [[8, 2], { yes: "Ja", no: "Nein" }, ["Delete a", " >Nein"]],
      [[16, 1], {}, ["Delete all   >No"]],
    ]
  ) {
    const { lcd, rows } = await openKeyed(...size);
    confirm(lcd, question, { words });
    assert.deepEqual(await rows(), shown);
    const seen = [];
    for (let step = 0; step < 30; step++) seen.push(...await rows(300));
    assert.match(seen.join("\n"), /now\?/);
  }
});

test("pick shows its title on two rows, reaches every choice, and has a row to leave by", async () => {
  const { lcd, rows, press } = await openKeyed();
  const picked = pick(lcd, "Baud", [9600, 9600, 19200]);
  assert.deepEqual(await rows(), ["Baud", ">9600          ↓"]);
  assert.deepEqual(await press("up"), ["Baud", ">Cancel        ↑"]);
  assert.deepEqual([await press("up enter"), await picked], [["App", ""], 19200]);

  const left = pick(lcd, "Mode", ["Heat", "Cool"], { value: "Cool", words: { cancel: "Zurück" } });
  assert.match((await rows())[1], /^>Cool/);
  assert.match((await press("down"))[1], /^>Zurück/);
  await press("enter");
  assert.equal(await left, undefined);

  pick(lcd, "Network", []);
  assert.deepEqual(await rows(), ["Network", ">Cancel"]);
});

test("prompt gives the text, an empty one too, once it is valid", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  const pin = prompt(lcd, "PIN", { mask: "*", validate: (text) => text !== "42" && "Wrong" });
  assert.deepEqual(await rows(), ["PIN         Save", "✓"]);
  assert.deepEqual(await press("4 enter"), ["Wrong", "*✓"]);
  assert.deepEqual([await press("2 enter"), await pin], [["App", ""], "42"]);
  assert.equal(wire.emulator.cursor.underline, false);

  const empty = prompt(lcd, "Name");
  await press("enter");
  assert.equal(await empty, "");
});

for (const [cols, height] of [[8, 1], [8, 2], [16, 2], [10, 4], [20, 4]]) {
  test(`an encoder alone answers and leaves each dialog on ${cols}x${height}`, async () => {
    const { lcd, wire, rows, errors } = await openKeyed(40, 4);
    const box = { cols, rows: height };
    // An encoder's detents have no release.
    const turn = async (keys, answer) => {
      for (const key of keys.split(" ")) {
        wire.press(key);
        if (key === "enter") wire.release(key);
      }
      assert.equal((await rows(10))[0], "App");
      return await answer;
    };
    const [sure, mode, name] = DIALOGS.map(([open]) => () => open(lcd, box));
    assert.deepEqual([
      await turn("down enter", sure()),
      await turn("enter", sure()),
      await turn("down enter", mode()),
      await turn("up enter", mode()),
      await turn("down down enter enter", prompt(lcd, "Name", { ...box, encoder: true })),
      await turn("down down enter", name()),
    ], [true, false, "Cool", undefined, "B", undefined]);
    assert.deepEqual(errors, []);
  });
}

test("a dialog settles when it times out, or its display closes or has closed", async () => {
  for (const [open, unanswered] of DIALOGS) {
    const { lcd, wire, rows, press, errors } = await openKeyed();
    const timed = open(lcd, { timeoutMs: 1000 });
    await rows(900);
    await press("down");
    assert.notEqual((await rows(900))[0], "App");
    assert.deepEqual([await rows(200), await timed], [["App", ""], unanswered]);

    const interrupted = open(lcd);
    await press("down");
    await lcd.close();
    assert.deepEqual([await interrupted, await open(lcd)], [unanswered, unanswered]);
    assert.deepEqual([wire.lines()[0].trim(), errors], ["App", []]);
  }
});

test("a dialog is answered while the display is unplugged", async () => {
  const { lcd, wire, rows, press } = await openKeyed();
  let answer;
  confirm(lcd, "Sure?").then((given) => answer = given);
  await rows();
  wire.unplug();
  await press("up enter");
  await rows(100);
  assert.equal(answer, true);
});

test("a question above a menu has the keys, and the menu goes on after it", async () => {
  const { lcd, press } = await openKeyed();
  let resets = 0;
  const action = async () => await confirm(lcd, "Reset?") && resets++;
  menu(lcd, [{ label: "Reset", value: () => resets, action }]);
  assert.deepEqual(await press("enter down enter"), [">Reset         1", " Exit"]);
});

test("wrong arguments are refused by name, and nothing opens", async () => {
  const { lcd, rows, press } = await openKeyed();
  const heard = [];
  lcd.onPress((key) => heard.push(key));
  for (
    const [call, pattern] of [
      [() => confirm(lcd), /confirm: question must be a string/],
      [() => confirm(lcd, "?", { words: { yess: "" } }), /mean "yes"/],
      [() => confirm(undefined, "?"), /confirm: lcd must be an open display/],
      [() => pick(lcd, "T", "AB"), /pick: choices must be an array/],
      [() => pick(lcd, "T", ["A", {}]), /pick: choices\[1\] must be a string or a number/],
      [() => pick(lcd, "T", [], { timeoutMs: 0 }), /pick: timeoutMs/],
      [() => prompt(lcd, 5), /prompt: label must be a string/],
      [() => prompt(lcd, "L", { mask: "**" }), /prompt: mask must be one character/],
      [() => prompt(lcd, "L", { maxlength: 2 }), /mean "maxLength"/],
      [() => prompt(lcd, "L", { row: 2 }), /row/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", pattern);
  assert.deepEqual([await rows(), await press("up"), heard], [["App", ""], ["App", ""], ["up"]]);
});

for (const profile of PLUG_INS) {
  test(`each dialog shows and is answered on a ${profile.name}`, async () => {
    const wire = memory({ timers: "manual" });
    const lcd = await openDisplay(profile, wire);
    const { rows, press } = keyed(wire);
    const [sure, mode, name] = DIALOGS.map(([open]) => () => open(lcd));
    for (
      const [open, shown, keys, answer] of [
        [sure, /^Sure\?\n+ +>No {3}Yes$/, "down enter", true],
        [mode, /^Mode\n>Heat/, "down enter", "Cool"],
        [name, /^Name +Save\nA\S/, "up up enter enter", "AB"],
      ]
    ) {
      const answered = open();
      assert.match((await rows()).join("\n"), shown);
      await press(keys);
      assert.equal(await answered, answer);
    }
  });
}

test("a dialog takes no key while a layer hides it or one of its rows", async () => {
  for (const [ask] of DIALOGS) {
    for (const box of [{}, { row: 1 }, { rows: 1, col: 2 }]) {
      const { lcd, rows, press } = await openKeyed();
      const heard = [];
      lcd.onPress((key) => void heard.push(key));
      const answer = ask(lcd);
      const before = await rows();
      await lcd.layer({ ...box, ms: 1000 }).show("ALERT");
      await press("down enter enter back");
      assert.deepEqual([await rows(1100), heard], [before, []]);
      // An icon in a corner hides too little to count.
      await lcd.layer({ rows: 1, col: 15 }).show("*");
      await press("enter");
      assert.notEqual(await answer, undefined);
    }
  }
});

test("Backspace erases one character of a text, and is back anywhere else", async () => {
  let emit;
  const wire = memory({ timers: "manual" });
  const inputs = [{ listen: (given) => (emit = given, () => {}) }];
  const lcd = await openDisplay(hd44780({ cols: 16, rows: 2 }), wire, { inputs });
  const { press } = keyed(wire);
  const backspace = () => emit({ key: "back", type: "press", erases: true });
  const password = prompt(lcd, "Password", { mask: "*" });
  backspace();
  await press("a b c");
  backspace();
  await press("d enter");
  assert.equal(await password, "abd");
  const answer = confirm(lcd, "Sure?");
  backspace();
  assert.equal(await answer, false);
});
