import assert from "node:assert/strict";
import { test } from "node:test";
import { field, gauge, scroll } from "../../mod.ts";
import { fillTemplateRow, parseTemplateRow, valueAtPath } from "../../internal/template.ts";

const AS_IT_IS = { still: (text) => text, moving: (text) => text };
const fill = (source, json) =>
  fillTemplateRow(parseTemplateRow(source), (path) => valueAtPath(json, path), AS_IT_IS);

test("a template puts values into text, and doubled braces are braces", () => {
  assert.equal(fill("{{{a}}} { b }% }", { a: "x", b: 0 }), "{x} 0% }");
  assert.equal(fill("", {}), "");
});

test("a value is text: it is not expanded, and starts no row", () => {
  assert.equal(fill("{a}", { a: "{b} {{ $& \r\nnext", b: "secret" }), "{b} {{ $&  next");
});

test("a path reaches only the scalars that the JSON itself holds", () => {
  const json = { alerts: [{ status: "firing", ok: false }], none: null };
  assert.equal(fill("{alerts.0.status} {alerts.0.ok} {alerts.length}", json), "firing false 1");
  const absent = "alerts none none.x alerts.1 constructor.name __proto__ alerts.0.status.length";
  for (const path of absent.split(" ")) assert.equal(fill(`{${path}}`, json), "--", path);
});

test("a style makes a part", () => {
  assert.deepEqual(fill("CPU {a:bar} {a:right:4}{b:scroll}{b:bar:3}", { a: "42%", b: "hi" }), [
    ...["CPU ", gauge(0.42), " ", field("42%", { align: "right", width: 4 })],
    ...["", scroll("hi"), "", field("--", { width: 3 }), ""],
  ]);
});

test("a mistake in a template names its cause", () => {
  const mistakes = {
    "{a": /not closed/,
    "{}": /must be \{name\}/,
    "{a:scrol}": /Did you mean scroll\?/,
    "{a:4}": /Did you mean right:4\?/,
    "{a:bar:0}": /from 1 to 256/,
    ["{a}".repeat(65)]: /too many values/,
  };
  for (const [source, message] of Object.entries(mistakes)) {
    assert.throws(() => parseTemplateRow(source), { code: "INVALID_ARGUMENT", message });
  }
});
