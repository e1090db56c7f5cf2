import assert from "node:assert/strict";
import { test } from "node:test";
import { OF_DOTS, PLAIN, WITH_GLYPHS } from "../support/plug_ins.ts";
import { withServer } from "../support/server.ts";

const PROFILES = [PLAIN, WITH_GLYPHS, OF_DOTS]
  .flatMap((profile) => [8, 16].map((rows) => ({ ...profile, cols: 20, rows })));

for (const profile of PROFILES) {
  const { name, rows } = profile;
  test(`clients can use all ${rows} rows of the ${name}`, () =>
    withServer({ profile }, async ({ wire, put, http, client, press, settled }) => {
      const one = await client();
      assert.match(one.greeting, new RegExp(`wid 20 hgt ${rows} cellwid 5 cellhgt 8$`));
      await one.addScreen("s", "");
      const widgets = {
        title: "Tall",
        string: `1 ${rows} bottom`,
        hbar: `1 ${rows - 1} 25`,
        vbar: `20 ${rows} ${(rows - 1) * 8}`,
        icon: `8 ${rows} PLAY`,
        scroller: `12 2 14 ${rows} v 0 ${"abc".repeat(rows)}`,
      };
      for (const [type, words] of Object.entries(widgets)) {
        await one.tell(`widget_add s ${type} ${type}`, `widget_set s ${type} ${words}`);
      }
      await settled();
      const lines = wire.lines().map((line) => [...line]);
      const textAt = (row, from, to) => lines[row].slice(from, to).join("");
      assert.match(textAt(0, 0, 20), /^\S\S Tall \S{12}$/);
      assert.match(textAt(rows - 1, 0, 9), /^bottom \S $/);
      assert.match(textAt(rows - 2, 0, 6), /^\S{5} $/);
      for (let row = 1; row < rows; row++) assert.match(textAt(row, 11, 20), /^abc {5}\S$/);

      // Every digit must look unlike every other, even with no custom characters.
      await one.tell(
        "screen_del s",
        "screen_add n",
        "screen_set n heartbeat off",
        "widget_add n d num",
      );
      const digits = new Set();
      for (let digit = 0; digit <= 10; digit++) {
        await one.tell(`widget_set n d 1 ${digit}`);
        await settled();
        digits.add(JSON.stringify(wire.emulator.pixels()));
      }
      assert.equal(digits.size, 11);

      const items = Array.from({ length: 20 }, (_, n) => `menu_add_item "" i${n} action Item${n}`);
      await one.tell("client_set name c", ...items);
      await press("back", "enter");
      await settled();
      assert.ok(wire.lines().filter((line) => /Item/.test(line)).length >= rows - 1);
      await press("back", "back");

      const numbered = Array.from({ length: rows }, (_, row) => `row ${row}`);
      await put("a?priority=alert", numbered.join("\n"));
      assert.deepEqual(wire.lines().map((line) => line.trimEnd()), numbered);
      assert.match((await http("GET", "/")).text, new RegExp(`row ${rows - 1}`));
      assert.deepEqual(wire.emulator.violations, []);
    }));
}
