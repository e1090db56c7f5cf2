import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../../mod.ts";
import { forAll, MODELS, open, PANELS, trimmed } from "../../support/displays.ts";
import { drawingCall, drawOnBoth, Grid } from "../../support/grid.ts";
import { fails } from "../../support/helpers.ts";

for (const profile of [...MODELS, ...PANELS]) {
  test(`${profile.name}: random chains give what a plain grid gives`, () => {
    const chain = fc.tuple(
      fc.array(drawingCall(profile), { minLength: 1, maxLength: 5 }),
      fc.boolean(),
    );
    const wirings = profile.protocol === "hd44780"
      ? [{ bits: 4 }, { bits: 8 }, { busyFlag: true }]
      : profile.interfaces.map((wire) => ({ wire }));
    return forAll(
      [fc.array(chain), fc.constantFrom("wrap", "scroll", "clip"), fc.constantFrom(...wirings)],
      async (chains, overflow, wiring) => {
        const { lcd, wire, device, errors } = await open(profile, { overflow }, wiring);
        const grid = new Grid(profile, overflow);
        for (const [calls, isAwaited] of chains) {
          const drawn = drawOnBoth(lcd, grid, calls);
          if (!isAwaited) continue;
          await drawn;
          assert.deepEqual(wire.lines(), grid.lines());
          if (grid.style === "both" && grid.row < grid.rows && grid.col < grid.cols) {
            assert.deepEqual(device.cursor, {
              row: grid.row,
              col: grid.col,
              underline: true,
              block: true,
            });
          }
        }
        await lcd.close();
        assert.deepEqual(wire.lines(), grid.lines());
        assert.deepEqual([...device.violations, ...errors], []);
      },
      40,
    );
  });
}

for (const profile of MODELS) {
  test(`${profile.name}: clear: false leaves cells alone until they are drawn on`, async () => {
    const { lcd, wire } = await open(profile);
    await lcd.show(["keep me", "and me"]).then(() => lcd.close());
    await using again = await openDisplay(profile, wire, { clear: false });
    await again.at(0, 0).write("K").at(0, 2).write("E").refresh();
    assert.deepEqual(trimmed(wire), ["KeEp me", "and me"]);
  });

  test(`${profile.name}: a timed backlight goes out`, async () => {
    const { lcd, wire, device } = await open(profile);
    await lcd.backlight(false).backlight(true, { minutes: 2 });
    await wire.advance(119_000);
    assert.equal(device.backlight, true);
    await wire.advance(2000);
    assert.equal(device.backlight, false);
  });
}

test("the portable settings send the manual's bytes", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  for (
    const [call, bytes] of [
      [() => lcd.cursor("underline"), "FE 4A FE 54"],
      [() => lcd.cursor("block"), "FE 4B FE 53"],
      [() => lcd.backlight(false), "FE 46"],
      [() => lcd.backlight(true), "FE 42 00"],
      [() => lcd.backlight(true, { minutes: 90 }), "FE 42 5A"],
      [() => lcd.contrast(128), "FE 50 80"],
      [() => lcd.contrast(128), ""],
      [() => lcd.brightness(255), "FE 99 FF"],
      [() => lcd.gpo(3, true).gpo(3, false), "FE 57 03 FE 56 03"],
    ]
  ) {
    await call();
    assert.equal(sent(), bytes, String(call));
  }
  const small = await open(LCD0821);
  await small.lcd.gpo(1, true).gpo(1, false);
  assert.equal(small.sent(), "FE 57 FE 56");
});

test("a wrong argument names the value and what is allowed, and nothing is sent", async () => {
  const { lcd, sent } = await open(MOI_AL202C);
  for (
    const [call, message] of [
      [() => lcd.at(2, 0), /row.*0 to 1, not 2/],
      [() => lcd.at(0, 1.5), /col.*0 to 19, not 1.5/],
      [() => lcd.write(true), /string, not true/],
      [() => lcd.line(0, "x", { align: "middle" }), /"center".*not "middle"/],
      [() => lcd.line(0, "x", { aling: "left" }), /unknown option "aling"/],
      [() => lcd.show(["a", true]), /rows\[1\].*not true/],
      [() => lcd.cursor("blink"), /"block".*not "blink"/],
      [() => lcd.backlight(true, { minutes: 91 }), /0 to 90, not 91/],
      [() => lcd.contrast(256), /0 to 255, not 256/],
      [() => lcd.brightness(NaN), /not NaN/],
      [() => lcd.gpo(0, true), /1 to 3, not 0/],
      [() => lcd.gpo(1, "on"), /true or false/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  assert.equal(sent(), "");
});

test("a call that the model lacks is UNSUPPORTED", async () => {
  await fails((await open(LCD0821)).lcd.brightness(1), "UNSUPPORTED", /LCD0821.*brightness/);
  const { lcd } = await open(MOP_AL242A);
  await fails(lcd.contrast(1), "UNSUPPORTED");
  await fails(lcd.gpo(1, true), "UNSUPPORTED");
});
