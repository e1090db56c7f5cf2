// The one suite that every device passes, on each of its wires.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openDisplay } from "../../mod.ts";
import { DEVICES } from "../support/devices.ts";
import { HEART, open } from "../support/displays.ts";
import { fails, padded } from "../support/helpers.ts";

const HEART_ROWS = [0, 10, 31, 31, 31, 14, 4, 0];

function wiringsOf({ protocol, interfaces, chip }) {
  if (protocol !== "hd44780") return interfaces.map((wire) => ({ wire }));
  return chip?.type === "ws0010" ? [{ bits: 4 }, { bits: 8 }] : [{}];
}

/** A frame in which every cell, the last one included, differs from the frame before. */
function frame({ cols, rows }, count) {
  const letter = (index) => String.fromCharCode(65 + (index + count) % 26);
  return Array.from(
    { length: rows },
    (_, row) => Array.from({ length: cols }, (_, col) => letter(row * 7 + col)).join(""),
  );
}

/** The same with a glyph in it that alternates, so that sending it takes every kind of command. */
function glyphFrame(profile, count) {
  return frame(profile, count).map((row) => `${"ŁŚ"[count % 2]}${row.slice(1)}`);
}

/** Makes each setting that the model has, and returns what the device should report. */
async function adjust(lcd) {
  const wanted = {};
  if (lcd.can("contrast")) await lcd.contrast(wanted.contrast = 41);
  if (lcd.can("color")) await lcd.color(...wanted.color = [255, 0, 255]);
  else if (lcd.can("brightness")) await lcd.brightness(wanted.brightness = 63);
  // A VFD has four steps.
  if (lcd.profile.quirks.vfdBrightest !== undefined) wanted.brightness = 64;
  return wanted;
}

const settingsOf = (device, wanted) =>
  Object.fromEntries(Object.keys(wanted).map((name) => [name, device[name]]));

const CASES = {
  async "draws every cell, glyphs and the cursor, and breaks no rule"({ lcd, device }, profile) {
    for (const count of [0, 1]) {
      await lcd.show(frame(profile, count));
      assert.deepEqual(device.lines(), frame(profile, count));
    }
    await lcd.glyph("♥", HEART).show(["Łódź ♥", "21.5°C"]).at(1, 3).cursor("underline");
    assert.deepEqual(device.lines().slice(1), padded(profile, ["", "21.5°C"]).slice(1));
    assert.deepEqual([device.lines()[0].slice(0, 4), device.bitmap(0, 5)], ["Łódź", HEART_ROWS]);
    assert.deepEqual(device.cursor, { row: 1, col: 3, underline: true, block: false });
    await lcd.cursor("block");
    assert.deepEqual(device.cursor, { row: 1, col: 3, underline: false, block: true });
    assert.deepEqual([device.violations, device.eepromWrites], [[], 0]);
  },

  async "refuses what it lacks, and bad values, before any byte"({ lcd, sent }, profile) {
    const calls = { color: [1, 2, 3], contrast: [1], brightness: [1], backlight: [true] };
    for (const [name, args] of Object.entries(calls)) {
      const has = profile.capabilities.includes(name);
      assert.equal(lcd.can(name), has);
      if (has) await fails(lcd[name](256, ...args.slice(1)), "INVALID_ARGUMENT");
      else await fails(lcd[name](...args), "UNSUPPORTED");
    }
    assert.equal(sent(), "");
  },

  async "comes back with its screen and settings after each kind of fault"(opened, profile) {
    const { lcd, wire, device } = opened;
    const wanted = await adjust(lcd);
    const { eepromWrites } = device;
    const faults = [
      () => wire.refuse({ after: 7 }),
      () => wire.refuse({ after: 23, count: 40 }),
      () => wire.unplug(),
    ];
    for (const [count, fault] of faults.entries()) {
      fault();
      await lcd.show(glyphFrame(profile, count)).catch(() => {});
      wire.clearFaults();
      wire.plug();
      await wire.advance(5000);
      assert.deepEqual([lcd.state, device.lines()], ["connected", glyphFrame(profile, count)]);
      assert.deepEqual(settingsOf(device, wanted), wanted);
    }
    wire.powerCycle();
    await lcd.refresh();
    assert.deepEqual(device.lines(), glyphFrame(profile, 2));
    assert.deepEqual([settingsOf(device, wanted), device.eepromWrites], [wanted, eepromWrites]);
  },

  async "is repaired by a refresh after a byte that was lost unseen"({ lcd, wire }, profile) {
    for (const [count, after] of [0, 3, 8].entries()) {
      wire.dropByte({ after });
      await lcd.show(glyphFrame(profile, count));
      await lcd.refresh();
      assert.deepEqual(wire.lines(), glyphFrame(profile, count));
    }
  },

  async "opens from wherever a killed program left it"({ lcd, wire, device }, profile) {
    // A program is cut off after each of the first bytes of a glyph and its text, in turn.
    for (let after = 0; after < 20; after++) {
      wire.refuse({ after, count: Infinity });
      await lcd.show(["ŁŚ"]).catch(() => {});
      await lcd.close().catch(() => {});
      wire.clearFaults();
      lcd = await openDisplay(profile, wire, { onError() {} });
      await lcd.show(["ok"]);
      assert.deepEqual(device.lines(), padded(profile, ["ok"]), `cut after ${after}`);
    }
    assert.equal(device.eepromWrites, 0);
  },
};

async function staysDark(profile, wiring) {
  const { lcd, wire, device } = await open(profile, { backlight: false }, wiring);
  let wasLit = device.backlight;
  wire.onChange(() => wasLit ||= device.backlight);
  const wanted = await adjust(lcd);
  await lcd.show(["dark"]).refresh();
  assert.equal(wasLit, false);
  await lcd.backlight(true);
  assert.deepEqual([device.backlight, settingsOf(device, wanted)], [true, wanted]);
}

for (const profile of DEVICES) {
  for (const wiring of wiringsOf(profile)) {
    const name = [profile.name, ...Object.values(wiring)].join(", ");
    for (const [does, check] of Object.entries(CASES)) {
      test(`${name}: ${does}`, async () => {
        const opened = await open(profile, {}, wiring);
        opened.wire.slow(profile.protocol === "hd44780" ? 270 / 190 : 1);
        await check(opened, profile);
      });
    }
    if (!profile.capabilities.includes("backlight")) continue;
    test(`${name}: a dark backlight stays dark`, () => staysDark(profile, wiring));
  }
}
