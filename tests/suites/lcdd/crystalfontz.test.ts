// Debian's LCDd drives each emulated Crystalfontz module with its CFontzPacket driver.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CFA635 } from "../../../mod.ts";
import { CFAS } from "../../support/crystalfontz.ts";
import { eventually, padded } from "../../support/helpers.ts";
import { withLcdd } from "../../support/lcdd.ts";

const NAMES = {
  up: "Up",
  down: "Down",
  left: "Left",
  right: "Right",
  enter: "Enter",
  back: "Escape",
};

for (const profile of CFAS) {
  test(`LCDd draws on an emulated ${profile.name}, and its client gets the keys`, () =>
    withLcdd(profile, async ({ device, tell, keys }) => {
      // LCDd has its own table for the ROM in which these signs have moved.
      const rows = ["$5 a@b [x_y] {|}", "Last cell: Z".padStart(profile.cols), "Third", "Fourth"]
        .slice(0, profile.rows);
      await tell(`client_add_key -exclusively ${Object.values(NAMES).join(" ")}`);
      for (const [row, text] of rows.entries()) {
        await tell(`widget_add s ${row} string`, `widget_set s ${row} 1 ${row + 1} "${text}"`);
      }
      await eventually(() => device.lines(), padded(profile, rows), 10_000);

      const own = Object.keys(profile.keypad.keys);
      for (const [index, key] of own.entries()) {
        device.pressKey(key);
        device.releaseKey(key);
        await eventually(() => keys, own.slice(0, index + 1).map((each) => NAMES[each]), 10_000);
      }

      await tell("widget_del s 0", "widget_add s bar vbar", "widget_set s bar 1 1 3");
      // Where cells touch, LCDd leaves the last row of a glyph blank.
      const last = profile.quirks.cellsTouch ? 0 : 31;
      await eventually(() => device.bitmap(0, 0), [0, 0, 0, 0, 0, 31, 31, last], 10_000);
      if (profile === CFA635) {
        await tell(`output ${0b1000_0001}`);
        await eventually(() => device.leds, [[0, 1], [0, 0], [0, 0], [1, 0]], 10_000);
      }
      assert.deepEqual([device.violations, device.eepromWrites], [[], 0]);
    }));
}
