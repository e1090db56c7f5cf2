import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { LCD0821, openDisplay } from "../../mod.ts";
import { eventually, fails, padded } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { plugAll, setParameter } from "./support/kernel.ts";
import { WIRINGS } from "./support/wirings.ts";

const PTY = WIRINGS["LCD0821 on a pty"];

for (const name of ["MOI-AL202C on I²C", "LCD0821 on I²C", "MOP on a backpack"]) {
  const wiring = WIRINGS[name];

  test(`${name}: a refusal at each byte of a frame is repaired`, async () => {
    let after = 0;
    for (let wasRefused = true; wasRefused; after++) {
      await withGlass(wiring, async ({ look }) => {
        await using lcd = await openDisplay(wiring.profile, wiring.connect());
        setParameter("nak_after", after);
        await lcd.show(["Łab", "    c"]);
        wasRefused = Number(readFileSync("/sys/module/lcdtap/parameters/nak_after", "utf8")) < 0;
        setParameter("nak_after", -1);
        assert.deepEqual(look().lines(), padded(lcd, ["Łab", "    c"]), `after ${after} bytes`);
      });
    }
    assert.ok(after > 20, `The frame had only ${after} bytes`);
  });

  test(`${name}: unplugged and plugged in again, the screen returns by itself`, async () => {
    await using lcd = await openDisplay(wiring.profile, wiring.connect());
    const states = [];
    lcd.onStateChange((state) => states.push(state));
    await lcd.show(["Łódź", "before"]);
    setParameter("present", 0);
    await fails(lcd.line(1, "during"), "NO_ACK", /bus 1/);
    await fails(lcd.line(1, "after"), "NO_ACK");
    await withGlass(wiring, async ({ shows }) => {
      plugAll();
      await shows(["Łódź", "after"]);
    });
    await eventually(() => states, ["reconnecting", "connected"]);
  });
}

test("a pty that goes away while idle is reported once, and returns under the same path", async () => {
  const errors = [];
  let lcd;
  await withGlass(PTY, async ({ shows }) => {
    lcd = await openDisplay(LCD0821, PTY.connect(), { onError: ({ code }) => errors.push(code) });
    await lcd.show(["Łódź", "idle"]);
    await shows(["Łódź", "idle"]);
  });
  await eventually(() => errors, ["DISCONNECTED"]);
  await withGlass(
    PTY,
    ({ shows }) => shows(["Łódź", "idle"]).then(() => eventually(() => lcd.state, "connected")),
  );

  await fails(lcd.line(1, "busy"), "DISCONNECTED", /ttyLCD/);
  await withGlass(
    PTY,
    ({ shows }) => shows(["Łódź", "busy"]).then(() => eventually(() => lcd.state, "connected")),
  );
  await lcd.close({ clear: true });
  assert.equal(lcd.state, "closed");
});

test("a stalled port ends in TIMEOUT, and its output is not fired later", () =>
  withGlass(PTY, async ({ stall, shows, look }) => {
    await using lcd = await openDisplay(LCD0821, PTY.connect(), { onError() {} });
    await lcd.write("a");
    await shows(["a"]);
    stall(true);
    await fails(lcd.gpo(1, true), "TIMEOUT", /ttyLCD/);
    lcd.write("b").catch(() => {});
    stall(false);
    await shows(["ab"]);
    assert.deepEqual(look().outputs, [false]);
  }));
