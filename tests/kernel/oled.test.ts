// Pixel OLEDs on the real kernel. The expected bytes are from the data sheets.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openDisplay, ssd1306 } from "../../mod.ts";
import { i2c } from "../../transports/i2c.ts";
import { emulator } from "../../transports/memory.ts";
import { eventually, hexOf, padded } from "../support/helpers.ts";
import { OLED_SET_UP } from "../support/oleds.ts";
import { BACKEND as backend, followTrace, setParameter, withParameters } from "./support/kernel.ts";

const TEXT = ["21°C Łza", "Жук"];

/** Plays the kernel's writes to an emulator, and returns all of them so far. */
function follow(device) {
  const [newEvents, messages] = [followTrace(), []];
  return () => {
    for (const { kind, result, bytes } of newEvents()) {
      if (kind !== "w" || result !== "ok") continue;
      device.feed(bytes);
      messages.push(hexOf(bytes));
    }
    return messages;
  };
}

test("each panel gets its set-up, and shows the text", () =>
  withParameters({ present: "0x3c" }, async () => {
    for (const [profile, line] of OLED_SET_UP) {
      const device = emulator(profile);
      const messages = follow(device);
      await using lcd = await openDisplay(profile, i2c({ bus: 1, backend }));
      await lcd.show(TEXT);
      assert.ok(messages()[2].startsWith(`00 ${line}`), profile.name);
      assert.deepEqual([device.lines()[0], device.backlight], [padded(profile, TEXT)[0], true]);
      assert.deepEqual(device.violations, []);
    }
  }));

test("an OLED behind an adapter with short messages comes back after a silent reset", () =>
  withParameters({ present: "0x3d", max_len: 33 }, async () => {
    const profile = ssd1306({ width: 96, height: 16 });
    const device = emulator(profile);
    const messages = follow(device);
    // The status says dark at each try of the set-up, and lit from then on.
    setParameter("reply", [0x43, 0x43, ...new Array(30).fill(0x03)].join());
    await using lcd = await openDisplay(profile, i2c({ bus: 1, address: 0x3d, backend }));
    await lcd.show(["Hello"]);
    messages();
    device.powerCycle();
    // With no reply left the rig reads 0xFF, in which the bit for a dark chip is set.
    setParameter("reply", "0x43");
    await eventually(() => (messages(), [device.backlight, device.lines()]), [
      true,
      padded(profile, ["Hello"]),
    ]);
  }));
