import assert from "node:assert/strict";
import { test } from "node:test";
import { defineProfile, LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { emulator, toSvg } from "../../transports/memory.ts";
import { open, trimmed } from "../support/displays.ts";
import { bytesOf, fails } from "../support/helpers.ts";

for (const profile of [MOI_AL202C, MOP_AL242A]) {
  test(`onChange fires once for each change to a ${profile.name}, until it is ended`, async () => {
    const { lcd, wire } = await open(profile);
    const seen = [];
    const end = wire.onChange(() => seen.push([trimmed(wire)[0], wire.emulator.backlight]));
    await lcd.show(["Hello"]);
    await lcd.refresh();
    await lcd.backlight(false);
    end();
    await lcd.show(["unseen"]);
    assert.deepEqual(seen, [["Hello", true], ["Hello", false]]);
  });
}

test("onChange sees a glyph that changes in place, and a power cycle", async () => {
  const { lcd, wire } = await open(LCD0821);
  await lcd.glyph("x", [1, 0, 0, 0, 0, 0, 0, 0]).show(["x"]);
  let changes = 0;
  wire.onChange(() => changes++);
  await lcd.native.defineCharacter(wire.emulator.codes()[0][0], [3, 0, 0, 0, 0, 0, 0, 0]);
  assert.ok(changes >= 1);
  changes = 0;
  wire.powerCycle();
  assert.equal(changes, 1);
});

test("keys and listeners are checked", async () => {
  const { wire } = await open(LCD0821);
  await fails(() => wire.press(""), "INVALID_ARGUMENT", /press: key/);
  await fails(() => wire.release(5), "INVALID_ARGUMENT", /release: key/);
  await fails(() => wire.onChange("x"), "INVALID_ARGUMENT", /a function/);
});

test("a module that was moved is not found at its old address, as on a real bus", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  await lcd.native.setAddress(0x30);
  await lcd.close();
  await fails(openDisplay(MOI_AL202C, wire), "NO_ACK", /0x28/);
  await (await openDisplay({ ...MOI_AL202C, i2cAddress: 0x30 }, wire)).close();
  assert.equal(wire.emulator, device);
});

test("a picture has the backlight's colour, and is unlit for black", () => {
  const device = emulator(defineProfile({ ...LCD0821, capabilities: ["backlight", "color"] }));
  const glassAfter = (hex) => {
    device.feed(bytesOf(hex));
    return /rx="1" fill="(#\w+)"/.exec(toSvg(device))[1];
  };
  assert.equal(glassAfter("FE 82 FF 00 00"), "#ff5050");
  assert.equal(glassAfter("FE 82 00 00 00"), glassAfter("FE 82 00 00 FF FE 46"));
});
