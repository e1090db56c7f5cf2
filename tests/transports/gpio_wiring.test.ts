import assert from "node:assert/strict";
import { test } from "node:test";
import { MOP_AL242A, openDisplay } from "../../mod.ts";
import { pickChip } from "../../transports/backends/gpio_chips.ts";
import { gpio } from "../../transports/gpio.ts";
import { fails } from "../support/helpers.ts";

const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };

/** A back end that notes what is done to each chip, and has no chip 9. */
function recorder() {
  const log = [];
  const open = (chip, lines, startHigh) => {
    if (chip === 9) throw Object.assign(new Error("missing"), { code: "ENOENT" });
    log.push(["open", chip, lines, startHigh]);
    return {
      write: (mask, levels) => void log.push(["write", chip, mask, levels & mask]),
      close: () => void log.push(["close", chip]),
    };
  };
  return { log, backend: { open } };
}

test("a backlight that is lit when low starts high, whatever the back end does", async () => {
  const { log, backend } = recorder();
  const wiring = { ...PINS, backlight: 4, backlightActiveLow: true, backend };
  const bus = await gpio(wiring).open(MOP_AL242A);
  for (const on of [false, true, true, false]) bus.setBacklight(on);
  await bus.close();
  assert.deepEqual(log, [
    ["open", undefined, [24, 25, 23, 17, 18, 22, 4], 0x40],
    ["write", undefined, 0x40, 0x40],
    ["write", undefined, 0x40, 0],
    ["write", undefined, 0x40, 0x40],
    ["close", undefined],
  ]);
});

test("across two chips, RS and the data are set before E rises", async () => {
  const { log, backend } = recorder();
  const data = [23, { chip: 1, line: 0 }, 18, { chip: "gpiochip1", line: 23 }];
  const bus = await gpio({ ...PINS, data, backend }).open(MOP_AL242A);
  await bus.write([{ rs: true, data: 0b1001, enable: 1, waitUs: 0 }]);
  await bus.close();
  assert.deepEqual(log, [
    ["open", undefined, [24, 25, 23, 18], 0],
    ["open", 1, [0, 23], 0],
    ["write", 1, 0b10, 0b10],
    ["write", undefined, 0b0110, 0b0110],
    ["write", undefined, 1, 1],
    ["write", undefined, 1, 0],
    ["close", undefined],
    ["close", 1],
  ]);
});

test("if the second chip cannot be opened, the first is released", async () => {
  const { log, backend } = recorder();
  const transport = gpio({ ...PINS, backlight: { chip: 9, line: 0 }, backend });
  await fails(openDisplay(MOP_AL242A, transport), "NOT_FOUND", /0 of chip 9/);
  assert.deepEqual(log.map(([what]) => what), ["open", "close"]);
});

test("wrong pins and polarities are refused at once", async () => {
  for (
    const [change, message] of [
      [{ rs: { chip: 1 } }, /rs.line must be/],
      [{ rs: { line: 1 } }, /rs.chip must be an index, a path or a label/],
      [{ rs: { chip: 1, pin: 1 } }, /unknown option "pin"/],
      [{ chip: 1, rs: { chip: "/dev/gpiochip1", line: 24 } }, /enable.*rs does not have/],
      [{ backlightActiveLow: true }, /backlight must be a pin when/],
      [{ backlight: 4, backlightActiveLow: 1 }, /true or false/],
    ]
  ) await fails(() => gpio({ ...PINS, ...change }), "INVALID_ARGUMENT", message);
});

test("a header position is refused on a Pi whose chip has such a line inside", async () => {
  const chip = { path: "/dev/gpiochip0", label: "pinctrl-bcm2711", lines: 58 };
  const pick = (line, model, wanted) => pickChip([chip], wanted, [line], () => model);
  const pi4 = "Raspberry Pi 4 Model B Rev 1.5";
  await fails(() => pick(37, pi4), "INVALID_ARGUMENT", /0 to 27, not 37.*position 37 is BCM 26/);
  await fails(() => pick(39, "Raspberry Pi Zero W Rev 1.1"), "INVALID_ARGUMENT", /39 is ground/);
  assert.equal(pick(27, pi4), chip);
  assert.equal(pick(37, pi4, 0), chip);
  assert.equal(pick(37, "Raspberry Pi Compute Module 3 Rev 1.0"), chip);
  assert.equal(pick(28, "Raspberry Pi Model B Rev 2"), chip);
});
