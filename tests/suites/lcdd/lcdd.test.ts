import assert from "node:assert/strict";
import { test } from "node:test";
import { LCD0821, MOI_AL162A, MOI_AL202C } from "../../../mod.ts";
import { eventually, padded } from "../../support/helpers.ts";
import { withLcdd } from "../../support/lcdd.ts";

for (const profile of [MOI_AL162A, MOI_AL202C, LCD0821]) {
  test(`LCDd drives an emulated ${profile.name}`, () =>
    // LCDd fills a bar with 0xFF, which is a solid block on this ROM alone.
    withLcdd({ ...profile, charset: "a00" }, async ({ device, tell }) => {
      await tell("widget_add s top string", "widget_add s bottom string");
      for (const [top, bottom] of [["Hello", "LCDd"], ["Help", "12345678"], ["", "x"]]) {
        await tell(`widget_set s top 1 1 "${top}"`, `widget_set s bottom 1 2 "${bottom}"`);
        await eventually(() => device.lines(), padded(profile, [top, bottom]), 10_000);
      }

      await tell("widget_add s bar hbar", "widget_set s bar 1 1 13");
      await eventually(
        () => device.pixels()[3].slice(0, 20),
        "#".repeat(13).padEnd(20, "."),
        10_000,
      );
      await tell("screen_set s -backlight off");
      await eventually(() => device.backlight, false, 10_000);
      assert.equal(device.contrast, 127);
      // LCDd asks every module for its version and serial number, and assumes six outputs.
      const unexpected = device.violations.filter((text) =>
        !/^FE 3[56]: unknown|output [456] is/.test(text)
      );
      assert.deepEqual(unexpected, []);
    }));
}
