import assert from "node:assert/strict";
import { test } from "node:test";
import { builtInGlyphs } from "../../../core/glyphs/font.lazy.ts";
import { LCD0821, MOI_AL202C } from "../../../mod.ts";
import { toSvg, toTerminal } from "../../../transports/memory.ts";
import { paint } from "../../../transports/preview/terminal/paint.ts";
import { open } from "../../support/displays.ts";

test("the terminal picture is the glass in a frame", async () => {
  const { lcd, wire } = await open(LCD0821);
  await lcd.show(["21°C\x1b[2J", "🔔"]);
  assert.equal(toTerminal(wire), "┌────────┐\n│21°C    │\n│▒       │ 🔔\n└────────┘");
});

test("a terminal names each picture that is too wide for its cell", async () => {
  const { lcd, wire } = await open(LCD0821);
  await lcd.glyph("x", [1, 2, 3, 4, 5, 6, 7, 8]).show(["💾x🔋☀⏫", "x"]);
  const rows = ["│▒▒▒☀▒   │ 💾▒🔋⏫", "│▒       │"];
  assert.deepEqual(toTerminal(wire).split("\n").slice(1, 3), rows);
  assert.ok(paint(wire.emulator)[1].endsWith("│ 💾▒🔋⏫"));
});

test("a terminal tells all the built-in pictures apart", () => {
  const chars = [...builtInGlyphs().keys()];
  const frameOf = (char) =>
    toTerminal({ profile: { cols: 1, rows: 1 }, lines: () => [char], bitmap: () => [] });
  assert.equal(new Set(chars.map(frameOf)).size, chars.length);
});

test("the SVG shows custom glyphs, the cursor and the backlight", async () => {
  const { lcd, wire } = await open(LCD0821);
  await lcd.glyph("x", [0b10011, 0, 0, 0, 0, 0, 0, 0]).write("x").cursor("underline");
  const lit = toSvg(wire);
  assert.match(lit, /d="M4 4.5h1M7 4.5h2M10 11.5h5"/);
  await lcd.backlight(false);
  assert.notEqual(toSvg(wire), lit);
  await lcd.cursor("block");
  assert.match(toSvg(wire), /<animate/);
});

test("text stays text in an SVG", async () => {
  const { lcd, wire } = await open(MOI_AL202C);
  await lcd.show(["</title><script>", `&"'`]);
  assert.match(
    toSvg(wire),
    /<title>&#60;\/title&#62;&#60;script&#62; *\n&#38;&#34;&#39; *<\/title>/,
  );
});
