import assert from "node:assert/strict";
import { test } from "node:test";
import { field, scroll } from "../../mod.ts";
import { openKeyed } from "../support/keyed.ts";

test("a misspelt option or word gets the nearest right one, and a far one gets none", async () => {
  const { lcd } = await openKeyed();
  assert.throws(() => lcd.layer({ colls: 3 }), /"colls".*; did you mean "cols"\?$/);
  assert.throws(() => scroll("a", { stepms: 1 }), /did you mean "stepMs"\?$/);
  assert.throws(() => field("a", { align: "centre" }), /did you mean "center"\?$/);
  assert.throws(() => field("a", { zzz: 1 }), /the options are width, align, ellipsis$/);
});
