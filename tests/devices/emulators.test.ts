import assert from "node:assert/strict";
import { test } from "node:test";
import { LCD0821, MOI_AL162A, MOP_AL242A } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { trimmed } from "../support/displays.ts";
import { bytesOf } from "../support/helpers.ts";

function fed(profile, ...parts) {
  const device = emulator(profile);
  for (const part of parts) {
    device.feed(/^[0-9A-F]{2}( |$)/.test(part) ? bytesOf(part) : new TextEncoder().encode(part));
  }
  return device;
}

test("modules start with their manuals' defaults", () => {
  assert.equal(emulator(MOI_AL162A).modes.scroll, true);
  const { modes, cursor, contrast, outputs } = emulator(LCD0821);
  assert.deepEqual([modes.wrap, modes.scroll, cursor.block, contrast, outputs], [
    false,
    false,
    true,
    128,
    [false],
  ]);
});

test("a module wraps, scrolls and obeys control characters", () => {
  assert.deepEqual(trimmed(fed(MOI_AL162A, "a".repeat(16), "b".repeat(16))), ["b".repeat(16), ""]);
  assert.deepEqual(trimmed(fed(LCD0821, "abcdefghij")), ["abcdefgh", ""]);
  assert.deepEqual(trimmed(fed(LCD0821, "FE 43", "abcdefghij")), ["abcdefgh", "ij"]);
  assert.deepEqual(trimmed(fed(LCD0821, "x\fabc\b\nde\rf")), ["ab", "fe"]);
  assert.deepEqual(trimmed(fed(LCD0821, "FE", "47 03", "02", "x", "FE 4C FE 4C", "y")), [
    "",
    " yx",
  ]);
});

test("bars are drawn in pixels", () => {
  assert.equal(fed(LCD0821, "FE 68 FE 7C 02 01 00 07").pixels()[0].slice(0, 15), ".....#######...");
  assert.deepEqual(trimmed(fed(LCD0821, "FE 76 FE 3D 01 0B")), ["▃", "█"]);
});

test("an unknown command is noted and skipped, and so is a broken rule", () => {
  const device = fed(LCD0821, "FE 99", "ok", "FE 47 01 03", "FE 3D 08 01");
  assert.match(device.lines()[0], /^ok/);
  assert.match(
    device.violations.join("\n"),
    /FE 99: unknown.*\nFE 47: row 3.*\nFE 3D: .*not loaded/,
  );
});

test("a locked module ignores all but unlocking, even after a power cycle", () => {
  const device = fed(MOI_AL162A, "FE CB F5 A0 D0");
  device.powerCycle();
  device.feed(bytesOf("41 FE 57 01 FE 37 FE CA F5 A0 00 42 FE 37"));
  assert.deepEqual([trimmed(device)[0], device.outputs[0], [...device.takeReply()]], ["B", false, [
    0x50,
  ]]);
});

test("on I²C a module notes haste and an unrouted query", () => {
  let us = 0;
  const device = emulator(MOI_AL162A, { wire: "i2c", nowUs: () => us });
  device.feed([0xfe]);
  us += 600;
  device.feed([0x37]);
  assert.match(device.violations.join("\n"), /busy\n.*FE A0 00/);
});

test("an HD44780 drops input while busy, and notes each broken timing rule", () => {
  let us = 0;
  const device = emulator(MOP_AL242A, { nowUs: () => us });
  const pulse = (rs, data, { afterUs = 50, highUs = 1 } = {}) => {
    us += afterUs;
    for (const enable of [0, 1, 0]) {
      device.setPins({ rs, enable, data });
      us += enable * highUs;
    }
  };
  for (const instruction of [0x38, 0x0c, 0x01]) pulse(false, instruction);
  pulse(true, 0x41, { afterUs: 1000 });
  pulse(true, 0x42, { afterUs: 1000 });
  pulse(true, 0x43, { highUs: 0.3 });
  device.setPins({ rs: false, enable: 1, data: 0 });
  device.setPins({ rs: false, rw: true, enable: 1, data: 0 });
  assert.equal(trimmed(device)[0], "BC");
  for (const rule of [/0x41.*busy/, /450 ns/, /1200 ns/, /RS or R\/W changed/, /host drove/]) {
    assert.match(device.violations.join("\n"), rule);
  }
});
