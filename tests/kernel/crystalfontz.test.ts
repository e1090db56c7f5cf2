// Crystalfontz modules at the far end of a real terminal device.
import assert from "node:assert/strict";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { openDisplay } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { CFAS, PACKETS } from "../support/crystalfontz.ts";
import { varied } from "../support/devices.ts";
import { eventually, hexOf, padded } from "../support/helpers.ts";
import { attachPty } from "../support/pty.ts";
import { BACKEND as backend } from "./support/kernel.ts";

for (const model of CFAS) {
  test(`a ${model.name} draws, gives its keys, and comes back after a restart`, async () => {
    // The guest is slow, and the emulator shares its thread with the driver.
    const profile = varied(model, { options: { answerMs: 1500 } });
    const [path, device] = [`${mkdtempSync(`${tmpdir()}/cfa-`)}/tty`, emulator(profile)];
    const pty = attachPty(path, device);
    try {
      await using lcd = await openDisplay(profile, serial({ path, backend }));
      const heard = [];
      lcd.onPress((key) => void heard.push(key));
      await lcd.write("Hi");
      for (const name of ["clear", "hi", "fullLight"]) {
        assert.ok(hexOf(pty.received).includes(PACKETS[name]), name);
      }
      const rows = ["Łódź 21°C", "[$5]"];
      await lcd.show(rows);
      assert.deepEqual(device.lines(), padded(profile, rows));

      // Their reports hold bytes that a terminal which is not raw would take for controls.
      const keys = Object.keys(profile.keypad.keys);
      for (const key of keys) {
        device.pressKey(key);
        device.releaseKey(key);
      }
      await eventually(() => heard, keys);
      device.powerCycle();
      await eventually(() => device.lines(), padded(profile, rows));
      assert.deepEqual([device.violations, device.eepromWrites], [[], 0]);
    } finally {
      pty.remove();
    }
  });
}
