import assert from "node:assert/strict";
import { test } from "node:test";
import { bar, bigDigits, LCD0821, MOI_AL202C, sparkline } from "../../../mod.ts";
import { MODELS, open, trimmed } from "../../support/displays.ts";
import { fails, padded } from "../../support/helpers.ts";

for (const profile of MODELS) {
  test(`${profile.name}: bars and sparklines are exact to the pixel`, async () => {
    const { lcd, device } = await open(profile);
    for (let pixels = 0; pixels <= 40; pixels++) {
      await lcd.line(0, bar(pixels / 40, 8));
      assert.equal(device.pixels()[3].slice(0, 40), "#".repeat(pixels).padEnd(40, "."));
    }
    await lcd.line(0, sparkline([10, 20, 30, 40, 50, 60, 70, 80]));
    for (let col = 0; col < 8; col++) {
      assert.equal(device.bitmap(0, col).filter(Boolean).length, col + 1);
    }
  });

  test(`${profile.name}: every big character fits the slots`, async () => {
    const { lcd, wire } = await open(profile);
    for (const text of ["01", "23", "45", "67", "89", "-.:8"]) {
      await lcd.show(bigDigits(text));
      assert.deepEqual(wire.lines(), padded(lcd, bigDigits(text).split("\n")));
    }
  });
}

test("widget values are clamped, and a missing one is blank", async () => {
  assert.deepEqual([bar(-1, 2), bar(Infinity, 2)], ["  ", "██"]);
  assert.equal(sparkline([-5, 0, 100, 500], { min: 0, max: 100 }), "▁▁██");
  assert.equal(sparkline([]), "");
  assert.deepEqual([NaN, null, undefined].map((missing) => bar(missing, 2)), ["  ", "  ", "  "]);
  assert.equal(sparkline([1, NaN, 3, null, undefined]), "▁ █  ");
  assert.equal(sparkline([NaN, NaN], { min: 0, max: 1 }), "  ");
  await fails(() => bigDigits("1x"), "INVALID_ARGUMENT", /"x"/);
});

test("a marquee pauses, steps, and ends after its loops", async () => {
  const { lcd, wire } = await open(LCD0821);
  const marquee = lcd.marquee(1, "0123456789", { stepMs: 100, pauseMs: 500, gap: 2, loops: 1 });
  for (
    const [ms, row] of [[550, "01234567"], [100, "12345678"], [400, "56789  0"], [5000, "01234567"]]
  ) {
    await wire.advance(ms);
    assert.equal(wire.lines()[1], row);
  }
  await marquee;
});

test("a marquee ends when stopped, aborted, replaced or closed, and leaves other rows alone", async () => {
  for (
    const end of [
      ({ marquee }) => marquee.stop(),
      ({ controller }) => controller.abort(),
      ({ lcd }) => lcd.line(0, "new"),
      ({ lcd }) => lcd.close(),
    ]
  ) {
    const { lcd, wire, sent } = await open(MOI_AL202C);
    const controller = new AbortController();
    const marquee = lcd.marquee(0, "abc ".repeat(9), { pauseMs: 0, signal: controller.signal });
    await lcd.line(1, "still");
    await wire.advance(400);
    assert.deepEqual(trimmed(wire), ["bc abc abc abc abc a", "still"]);
    await end({ lcd, marquee, controller });
    await marquee;
    sent();
    await wire.advance(5000);
    assert.equal(sent(), "");
  }
});
