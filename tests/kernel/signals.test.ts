// Targets: node-linux node-package
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import process from "node:process";
import { test } from "node:test";
import koffi from "koffi";
import { openDisplay } from "../../mod.ts";
import { withGlass } from "./support/glass.ts";
import { WIRINGS } from "./support/wirings.ts";

const SIGWINCH = 28;

for (const name of ["LCD0821 on a UART", "MOI-AL202C on I²C"]) {
  const wiring = WIRINGS[name];

  test(`${name}: signals that hit every thread cost no frame`, () =>
    withGlass(wiring, async ({ shows }) => {
      const tgkill = koffi.load(null).func("int tgkill(int, int, int)");
      await using lcd = await openDisplay(wiring.profile, wiring.connect());
      const states = [];
      lcd.onStateChange((state) => states.push(state));
      const threads = readdirSync("/proc/self/task").map(Number).filter((id) => id !== process.pid);
      const ignore = () => {};
      process.on("SIGWINCH", ignore);
      let next;
      const pelt = () => {
        for (const thread of threads) tgkill(process.pid, thread, SIGWINCH);
        next = setImmediate(pelt);
      };
      pelt();
      try {
        for (let frame = 0; frame <= 60; frame++) await lcd.show(["signals", `${frame}`]);
      } finally {
        clearImmediate(next);
        process.off("SIGWINCH", ignore);
      }
      await shows(["signals", "60"]);
      assert.deepEqual(states, []);
    }));
}
