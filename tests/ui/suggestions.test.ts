import assert from "node:assert/strict";
import { test } from "node:test";
import { menu, pages } from "../../ui/mod.ts";
import { openKeyed } from "../support/keyed.ts";

test("pages and menus suggest the nearest option, property, type and choice", async () => {
  const { lcd } = await openKeyed();
  const item = (more) => () => menu(lcd, [{ label: "A", ...more }]);
  for (
    const [call, meant] of [
      [() => pages(lcd, [() => "a"], { everyMS: 1 }), "everyMs"],
      [() => menu(lcd, [], { timeout: 1 }), "timeoutMs"],
      [item({ acton() {} }), "action"],
      [item({ value: true, typ: "toggle" }), "type"],
      [item({ type: "toggel", value: true }), "toggle"],
      [item({ type: "toggle", value: true, onchange() {} }), "onChange"],
      [item({ type: "choice", value: "heat", choices: ["Cool", "Heat"] }), "Heat"],
    ]
  ) {
    assert.throws(call, { code: "INVALID_ARGUMENT", message: RegExp(`mean "${meant}"\\?$`) });
  }
});

test("an item that lacks its type is told so, whichever property of a setting it has", async () => {
  const { lcd } = await openKeyed();
  const properties = `onChange format onDone onBack choices live min max step unit
    slider characters minLength maxLength mask validate`;
  for (const key of properties.split(/\s+/)) {
    assert.throws(() => menu(lcd, [{ label: "A", [key]: undefined }]), /type must be/, key);
  }
});
