import assert from "node:assert/strict";
import { test } from "node:test";
import { field, nearestName, scroll } from "../../mod.ts";
import { openKeyed } from "../support/keyed.ts";

test("a misspelt option or word gets the nearest right one, and a far one gets none", async () => {
  const { lcd } = await openKeyed();
  assert.throws(() => lcd.layer({ colls: 3 }), /"colls".*; did you mean "cols"\?$/);
  assert.throws(() => scroll("a", { stepms: 1 }), /did you mean "stepMs"\?$/);
  assert.throws(() => field("a", { align: "centre" }), /did you mean "center"\?$/);
  assert.throws(() => field("a", { zzz: 1 }), /the options are width, align, ellipsis$/);
});

test("the name of another thing is never suggested", () => {
  for (
    const [typed, other] of [
      ["mcp23017", "mcp23008"],
      ["pcf8575", "pcf8574"],
      ["sh1107", "sh1106"],
      ["LK202-24", "LK202-25"],
      ["windows-1259", "windows-1250"],
      ["--scroll", "--serial"],
      ["--port", "--host"],
      ["--time", "--name"],
      ["disable", "enable"],
      ["max", "min"],
      ["no", "on"],
      ["row", "arrow"],
    ]
  ) assert.equal(nearestName(typed, [other]), undefined, typed);
  for (const typed of ["mcp23080", "mcp2308", "mpc23008", "MCP-23008", "23008"]) {
    assert.equal(nearestName(typed, ["pcf8574", "mcp23008"]), "mcp23008", typed);
  }
});
