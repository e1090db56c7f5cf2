// Entering numbers and texts: typed digits, fast turns, and the wheel in other scripts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hd44780, openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { menu } from "../../ui/mod.ts";
import { keyed } from "../support/keyed.ts";

const number = (more) => ({ label: "N", type: "number", value: 0, min: 0, max: 250, ...more });
const text = (more) => ({ label: "T", type: "text", value: "", ...more });

/** Opens an item's editor. `spin` sends detents as an encoder does when it is turned fast. */
async function editing(item) {
  const wire = memory({ timers: "manual" });
  let emit;
  const knob = { listen: (given) => (emit = given, () => {}) };
  const lcd = await openDisplay(hd44780({ cols: 16, rows: 2 }), wire, { inputs: [knob] });
  menu(lcd, [item]).goTo(item);
  const { rows, press } = keyed(wire);
  await rows();
  const spin = (key, count = 1) => {
    while (count-- > 0) emit({ key, type: "press", fast: true });
    return rows();
  };
  return { wire, rows, press, spin };
}

test("digits type a number, and one that is not allowed is corrected before it is saved", async () => {
  for (
    const [more, keys, shown, value] of [
      [{}, "1 2 5", "[125]", 125],
      [{}, "0 0 7", "[7]", 7],
      [{}, "1 2 3 4", "[4]", 4],
      [{}, "1 2 left 9", "[19]", 19],
      [{}, "4 0 up", "[41]", 41],
      [{}, "- 5 A", "[5]", 5],
      [{}, "9 9 9 enter", "[250]", 250],
      [{ min: 5, value: 9 }, "2 enter", "[5]", 5],
      [{ step: 5 }, "2 3 enter", "[25]", 25],
      [{ step: 0.1, unit: "°C" }, "2 1 * 3", "[21.3°C]", 21.3],
      [{ min: -40 }, "1 2 #", "[-12]", -12],
      [{ min: -40, value: 3 }, "-", "[-]", 3],
    ]
  ) {
    const item = number(more);
    const { press } = await editing(item);
    assert.equal((await press(keys))[1].trim(), shown);
    assert.match((await press("enter"))[0], /^>N/);
    assert.equal(item.value, value, keys);
  }
});

test("a digit that is held is typed once", async () => {
  const { wire, rows } = await editing(number());
  for (const send of ["press", "repeat", "repeat", "release"]) wire[send]("1");
  assert.equal((await rows())[1].trim(), "[1]");
});

test("a live number takes a typed value whole, and back drops it", async () => {
  const log = [];
  const { press } = await editing(number({ live: true, onChange: (value) => log.push(value) }));
  await press("1 2 0 enter enter 9 back");
  assert.deepEqual(log, [120]);
});

test("a fast turn crosses a range in a few turns of 20 detents, and a slow one still steps", async () => {
  for (const max of [30, 60, 100, 250, 9999, 65535]) {
    const { spin, press } = await editing(number({ max }));
    assert.equal((await spin("up", max > 1000 ? 120 : 40))[1].trim(), `[${max}]`);
    assert.equal((await press("down"))[1].trim(), `[${max - 1}]`);
  }
});

test("a choice that is listed twice hides no other", async () => {
  const choices = ["Home", "Home", "Office", "Home", "Cafe"];
  for (
    const [live, keys] of [[false, "down enter enter"], [false, "up enter enter"], [true, "enter"]]
  ) {
    const item = { label: "C", type: "choice", value: "Home", choices, live };
    const { press } = await editing(item);
    const seen = new Set();
    for (let count = 0; count < 3; count++) seen.add((await press(keys), item.value));
    assert.equal(seen.size, 3);
  }
});

test("the wheel starts on save, goes on from the last letter, and keeps erase one step away", async () => {
  const { press } = await editing(text());
  assert.equal((await press("m"))[1], "m✓");
  assert.equal((await press("up"))[1], "mm");
  assert.equal((await press("up enter down"))[1], "mn←");
  assert.equal((await press("down down"))[1], "mnm");
});

test("a fast turn or a held key moves the wheel by five, unless it is a small one", async () => {
  const { wire, rows, press, spin } = await editing(text());
  await press("up");
  assert.equal((await spin("up", 2))[1], "K");
  wire.press("up");
  for (let count = 0; count < 7; count++) wire.repeat("up");
  assert.equal((await rows())[1], "a");
  const digits = await editing(text({ characters: "0123456789" }));
  assert.equal((await digits.spin("up", 3))[1], "2");
});

test("a password of twelve characters takes under 100 detents", async () => {
  const password = "sunflower42!";
  const ring = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .,-_@:/!";
  const item = text({ mask: "*" });
  const { press, spin } = await editing(item);
  let [detents, last] = [0, "A"];
  for (const char of password) {
    // Save stands one step before the last letter, and erase and cancel before that.
    const offset = ring.indexOf(char) - ring.indexOf(last);
    const [key, distance] = offset >= 0 ? ["up", offset + 1] : ["down", 2 - offset];
    // The first detent of a turn is never a fast one.
    const fast = Math.floor((distance - 1) / 5);
    const slow = distance - 5 * fast;
    await press(Array(slow).fill(key).join(" "));
    assert.equal((await spin(key, fast))[1].at(-1), char);
    await press("enter");
    [detents, last] = [detents + fast + slow, char];
  }
  await press("enter");
  assert.equal(item.value, password);
  assert.ok(detents < 100, `${detents}`);
});

test("in any script the cursor is on the letter being chosen, and the others keep their form", async () => {
  for (
    const [label, value, characters] of [
      ["שם", "שלום 12 עולם", "אבגדהוזחטיכלמנסעפצקרשת"],
      ["Name", "Wi-Fi שלום", "אבגדהוזחטי"],
      ["Имя", "Поздравляющий", "бвгджзийклмнптфцчшщыэюя"],
      ["Name", "Γειά σου κόσμε", "βγδζηθλμξπφψω"],
      ["Name", "がっこうへいく", "あかさたなはまやらわ"],
    ]
  ) {
    const { wire, press } = await editing(text({ label, value, characters }));
    const cells = () => [...wire.lines()[1]];
    for (const move of ["x", "left", "left left", "left"]) {
      await press(`${move} up`);
      const [before, { col }] = [cells(), wire.emulator.cursor];
      const seen = new Set();
      for (let count = 0; count < 6; count++) {
        await press("up");
        seen.add(cells()[col]);
        assert.equal(wire.emulator.cursor.col, col);
        assert.deepEqual(cells().with(col, ""), before.with(col, ""), value);
      }
      assert.equal(seen.size, 6, value);
      assert.doesNotMatch([...seen].join(""), /[dfgijlmnqrstuvwz?]/, value);
    }
  }
});

test("a Hebrew text reads from the right while it is edited, and its numbers from the left", async () => {
  const { rows } = await editing(text({ value: "אב 12" }));
  assert.equal((await rows())[1], "✓12 בא");
});
