// A module with firmware keeps its light as the last program left it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LK204_25, openDisplay } from "../../mod.ts";
import { BACKPACK_16X2, DEVICES } from "../support/devices.ts";
import { open } from "../support/displays.ts";

async function leftDark(profile) {
  const opened = await open(profile);
  await opened.lcd.backlight(false);
  await opened.lcd.close();
  assert.equal(opened.device.backlight, false);
  return opened;
}

test("backlight: true lights every model that was left dark, and writes no EEPROM", async () => {
  for (const profile of DEVICES.filter(({ capabilities }) => capabilities.includes("backlight"))) {
    const { wire, device } = await leftDark(profile);
    await using lcd = await openDisplay(profile, wire, { backlight: true });
    const seen = [device.backlight, lcd.snapshot().backlight, device.eepromWrites];
    assert.deepEqual(seen, [true, true, 0], profile.name);
  }
});

test("without that option a module stays dark, also when it is opened again to be cleared", async () => {
  for (const profile of [LK204_25, BACKPACK_16X2]) {
    const { wire, device } = await leftDark(profile);
    const stop = new AbortController();
    const lcd = await openDisplay(profile, wire, { signal: stop.signal });
    await lcd.show(["dark"]);
    stop.abort();
    await wire.advance(100);
    await lcd.close({ clear: true });
    assert.deepEqual([device.lines()[0].trim(), device.backlight], ["", false]);
  }
});
